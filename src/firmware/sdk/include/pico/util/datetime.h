// Converting dates between the SDK's form and the C library's.
#ifndef _PICO_UTIL_DATETIME_H
#define _PICO_UTIL_DATETIME_H

#include <time.h>

#include "pico.h"

/** Writes a date as in "Friday 5 June 15:45:00 2020", cut short if it needs more than `size` bytes. */
void datetime_to_str(char *buffer, uint size, const datetime_t *when);

/** The date that lies this many seconds after the start of 1970. Returns false if a datetime_t cannot hold it. */
bool time_to_datetime(time_t seconds, datetime_t *when);

/** The seconds from the start of 1970 to this date. Returns false for an earlier date. */
bool datetime_to_time(const datetime_t *when, time_t *seconds);

/** A date in the C library's form. */
void datetime_to_tm(const datetime_t *when, struct tm *date);

/** A date in the SDK's form. */
void tm_to_datetime(const struct tm *date, datetime_t *when);

/** A length of time as whole microseconds. */
static inline uint64_t timespec_to_us(const struct timespec *span) {
    return (uint64_t)span->tv_sec * 1000000 + (uint32_t)span->tv_nsec / 1000;
}

/** A length of time as whole milliseconds. */
static inline uint64_t timespec_to_ms(const struct timespec *span) { return timespec_to_us(span) / 1000; }

/** Microseconds as seconds and nanoseconds. */
static inline void us_to_timespec(uint64_t us, struct timespec *span) {
    span->tv_sec = (time_t)(us / 1000000);
    span->tv_nsec = (long)(us % 1000000) * 1000;
}

/** Milliseconds as seconds and nanoseconds. */
static inline void ms_to_timespec(uint64_t ms, struct timespec *span) { us_to_timespec(ms * 1000, span); }

#define pico_localtime_r localtime_r
#define pico_mktime mktime

#endif
