/* The float versions of the functions that are written for both precisions. */
#define SINGLE

#include "angles.c"
#include "exponential.c"
#include "logarithm.c"
#include "parts.c"
#include "power.c"
#include "rounding.c"
#include "trigonometry.c"
#include "wide.c"
