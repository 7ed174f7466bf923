// Notes that a program carries about itself, for picotool to show: bi_decl(bi_program_name("blink"));
#ifndef _PICO_BINARY_INFO_H
#define _PICO_BINARY_INFO_H

#include "pico.h"

#define BINARY_INFO_MAKE_TAG(first, second) ((first) | (second) << 8)
#define BINARY_INFO_TAG_RASPBERRY_PI BINARY_INFO_MAKE_TAG('R', 'P')

#define BINARY_INFO_TYPE_ID_AND_INT 5
#define BINARY_INFO_TYPE_ID_AND_STRING 6
#define BINARY_INFO_TYPE_BLOCK_DEVICE 7
#define BINARY_INFO_TYPE_PINS_WITH_FUNC 8
#define BINARY_INFO_TYPE_PINS_WITH_NAME 9
#define BINARY_INFO_TYPE_NAMED_GROUP 10
#define BINARY_INFO_TYPE_PTR_INT32_WITH_NAME 11
#define BINARY_INFO_TYPE_PTR_STRING_WITH_NAME 12

#define BINARY_INFO_ID_RP_PROGRAM_NAME 0x02031c86
#define BINARY_INFO_ID_RP_PROGRAM_VERSION_STRING 0x11a9bc3a
#define BINARY_INFO_ID_RP_PROGRAM_BUILD_DATE_STRING 0x9da22254
#define BINARY_INFO_ID_RP_BINARY_END 0x68f465de
#define BINARY_INFO_ID_RP_PROGRAM_URL 0x1856239a
#define BINARY_INFO_ID_RP_PROGRAM_DESCRIPTION 0xb6a07c19
#define BINARY_INFO_ID_RP_PROGRAM_FEATURE 0xa1f4b453
#define BINARY_INFO_ID_RP_PROGRAM_BUILD_ATTRIBUTE 0x4275f0d3

// A note is a type and a tag, then words. Each bi_ macro below gives three things to bi_decl: a definition that must
// come first, which is usually none; the note's members; and their values.
#define __bi_define(name, before, members, type, tag, ...)                                     \
    before static const struct {                                                               \
        uint16_t note_type, note_tag;                                                          \
        members                                                                                \
    } name = {type, tag, __VA_ARGS__};                                                         \
    static const void *const __CONCAT(name, _entry) __used __attribute__((section(".binary_info.keep.notes"))) = &name;
#define __bi_expand(...) __bi_define(__VA_ARGS__)

/** Keeps a note in the program. It can stand inside a function or outside, and runs no code. */
#define bi_decl(note) __bi_expand(__CONCAT(__bi_note_, __COUNTER__), note)
/** The same as bi_decl. The note is kept even if the function around it is not. */
#define bi_decl_if_func_used(note) __bi_expand(__CONCAT(__bi_note_, __COUNTER__), note)

#define bi_int(tag, id, value) , uint32_t key; int32_t number;, BINARY_INFO_TYPE_ID_AND_INT, tag, id, value
#define bi_string(tag, id, value) , uint32_t key; const char *text;, BINARY_INFO_TYPE_ID_AND_STRING, tag, id, value

#define __bi_about(what, text) bi_string(BINARY_INFO_TAG_RASPBERRY_PI, BINARY_INFO_ID_RP_PROGRAM_##what, text)
#define bi_program_name(text) __bi_about(NAME, text)
#define bi_program_description(text) __bi_about(DESCRIPTION, text)
#define bi_program_version_string(text) __bi_about(VERSION_STRING, text)
#define bi_program_build_date_string(text) __bi_about(BUILD_DATE_STRING, text)
#define bi_program_url(text) __bi_about(URL, text)
#define bi_program_feature(text) __bi_about(FEATURE, text)
#define bi_program_build_attribute(text) __bi_about(BUILD_ATTRIBUTE, text)
#define bi_binary_end(end) bi_int(BINARY_INFO_TAG_RASPBERRY_PI, BINARY_INFO_ID_RP_BINARY_END, end)

