/* Completes the compiler's limits.h: multibyte text is UTF-8. */
#pragma once

#define MB_LEN_MAX 4
