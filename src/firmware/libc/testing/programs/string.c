#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <strings.h>

#include "common.h"

static int sign(int n) { return (n > 0) - (n < 0); }
static const char *shown(const char *found) { return found ? found : "(none)"; }

static const char *const pairs[][2] = {
    {"pico", "pico"}, {"pico", "pi"}, {"Pico", "pico"}, {"", "a"}, {"a", ""}, {"\xe9", "e"}, {"aaab", "aab"}, {"banana", "na"},
};

/* Every alignment of both ends, and overlaps in both directions. */
static uint32_t move_blocks(void) {
    unsigned char memory[96];
    uint32_t sum = 0;
    for (int to = 0; to < 9; to++) {
        for (int from = 0; from < 9; from++) {
            for (int size = 0; size < 38; size += 1 + size / 5) {
                for (int i = 0; i < COUNT(memory); i++) memory[i] = i;
                memmove(memory + to, memory + from, size);
                memcpy(memory + 48 + from, memory + to, size);
                memset(memory + from, 0x100 + to, size / 2);
                for (int i = 0; i < COUNT(memory); i++) sum = sum * 31 + memory[i];
            }
        }
    }
    return sum;
}

int main(void) {
    for (int i = 0; i < COUNT(pairs); i++) {
        const char *a = pairs[i][0], *b = pairs[i][1], *found = strstr(a, b), *any = strpbrk(a, b);
        printf("%zu %zu %d %d %d", strlen(a), strnlen(a, 3), sign(strcmp(a, b)), sign(strncmp(a, b, 2)), sign(memcmp(a, b, 1)));
        printf(" %d %zu %zu", sign(strcasecmp(a, b)), strspn(a, b), strcspn(a, b));
        printf(" %td %td\n", found ? found - a : -1, any ? any - a : -1);
    }
    const char *word = pairs[7][0];
    printf("%s %s %s [%s] %s\n", strchr(word, 'n'), strrchr(word, 'n'), shown(strchr(word, 'z')), strchr(word, 0), shown(memchr(word, 'n', 2)));

    char text[32];
    memset(text, '#', sizeof text);
    strncpy(text, pairs[1][1], 4);
    printf("%d %d %c ", text[2], text[3], text[4]);
    printf("%s %s\n", strncat(strcat(strcpy(text, word), ",, split;"), "up!!", 2), strndup(word, 3));
    for (char *part = strtok(text, ", ;"); part; part = strtok(NULL, ", ;")) printf("[%s]", part);
    printf("\n%s; %s; %08x\n", strerror(EDOM), strerror(ENOENT), (unsigned)move_blocks());

    int (*const classes[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph, islower, isprint, ispunct, isspace, isupper, isxdigit};
    for (int i = 0; i < COUNT(classes); i++) {
        for (int c = EOF; c < 256; c++) {
            if (!classes[i](c) != (c == EOF || !classes[i](c - 1))) printf("%d ", c);
        }
        putchar('\n');
    }
    for (int c = ' '; c < 127; c++) putchar(c & 1 ? toupper(c) : tolower(c));
    putchar('\n');
}
