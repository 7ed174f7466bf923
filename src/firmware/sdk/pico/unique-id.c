#include "pico/unique_id.h"

#include "hardware/flash.h"

static pico_unique_board_id_t board_id;

// Before main, nothing else can be using flash.
__attribute__((constructor(101))) static void read_board_id(void) { flash_get_unique_id(board_id.id); }

void pico_get_unique_board_id(pico_unique_board_id_t *id) { *id = board_id; }

void pico_get_unique_board_id_string(char *text, uint size) {
    if (size == 0) return;
    uint digits = MIN(size - 1, 2 * sizeof board_id.id);
    for (uint n = 0; n < digits; n++) text[n] = "0123456789ABCDEF"[board_id.id[n / 2] >> (n % 2 ? 0 : 4) & 0xf];
    text[digits] = '\0';
}
