#include "pico/util/datetime.h"

#include <stdio.h>

#define TM_FIRST_YEAR 1900
#define LAST_YEAR 4095

static const char *const DAYS[] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char *const MONTHS[] = {"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};

#define name_in(names, index) ((uint)(index) < count_of(names) ? names[index] : "?")

void datetime_to_str(char *buffer, uint size, const datetime_t *when) {
    snprintf(buffer, size, "%s %d %s %d:%02d:%02d %d", name_in(DAYS, when->dotw), when->day,
             name_in(MONTHS, when->month - 1), when->hour, when->min, when->sec, when->year);
}

void datetime_to_tm(const datetime_t *when, struct tm *date) {
    *date = (struct tm){
        .tm_year = when->year - TM_FIRST_YEAR,
        .tm_mon = when->month - 1,
        .tm_mday = when->day,
        .tm_wday = when->dotw,
        .tm_hour = when->hour,
        .tm_min = when->min,
        .tm_sec = when->sec,
    };
}

void tm_to_datetime(const struct tm *date, datetime_t *when) {
    *when = (datetime_t){
        .year = (int16_t)(date->tm_year + TM_FIRST_YEAR),
        .month = (int8_t)(date->tm_mon + 1),
        .day = (int8_t)date->tm_mday,
        .dotw = (int8_t)date->tm_wday,
        .hour = (int8_t)date->tm_hour,
        .min = (int8_t)date->tm_min,
        .sec = (int8_t)date->tm_sec,
    };
}

bool time_to_datetime(time_t seconds, datetime_t *when) {
    struct tm date;
    if (!localtime_r(&seconds, &date) || date.tm_year < -TM_FIRST_YEAR || date.tm_year > LAST_YEAR - TM_FIRST_YEAR) {
        return false;
    }
    tm_to_datetime(&date, when);
    return true;
}

bool datetime_to_time(const datetime_t *when, time_t *seconds) {
    struct tm date;
    datetime_to_tm(when, &date);
    *seconds = mktime(&date);
    return *seconds >= 0;
}
