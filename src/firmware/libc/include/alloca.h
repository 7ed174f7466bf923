#pragma once

/** Reserves stack space until the calling function returns. */
#define alloca(size) __builtin_alloca(size)
