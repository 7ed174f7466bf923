/* The bits of the float or double nearest to `magnitude` times 2 to the `power`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

uint32_t __float_from_bits(bool negative, int power, uint64_t magnitude);
uint64_t __double_from_bits(bool negative, int power, uint64_t magnitude);
