/* Files, kept on the heap by name. There are no folders: a slash is just part of a name. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"

struct ram_file {
    struct ram_file *next;
    /* Null once the file is removed. It then lasts until the last user closes it. */
    char *name;
    char *bytes;
    size_t size, capacity;
    int users;
};

static struct ram_file *named_files;

static int fail(int error) {
    errno = error;
    return -1;
}

/* The link to the file of this name or, if there is none, the null at the end of the list. */
static struct ram_file **find(const char *name) {
    struct ram_file **link = &named_files;
    while (*link && strcmp((*link)->name, name) != 0) link = &(*link)->next;
    return link;
}

static void free_if_unused(struct ram_file *contents) {
    if (contents->name || contents->users > 0) return;
    free(contents->bytes);
    free(contents);
}

static int read_byte(FILE *file) {
    return file->position < file->contents->size ? file->contents->bytes[file->position++] : EOF;
}

static bool write_bytes(FILE *file, const char *bytes, size_t size) {
    struct ram_file *contents = file->contents;
    size_t start = file->appends ? contents->size : (size_t)ftell(file), end = start + size;
    if (end > contents->capacity) {
        size_t capacity = end < LONG_MAX ? end + end / 8 + 64 : end;
        char *moved = realloc(contents->bytes, capacity);
        if (!moved) return fail(ENOSPC) == 0;
        contents->bytes = moved;
        contents->capacity = capacity;
    }
    if (start > contents->size) memset(contents->bytes + contents->size, 0, start - contents->size);
    memcpy(contents->bytes + start, bytes, size);
    if (end > contents->size) contents->size = end;
    file->position = end;
    file->has_put_back = false;
    return true;
}

static int attach(FILE *file, const char *name, const char *mode) {
    if (!*mode || !strchr("rwa", *mode)) return fail(EINVAL);
    struct ram_file **link = find(name);
    if (*link && strchr(mode, 'x')) return fail(EEXIST);
    if (!*link) {
        if (*mode == 'r' || !*name) return fail(ENOENT);
        struct ram_file *created = calloc(1, sizeof *created);
        if (!created || !(created->name = strdup(name))) {
            free(created);
            return fail(ENOSPC);
        }
        *link = created;
    }
    if (*mode == 'w') (*link)->size = 0;
    (*link)->users++;
    bool both = strchr(mode, '+');
    *file = (FILE){
        .read = both || *mode == 'r' ? read_byte : NULL,
        .write = both || *mode != 'r' ? write_bytes : NULL,
        .contents = *link,
        .position = *mode == 'a' && !both ? (*link)->size : 0,
        .appends = *mode == 'a',
    };
    return 0;
}

static void detach(FILE *file) {
    if (file->contents) {
        file->contents->users--;
        free_if_unused(file->contents);
    }
    *file = (FILE){0};
}

FILE *fopen(const char *name, const char *mode) {
    FILE *file = malloc(sizeof *file);
    if (file && attach(file, name, mode) == 0) return file;
    free(file);
    return NULL;
}

FILE *freopen(const char *name, const char *mode, FILE *file) {
    /* Without a name, this asks only for a change between text and binary, which are the same here. */
    if (!name) return file;
    detach(file);
    if (attach(file, name, mode) == 0) return file;
    fclose(file);
    return NULL;
}

int fclose(FILE *file) {
    detach(file);
    if (file != stdin && file != stdout && file != stderr) free(file);
    return 0;
}

int remove(const char *name) {
    struct ram_file **link = find(name), *contents = *link;
    if (!contents) return fail(ENOENT);
    *link = contents->next;
    free(contents->name);
    contents->name = NULL;
    free_if_unused(contents);
    return 0;
}

int rename(const char *from, const char *to) {
    struct ram_file *contents = *find(from), *replaced = *find(to);
    if (!contents) return fail(ENOENT);
    char *name = strdup(to);
    if (!name) return fail(ENOSPC);
    if (replaced && replaced != contents) remove(to);
    free(contents->name);
    contents->name = name;
    return 0;
}

char *tmpnam(char *buffer) {
    static char shared[L_tmpnam];
    static unsigned serial;
    if (!buffer) buffer = shared;
    do snprintf(buffer, L_tmpnam, "/tmp/%u", serial++);
    while (*find(buffer));
    return buffer;
}

FILE *tmpfile(void) {
    char name[L_tmpnam];
    FILE *file = fopen(tmpnam(name), "w+");
    if (file) remove(name);
    return file;
}

long ftell(FILE *file) {
    if (!file->contents) return fail(ESPIPE);
    return file->position - (file->has_put_back && file->position > 0);
}

int fseek(FILE *file, long offset, int origin) {
    if (!file->contents) return fail(ESPIPE);
    long base = origin == SEEK_SET ? 0 : origin == SEEK_CUR ? ftell(file) : (long)file->contents->size;
    if (origin < SEEK_SET || origin > SEEK_END || offset < -base || offset > LONG_MAX - base) return fail(EINVAL);
    file->position = base + offset;
    file->has_put_back = file->at_end = false;
    return 0;
}

void rewind(FILE *file) {
    fseek(file, 0, SEEK_SET);
    clearerr(file);
}

int fgetpos(FILE *file, fpos_t *position) {
    return (*position = ftell(file)) < 0 ? -1 : 0;
}

int fsetpos(FILE *file, const fpos_t *position) {
    return fseek(file, *position, SEEK_SET);
}
