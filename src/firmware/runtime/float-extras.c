/* What compilers call for whole powers and for complex numbers. */

#define INTEGER_POWER(type, name) \
    type name(type base, int power) { \
        type result = 1; \
        for (unsigned rest = power < 0 ? -(unsigned)power : (unsigned)power; rest; rest >>= 1, base *= base) { \
            if (rest & 1) result *= base; \
        } \
        return power < 0 ? 1 / result : result; \
    }

INTEGER_POWER(float, __powisf2)
INTEGER_POWER(double, __powidf2)

/* (a + bi) and (c + di). Division scales by the larger of c and d, so that their squares cannot overflow. */
#define COMPLEX(type, multiply, divide) \
    type _Complex multiply(type a, type b, type c, type d) { \
        return __builtin_complex(a * c - b * d, a * d + b * c); \
    } \
    type _Complex divide(type a, type b, type c, type d) { \
        if (c == 0 && d == 0) return __builtin_complex(a / c, b / c); \
        if ((c < 0 ? -c : c) < (d < 0 ? -d : d)) return divide(b, -a, d, -c); \
        type ratio = d / c, scale = c + d * ratio; \
        return __builtin_complex((a + b * ratio) / scale, (b - a * ratio) / scale); \
    }

COMPLEX(float, __mulsc3, __divsc3)
COMPLEX(double, __muldc3, __divdc3)
