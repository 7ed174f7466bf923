/* Between seconds since 1970 and dates in the Gregorian calendar. */
#include "calendar.h"

#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <time.h>

#define SECONDS_A_DAY 86400
#define DAYS_IN_400_YEARS 146097
#define THURSDAY 4

static int64_t divide_down(int64_t value, int divisor) {
    return value / divisor - (value % divisor < 0);
}

static int64_t leap_days_before(int64_t year) {
    return divide_down(year - 1, 4) - divide_down(year - 1, 100) + divide_down(year - 1, 400);
}

/* From 1 January 1970. */
static int64_t days_before_year(int64_t year) {
    return (year - 1970) * 365 + leap_days_before(year) - leap_days_before(1970);
}

static int days_before_month(int64_t year, int month) {
    static const short totals[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return totals[month] + (month > 1 && is_leap_year(year % 400));
}

struct tm *gmtime_r(const time_t *time, struct tm *result) {
    int64_t days = divide_down(*time, SECONDS_A_DAY);
    int seconds = *time - days * SECONDS_A_DAY;
    int64_t year = 1971 + divide_down(days * 400, DAYS_IN_400_YEARS);
    while (days_before_year(year) > days) year--;
    if (year > INT_MAX || year - 1900 < INT_MIN) {
        errno = EOVERFLOW;
        return NULL;
    }
    int day = days - days_before_year(year), month = 11;
    while (days_before_month(year, month) > day) month--;
    *result = (struct tm){
        .tm_sec = seconds % 60,
        .tm_min = seconds / 60 % 60,
        .tm_hour = seconds / 3600,
        .tm_mday = day - days_before_month(year, month) + 1,
        .tm_mon = month,
        .tm_year = year - 1900,
        .tm_wday = (days % 7 + 7 + THURSDAY) % 7,
        .tm_yday = day,
    };
    return result;
}

struct tm *gmtime(const time_t *time) {
    static struct tm result;
    return gmtime_r(time, &result);
}

time_t timegm(struct tm *date) {
    int64_t extra_years = divide_down(date->tm_mon, 12), year = 1900 + extra_years + date->tm_year;
    int64_t days = days_before_year(year) + days_before_month(year, date->tm_mon - 12 * extra_years) + date->tm_mday - 1;
    time_t time = ((days * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
    return gmtime_r(&time, date) ? time : -1;
}

struct tm *localtime_r(const time_t *time, struct tm *result) { return gmtime_r(time, result); }
struct tm *localtime(const time_t *time) { return gmtime(time); }
time_t mktime(struct tm *date) { return timegm(date); }
