// Sharing out the blocks' instruction memory and their state machines.
#include "hardware/claim.h"
#include "hardware/pio.h"

#define OPCODE_BITS 0xe000
#define ANYWHERE (-1)

// A bit for each address.
static uint32_t occupied[NUM_PIOS];
static uint8_t claimed[NUM_PIOS];

static uint32_t footprint(const pio_program_t *program, uint offset) {
    return program->length ? UINT32_MAX >> (PIO_INSTRUCTION_COUNT - program->length) << offset : 0;
}

// Returns the offset, or why the program cannot go there.
static int try_place(PIO pio, const pio_program_t *program, uint offset) {
    if (program->pio_version > PICO_PIO_VERSION) return PICO_ERROR_VERSION_MISMATCH;
    if (offset >= PIO_INSTRUCTION_COUNT || offset + program->length > PIO_INSTRUCTION_COUNT) return PICO_ERROR_INVALID_ARG;
    if (program->origin >= 0 && (uint)program->origin != offset) return PICO_ERROR_BAD_ALIGNMENT;
    return occupied[PIO_NUM(pio)] & footprint(program, offset) ? PICO_ERROR_INSUFFICIENT_RESOURCES : (int)offset;
}

// Searches from the top, since programs with a fixed origin mostly want address 0.
static int find_place(PIO pio, const pio_program_t *program) {
    if (program->origin >= 0) return try_place(pio, program, (uint)program->origin);
    int place = PICO_ERROR_INSUFFICIENT_RESOURCES;
    for (int offset = (int)PIO_INSTRUCTION_COUNT - program->length; offset >= 0 && place < 0; offset--) {
        place = try_place(pio, program, (uint)offset);
    }
    return place;
}

static int load(PIO pio, const pio_program_t *program, int wanted) {
    uint32_t saved = hw_claim_lock();
    int offset = wanted == ANYWHERE ? find_place(pio, program) : try_place(pio, program, (uint)wanted);
    if (offset >= 0) occupied[PIO_NUM(pio)] |= footprint(program, (uint)offset);
    hw_claim_unlock(saved);
    for (uint n = 0; offset >= 0 && n < program->length; n++) {
        // The assembler counts a jump's target from the start of the program.
        uint word = program->instructions[n];
        pio->instr_mem[offset + n] = (word & OPCODE_BITS) == pio_instr_bits_jmp ? word + offset : word;
    }
    return offset;
}

int pio_add_program(PIO pio, const pio_program_t *program) {
    check_pio_param(pio);
    return load(pio, program, ANYWHERE);
}

int pio_add_program_at_offset(PIO pio, const pio_program_t *program, uint offset) {
    check_pio_param(pio);
    return offset < PIO_INSTRUCTION_COUNT ? load(pio, program, (int)offset) : PICO_ERROR_INVALID_ARG;
}

bool pio_can_add_program(PIO pio, const pio_program_t *program) { return find_place(pio, program) >= 0; }

bool pio_can_add_program_at_offset(PIO pio, const pio_program_t *program, uint offset) {
    return try_place(pio, program, offset) >= 0;
}

static void vacate(PIO pio, uint32_t addresses) {
    uint32_t saved = hw_claim_lock();
    occupied[PIO_NUM(pio)] &= ~addresses;
    hw_claim_unlock(saved);
}

void pio_remove_program(PIO pio, const pio_program_t *program, uint offset) {
    __sdk_require_index(offset, PIO_INSTRUCTION_COUNT, "PIO address");
    vacate(pio, footprint(program, offset));
}

void pio_clear_instruction_memory(PIO pio) {
    check_pio_param(pio);
    // A state machine that is still running stays where it is.
    for (uint n = 0; n < PIO_INSTRUCTION_COUNT; n++) pio->instr_mem[n] = pio_encode_jmp(n);
    vacate(pio, UINT32_MAX);
}

int pio_claim_unused_sm(PIO pio, bool required) {
    check_pio_param(pio);
    return hw_claim_unused_from_range(&claimed[PIO_NUM(pio)], required, 0, NUM_PIO_STATE_MACHINES - 1,
                                      "All four state machines of this PIO block are claimed");
}

void pio_sm_claim(PIO pio, uint sm) {
    check_sm_param(sm);
    hw_claim_or_assert(&claimed[PIO_NUM(pio)], sm, "State machine %d of this PIO block is already claimed");
}

void pio_claim_sm_mask(PIO pio, uint mask) {
    for (; mask; mask &= mask - 1) pio_sm_claim(pio, (uint)__builtin_ctz(mask));
}

void pio_sm_unclaim(PIO pio, uint sm) {
    check_sm_param(sm);
    hw_claim_clear(&claimed[PIO_NUM(pio)], sm);
}

bool pio_sm_is_claimed(PIO pio, uint sm) {
    check_sm_param(sm);
    return hw_is_claimed(&claimed[PIO_NUM(pio)], sm);
}

// PIO1 comes first, which leaves PIO0 to code that names its block without claiming it.
bool pio_claim_free_sm_and_add_program(const pio_program_t *program, PIO *pio, uint *sm, uint *offset) {
    for (uint num = NUM_PIOS; num--;) {
        PIO block = PIO_INSTANCE(num);
        int machine = pio_claim_unused_sm(block, false);
        if (machine < 0) continue;
        int place = pio_add_program(block, program);
        if (place >= 0) {
            *pio = block;
            *sm = (uint)machine;
            *offset = (uint)place;
            return true;
        }
        pio_sm_unclaim(block, (uint)machine);
    }
    *pio = NULL;
    return false;
}

bool pio_claim_free_sm_and_add_program_for_gpio_range(const pio_program_t *program, PIO *pio, uint *sm, uint *offset,
                                                      uint first_pin, uint pin_count, __unused bool set_gpio_base) {
    return first_pin + pin_count <= 32 && pio_claim_free_sm_and_add_program(program, pio, sm, offset);
}

void pio_remove_program_and_unclaim_sm(const pio_program_t *program, PIO pio, uint sm, uint offset) {
    pio_remove_program(pio, program, offset);
    pio_sm_unclaim(pio, sm);
}
