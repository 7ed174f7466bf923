#include <stdlib.h>

typedef int (*comparison)(const void *, const void *);

static void swap(char *a, char *b, size_t size) {
    while (size-- > 0) {
        char kept = a[size];
        a[size] = b[size];
        b[size] = kept;
    }
}

/* Moves the item at `parent` down the heap until no child is larger. */
static void sink(char *items, size_t parent, size_t count, size_t size, comparison compare) {
    for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
        if (child + 1 < count && compare(items + child * size, items + (child + 1) * size) < 0) child++;
        if (compare(items + parent * size, items + child * size) >= 0) return;
        swap(items + parent * size, items + child * size, size);
    }
}

/* A heap sort: it has no slow case, and needs neither recursion nor spare memory. */
void qsort(void *array, size_t count, size_t size, comparison compare) {
    char *items = array;
    for (size_t parent = count / 2; parent-- > 0;) sink(items, parent, count, size, compare);
    while (count-- > 1) {
        swap(items, items + count * size, size);
        sink(items, 0, count, size, compare);
    }
}

void *bsearch(const void *key, const void *items, size_t count, size_t size, comparison compare) {
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        char *item = (char *)items + middle * size;
        int order = compare(key, item);
        if (order == 0) return item;
        if (order < 0) high = middle;
        else low = middle + 1;
    }
    return NULL;
}
