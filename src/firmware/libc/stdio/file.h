#pragma once

#include <stdbool.h>
#include <stdio.h>

struct __file {
    /* The next byte, or EOF. Null unless the file is open for reading. */
    int (*read)(FILE *file);
    /* Whether all was written. Null unless the file is open for writing. */
    bool (*write)(FILE *file, const char *bytes, size_t size);
    /* Null for the serial port. */
    struct ram_file *contents;
    size_t position;
    unsigned char put_back;
    bool has_put_back, at_end, failed, appends;
};

/* Text is gathered up to this size for each write, so that lines from the two cores do not mix. */
#define WRITE_CHUNK 128

/* Records a failure in the file and in errno. */
bool __file_write(FILE *file, const char *bytes, size_t size);
