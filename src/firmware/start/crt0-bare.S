/* The start-up for --bare, which leaves resets and clocks as the boot ROM had them. */
#define BARE
#include "crt0.S"
