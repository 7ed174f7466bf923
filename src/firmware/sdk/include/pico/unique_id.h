// A number that tells one board from another: its flash chip's serial number.
#ifndef _PICO_UNIQUE_ID_H
#define _PICO_UNIQUE_ID_H

#include "pico.h"

#define PICO_UNIQUE_BOARD_ID_SIZE_BYTES 8

typedef struct {
    uint8_t id[PICO_UNIQUE_BOARD_ID_SIZE_BYTES];
} pico_unique_board_id_t;

/** Stores the board's number. */
void pico_get_unique_board_id(pico_unique_board_id_t *id);

/** Writes the board's number as 16 hexadecimal digits, or as many as fit in `size` bytes with the final zero. */
void pico_get_unique_board_id_string(char *text, uint size);

#endif
