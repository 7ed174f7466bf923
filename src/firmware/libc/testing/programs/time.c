#include <stdio.h>
#include <time.h>

#include "common.h"

static const long long moments[] = {0, -1, 951782400, 1104537600, 1230508800, 1709251199, 2147483648, 4107542400, -2208988800};

int main(void) {
    char text[256];
    for (int i = 0; i < COUNT(moments); i++) {
        time_t moment = moments[i];
        struct tm date = *gmtime(&moment);
        strftime(text, sizeof text, "%a %A %b %B %C %d %D %e %F %g %G %H %I %j %m %M %p|%c|%r|%R %S %T %u %U %V %w %W %x %X %y %Y %z %%", &date);
        printf("%s\n%d %s", text, mktime(&date) == moment, ctime(&moment));
    }
    struct tm date = {.tm_year = 123, .tm_mon = 14, .tm_mday = 0, .tm_hour = 25, .tm_min = -61, .tm_sec = 3661};
    long long moment = mktime(&date);
    printf("%lld %d %s", moment, date.tm_yday, asctime(&date));
    printf("%zu %zu %.1f\n", strftime(text, 4, "%Y", &date), strftime(text, 5, "%Y", &date), difftime(5, 8));
}
