/* Dates as text. */
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "calendar.h"

static const char DAYS[][10] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char MONTHS[][10] = {"January", "February", "March",     "April",   "May",      "June",
                                  "July",    "August",   "September", "October", "November", "December"};

/* An ISO 8601 week runs from Monday, and belongs to the year that holds its Thursday. */
static int iso_week(const struct tm *date, int *year) {
    int thursday = date->tm_yday - (date->tm_wday + 6) % 7 + 3;
    *year = date->tm_year + 1900;
    if (thursday < 0) thursday += 365 + is_leap_year(--*year);
    else if (thursday >= 365 + is_leap_year(*year)) thursday -= 365 + is_leap_year((*year)++);
    return thursday / 7 + 1;
}

/* The codes that stand for other codes, or for fixed text. */
static const char *expansion(char code, const struct tm *date) {
    switch (code) {
    case 'c': return "%a %b %e %T %Y";
    case 'D': case 'x': return "%m/%d/%y";
    case 'F': return "%Y-%m-%d";
    case 'r': return "%I:%M:%S %p";
    case 'R': return "%H:%M";
    case 'T': case 'X': return "%H:%M:%S";
    case 'p': return date->tm_hour < 12 ? "AM" : "PM";
    case 'n': return "\n";
    case 't': return "\t";
    case 'z': return "+0000";
    case 'Z': return "UTC";
    default: return NULL;
    }
}

static int write_field(char *buffer, size_t size, char code, const struct tm *date) {
    const char *day = (unsigned)date->tm_wday < 7 ? DAYS[date->tm_wday] : "?";
    const char *month = (unsigned)date->tm_mon < 12 ? MONTHS[date->tm_mon] : "?";
    int year = date->tm_year + 1900, since_monday = (date->tm_wday + 6) % 7, week_year;
    int week = iso_week(date, &week_year);
    switch (code) {
    case 'a': return snprintf(buffer, size, "%.3s", day);
    case 'A': return snprintf(buffer, size, "%s", day);
    case 'b': case 'h': return snprintf(buffer, size, "%.3s", month);
    case 'B': return snprintf(buffer, size, "%s", month);
    case 'C': return snprintf(buffer, size, "%02d", year / 100);
    case 'd': return snprintf(buffer, size, "%02d", date->tm_mday);
    case 'e': return snprintf(buffer, size, "%2d", date->tm_mday);
    case 'g': return snprintf(buffer, size, "%02d", week_year % 100);
    case 'G': return snprintf(buffer, size, "%d", week_year);
    case 'H': return snprintf(buffer, size, "%02d", date->tm_hour);
    case 'I': return snprintf(buffer, size, "%02d", (date->tm_hour + 11) % 12 + 1);
    case 'j': return snprintf(buffer, size, "%03d", date->tm_yday + 1);
    case 'm': return snprintf(buffer, size, "%02d", date->tm_mon + 1);
    case 'M': return snprintf(buffer, size, "%02d", date->tm_min);
    case 'S': return snprintf(buffer, size, "%02d", date->tm_sec);
    case 'u': return snprintf(buffer, size, "%d", since_monday + 1);
    case 'U': return snprintf(buffer, size, "%02d", (date->tm_yday + 7 - date->tm_wday) / 7);
    case 'V': return snprintf(buffer, size, "%02d", week);
    case 'w': return snprintf(buffer, size, "%d", date->tm_wday);
    case 'W': return snprintf(buffer, size, "%02d", (date->tm_yday + 7 - since_monday) / 7);
    case 'y': return snprintf(buffer, size, "%02d", year % 100);
    case 'Y': return snprintf(buffer, size, "%d", year);
    case '%': return snprintf(buffer, size, "%%");
    default: return snprintf(buffer, size, "%%%c", code);
    }
}

size_t strftime(char *buffer, size_t size, const char *format, const struct tm *date) {
    size_t used = 0;
    for (; *format && used < size; format++) {
        if (*format != '%' || !format[1]) {
            buffer[used++] = *format;
            continue;
        }
        /* E and O ask for a locale's other forms, and the C locale has none. */
        format += (format[1] == 'E' || format[1] == 'O') && format[2] ? 2 : 1;
        const char *codes = expansion(*format, date);
        size_t room = size - used;
        size_t length = codes ? strftime(buffer + used, room, codes, date) : write_field(buffer + used, room, *format, date);
        if (length == 0) return 0;
        used += length;
    }
    if (used >= size) return 0;
    buffer[used] = '\0';
    return used;
}

char *asctime(const struct tm *date) {
    static char text[40];
    return date && strftime(text, sizeof text, "%c\n", date) ? text : NULL;
}

char *ctime(const time_t *time) {
    return asctime(localtime(time));
}
