/* Each program prints the checks that fail, and then "done". The oracle tests run them under GCC too. */
#include <stdint.h>
int printf(const char *, ...);

#define CHECK(condition) ((condition) ? (void)0 : (void)printf("line %d: %s\n", __LINE__, #condition))
#define DONE return printf("done\n") < 0
#define NOINLINE __attribute__((noinline))
/* Hides a value from the optimiser, so that the back end has to do the work. */
#define HIDE(value) ({ volatile __typeof__(value) hidden = (value); hidden; })
#define TIMES4(x) x x x x
#define TIMES64(x) TIMES4(TIMES4(TIMES4(x)))
