#pragma once

#include <time.h>

struct timeval {
    time_t tv_sec;
    suseconds_t tv_usec;
};

int gettimeofday(struct timeval *result, void *zone);
/** Sets the clock that time reads. */
int settimeofday(const struct timeval *now, const void *zone);
