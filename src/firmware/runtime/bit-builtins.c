/* What objects from GCC call for the remaining bit-counting built-ins. */
#include <stdint.h>

int __popcountsi2(uint32_t value), __popcountdi2(uint64_t value);
int __ctzsi2(uint32_t value), __ctzdi2(uint64_t value);
int __clzsi2(uint32_t value), __clzdi2(uint64_t value);

int __paritysi2(uint32_t value) {
    return __popcountsi2(value) & 1;
}

int __paritydi2(uint64_t value) {
    return __popcountdi2(value) & 1;
}

int __ffssi2(uint32_t value) {
    return value ? __ctzsi2(value) + 1 : 0;
}

int __ffsdi2(uint64_t value) {
    return value ? __ctzdi2(value) + 1 : 0;
}

int __clrsbsi2(int32_t value) {
    return __clzsi2(value < 0 ? ~value : value) - 1;
}

int __clrsbdi2(int64_t value) {
    return __clzdi2(value < 0 ? ~value : value) - 1;
}
