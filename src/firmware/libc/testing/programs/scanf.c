#include <inttypes.h>
#include <stdio.h>

#include "common.h"

static const char *const integer_cases[][2] = {
    {"12 34", "%d%d"}, {"  -7,+8", "%d,%d"}, {"12 ,3", "%d,%d"}, {"12 , 3", "%d ,%d"}, {"12345", "%2d%3d"},
    {"0x1f 017", "%i%i"}, {"ff 0XA", "%x%x"}, {"17 9", "%o%o"}, {"-1 2", "%u%u"}, {"1 2 3", "%*d%d%d"},
    {"", "%d"}, {"   ", "%d"}, {"x", "%d"}, {"-", "%d"}, {"5", "%d%d"}, {"50% 6", "%d%% %d"}, {"ab12", "ab%d%n"},
    {"ax12", "ab%d"}, {"08 09", "%d%i"},
};
static const char *const reals[] = {"3.25", "-.5e2x", "1e-320", "+7.", "inf", "-INFINITY", "0x1.8p1", ".", "1e400"};
static const char *const text_cases[][2] = {
    {" one two", "%s%s"}, {"abcdef", "%2s%3s"}, {" ab", "%c%c"}, {" a b", " %c %c"}, {"abcde", "%3c%c"},
    {"key=a b\nc", "%[^=]=%[^\n]"}, {"abcXY", "%[a-c]%[A-Z]"}, {"]a-b", "%[]a]%[b-]"}, {"123", "%[a-z]"},
};

int main(void) {
    for (int i = 0; i < COUNT(integer_cases); i++) {
        int a = 99, b = 99, count = sscanf(integer_cases[i][0], integer_cases[i][1], &a, &b);
        printf("'%s' %s: %d %d %d\n", integer_cases[i][0], integer_cases[i][1], count, a, b);
    }
    for (int i = 0; i < COUNT(reals); i++) {
        double wide = 99;
        float narrow = 99;
        int used = 0, count = sscanf(reals[i], "%lf%n", &wide, &used) + sscanf(reals[i], "%g", &narrow);
        printf("%s: %d %d %g %g\n", reals[i], count, used, wide, narrow);
    }
    for (int i = 0; i < COUNT(text_cases); i++) {
        char a[16] = "", b[16] = "";
        int count = sscanf(text_cases[i][0], text_cases[i][1], a, b);
        printf("%d [%s] [%s]\n", count, a, b);
    }
    signed char bytes[2] = {1, 1};
    short halves[2] = {1, 1};
    int64_t large;
    size_t size;
    sscanf("-3 -300 -9000000000 8", "%hhd %hd %" SCNd64 " %zu", bytes, halves, &large, &size);
    printf("%d %d %d %d %" PRId64 " %zu\n", bytes[0], bytes[1], halves[0], halves[1], large, size);
}