// A heading, under which go the notes that have this tag and id.
#define BI_NAMED_GROUP_SHOW_IF_EMPTY 1
#define BI_NAMED_GROUP_SEPARATE_COMMAS 2
#define BI_NAMED_GROUP_SORT_ALPHA 4
#define BI_NAMED_GROUP_ADVANCED 8
#define bi_program_feature_group_with_flags(tag, id, name, flags)                                   \
    , uint32_t parent; uint16_t options; uint16_t group_tag; uint32_t group_key; const char *label; \
    , BINARY_INFO_TYPE_NAMED_GROUP, BINARY_INFO_TAG_RASPBERRY_PI, BINARY_INFO_ID_RP_PROGRAM_FEATURE, flags, tag, id, name
#define bi_program_feature_group(tag, id, name) bi_program_feature_group_with_flags(tag, id, name, 0)

// A part of flash that holds data.
#define bi_block_device(tag, name, address, size, extra, flags)                               \
    , const char *label; uint32_t start; uint32_t bytes; const void *more; uint16_t options;, \
        BINARY_INFO_TYPE_BLOCK_DEVICE, tag, name, address, size, extra, flags

// Each defines a variable whose first value picotool can change in the built program.
#define bi_ptr_int32(tag, id, variable, value)                                                                  \
    static int32_t variable __used __attribute__((section(".data.binary_info"))) = value;                       \
    , uint32_t key; const int32_t *number; const char *label;, BINARY_INFO_TYPE_PTR_INT32_WITH_NAME, tag, id, \
        &variable, #variable
#define bi_ptr_string(tag, id, variable, value, size)                                                             \
    static char variable[size] __used __attribute__((section(".data.binary_info"))) = value;                      \
    , uint32_t key; const char *text; const char *label; uint32_t bytes;, BINARY_INFO_TYPE_PTR_STRING_WITH_NAME, \
        tag, id, variable, #variable, size

// What pins are for. A list of fewer than five ends by repeating its last pin.
#define __bi_pins(form, function, a, b, c, d, e)                                        \
    , uint32_t pins;, BINARY_INFO_TYPE_PINS_WITH_FUNC, BINARY_INFO_TAG_RASPBERRY_PI, \
        (form) | (function) << 3 | (a) << 7 | (b) << 12 | (c) << 17 | (d) << 22 | (uint32_t)(e) << 27
#define bi_pin_range_with_func(first, last, function) __bi_pins(1, function, first, last, 0, 0, 0)
#define bi_1pin_with_func(a, function) __bi_pins(2, function, a, a, 0, 0, 0)
#define bi_2pins_with_func(a, b, function) __bi_pins(2, function, a, b, b, 0, 0)
#define bi_3pins_with_func(a, b, c, function) __bi_pins(2, function, a, b, c, c, 0)
#define bi_4pins_with_func(a, b, c, d, function) __bi_pins(2, function, a, b, c, d, d)
#define bi_5pins_with_func(a, b, c, d, e, function) __bi_pins(2, function, a, b, c, d, e)

// What pins are called. Several names go from the lowest pin to the highest, with | between them.
#define bi_pin_mask_with_name(mask, name) \
    , uint32_t pins; const char *label;, BINARY_INFO_TYPE_PINS_WITH_NAME, BINARY_INFO_TAG_RASPBERRY_PI, mask, name
#define bi_pin_mask_with_names bi_pin_mask_with_name
#define bi_1pin_with_name(a, name) bi_pin_mask_with_name(1u << (a), name)
#define bi_2pins_with_names(a, name_a, b, name_b) bi_pin_mask_with_name(1u << (a) | 1u << (b), name_a "|" name_b)
#define bi_3pins_with_names(a, name_a, b, name_b, c, name_c) \
    bi_pin_mask_with_name(1u << (a) | 1u << (b) | 1u << (c), name_a "|" name_b "|" name_c)
#define bi_4pins_with_names(a, name_a, b, name_b, c, name_c, d, name_d) \
    bi_pin_mask_with_name(1u << (a) | 1u << (b) | 1u << (c) | 1u << (d), name_a "|" name_b "|" name_c "|" name_d)

#endif
