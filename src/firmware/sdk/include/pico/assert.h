// Ways to stop a program that has gone wrong.
#ifndef _PICO_ASSERT_H
#define _PICO_ASSERT_H

#include <assert.h>

/** Prints a message, formatted as by printf, and ends the program with status 1. */
void panic(const char *format, ...) __attribute__((noreturn));

/** Panics, saying that something is not supported. */
void panic_unsupported(void) __attribute__((noreturn));

// Takes only %s, %d, %u and %x, so that a check does not link printf. It names `where` first.
void __sdk_fail(const char *where, const char *format, ...) __attribute__((noreturn));

// The SDK's own checks of their arguments.
#define __sdk_require(condition, ...) ((condition) ? (void)0 : __sdk_fail(__func__, __VA_ARGS__))
#define __sdk_require_index(index, count, what) \
    __sdk_require((unsigned)(index) < (count), "there is no " what " %d: they go from 0 to %u", (int)(index), (count) - 1)

/** Panics unless the condition holds. Unlike assert, it stays in when NDEBUG is defined. */
#define hard_assert(condition, ...) \
    __sdk_require(condition, "hard_assert(%s) failed at %s:%d", #condition, __FILE__, __LINE__)

// A library's checks, which are on when PARAM_ASSERTIONS_ENABLED_<group> is 1.
#ifndef PARAM_ASSERTIONS_ENABLE_ALL
#define PARAM_ASSERTIONS_ENABLE_ALL 0
#endif
#define PARAM_ASSERTIONS_ENABLED(group) (PARAM_ASSERTIONS_ENABLE_ALL || PARAM_ASSERTIONS_ENABLED_##group)
#define valid_params_if(group, good) assert(!PARAM_ASSERTIONS_ENABLED(group) || (good))
#define invalid_params_if(group, bad) valid_params_if(group, !(bad))
#define hard_assert_if(group, bad) hard_assert(!(PARAM_ASSERTIONS_ENABLED(group) && (bad)))

#endif
