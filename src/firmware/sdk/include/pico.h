// What every SDK header starts with: basic types, the board's pins and the compiler's attributes.
#ifndef _PICO_H
#define _PICO_H

#include "boards/pico.h"
#include "pico/platform.h"
#include "pico/version.h"

#ifndef __ASSEMBLER__
#include "pico/assert.h"
#include "pico/error.h"
#include "pico/types.h"
#endif

#endif
