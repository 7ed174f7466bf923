/* The time of day and waiting, from the chip's microsecond timer. */
#include <errno.h>
#include <sys/time.h>
#include <unistd.h>

#include "../system.h"

#define MILLION 1000000

/* Microseconds from the start of 1970 to the last reset. */
static uint64_t reset_time;

clock_t clock(void) {
    return (clock_t)time_us_64();
}

int clock_gettime(clockid_t clock, struct timespec *result) {
    if (clock != CLOCK_REALTIME && clock != CLOCK_MONOTONIC) {
        errno = EINVAL;
        return -1;
    }
    uint64_t now = time_us_64() + (clock == CLOCK_REALTIME ? reset_time : 0);
    *result = (struct timespec){now / MILLION, now % MILLION * 1000};
    return 0;
}

int timespec_get(struct timespec *result, int base) {
    return base == TIME_UTC && clock_gettime(CLOCK_REALTIME, result) == 0 ? base : 0;
}

int gettimeofday(struct timeval *result, void *zone) {
    uint64_t now = time_us_64() + reset_time;
    *result = (struct timeval){now / MILLION, now % MILLION};
    return 0;
}

int settimeofday(const struct timeval *now, const void *zone) {
    if (now) reset_time = now->tv_sec * MILLION + now->tv_usec - time_us_64();
    return 0;
}

time_t time(time_t *result) {
    time_t seconds = (time_us_64() + reset_time) / MILLION;
    if (result) *result = seconds;
    return seconds;
}

double difftime(time_t later, time_t earlier) {
    return later - earlier;
}

int nanosleep(const struct timespec *duration, struct timespec *remaining) {
    if (duration->tv_sec < 0 || duration->tv_nsec < 0 || duration->tv_nsec >= 1000 * MILLION) {
        errno = EINVAL;
        return -1;
    }
    sleep_us(duration->tv_sec * MILLION + (duration->tv_nsec + 999) / 1000);
    return 0;
}

unsigned sleep(unsigned seconds) {
    sleep_us((uint64_t)seconds * MILLION);
    return 0;
}

int usleep(useconds_t microseconds) {
    sleep_us(microseconds);
    return 0;
}
