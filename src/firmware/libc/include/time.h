/* Dates and times, always in UTC. The clock starts at 1 January 1970 on each reset, until it is set. */
#pragma once

#include <stddef.h>
#include <sys/types.h>

#define CLOCKS_PER_SEC ((clock_t)1000000)
#define TIME_UTC 1
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1

struct tm {
    int tm_sec;   /* 0 to 60 */
    int tm_min;   /* 0 to 59 */
    int tm_hour;  /* 0 to 23 */
    int tm_mday;  /* 1 to 31 */
    int tm_mon;   /* 0 for January */
    int tm_year;  /* years since 1900 */
    int tm_wday;  /* 0 for Sunday */
    int tm_yday;  /* 0 for 1 January */
    int tm_isdst; /* always 0 */
};

struct timespec {
    time_t tv_sec;
    long tv_nsec;
};

/** Microseconds since reset. */
clock_t clock(void);
/** Seconds since the start of 1970. */
time_t time(time_t *result);
double difftime(time_t later, time_t earlier);
int timespec_get(struct timespec *result, int base);
int clock_gettime(clockid_t clock, struct timespec *result);
int nanosleep(const struct timespec *duration, struct timespec *remaining);

/** Splits a time into a date and a time of day. */
struct tm *gmtime(const time_t *time);
struct tm *gmtime_r(const time_t *time, struct tm *result);
struct tm *localtime(const time_t *time);
struct tm *localtime_r(const time_t *time, struct tm *result);
/** The reverse of localtime. It also brings the fields into range, and fills in the day of the week. */
time_t mktime(struct tm *date);
time_t timegm(struct tm *date);

/** Writes a date as text: %Y year, %m month, %d day, %H hour, %M minute, %S second, and more. */
size_t strftime(char *buffer, size_t size, const char *format, const struct tm *date);
char *asctime(const struct tm *date);
char *ctime(const time_t *time);
