// Mutexes, semaphores and critical sections.
#ifndef _PICO_SYNC_H
#define _PICO_SYNC_H

#include "pico/critical_section.h"
#include "pico/mutex.h"
#include "pico/sem.h"

#endif
