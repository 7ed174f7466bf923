// Types that the whole SDK shares.
#ifndef _PICO_TYPES_H
#define _PICO_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef unsigned int uint;

/** A moment, as microseconds since the chip started. */
typedef uint64_t absolute_time_t;

#define ABSOLUTE_TIME_INITIALIZED_VAR(name, us) name = (us)

/** The microseconds from the chip's start to this moment. */
static inline uint64_t to_us_since_boot(absolute_time_t t) { return t; }

/** The moment this many microseconds after the chip's start. */
static inline absolute_time_t from_us_since_boot(uint64_t us) { return us; }

/** Sets *t to the moment this many microseconds after the chip's start. */
static inline void update_us_since_boot(absolute_time_t *t, uint64_t us) { *t = us; }

/** A date and a time of day. In an alarm, -1 in a member matches anything. */
typedef struct {
    int16_t year; /**< 0 to 4095 */
    int8_t month; /**< 1 is January */
    int8_t day;   /**< 1 to 31 */
    int8_t dotw;  /**< The day of the week: 0 is Sunday */
    int8_t hour;  /**< 0 to 23 */
    int8_t min;   /**< 0 to 59 */
    int8_t sec;   /**< 0 to 59 */
} datetime_t;

#define bool_to_bit(value) ((value) ? 1u : 0u)

#endif
