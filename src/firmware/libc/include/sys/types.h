#pragma once

#include <stddef.h>

typedef int ssize_t;
typedef long off_t;
typedef long clock_t;
typedef int clockid_t;
__extension__ typedef long long time_t;
typedef long suseconds_t;
typedef unsigned useconds_t;
