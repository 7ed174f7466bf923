// The 12 MHz crystal oscillator.
#ifndef _HARDWARE_XOSC_H
#define _HARDWARE_XOSC_H

#include "hardware/structs/xosc.h"

/** Starts the crystal and waits until it is steady. */
void xosc_init(void);

/** Stops the crystal. Move every clock away from it first. */
void xosc_disable(void);

/** Stops the crystal until a pin chosen with gpio_set_dormant_irq_enabled, or the RTC, wakes it. */
void xosc_dormant(void);

#endif
