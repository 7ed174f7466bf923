// The regulator that supplies the processors. It starts at 1.10 V.
#ifndef _HARDWARE_VREG_H
#define _HARDWARE_VREG_H

#include "hardware/structs/vreg_and_chip_reset.h"

enum vreg_voltage {
    VREG_VOLTAGE_0_85 = 6,
    VREG_VOLTAGE_0_90,
    VREG_VOLTAGE_0_95,
    VREG_VOLTAGE_1_00,
    VREG_VOLTAGE_1_05,
    VREG_VOLTAGE_1_10,
    VREG_VOLTAGE_1_15,
    VREG_VOLTAGE_1_20,
    VREG_VOLTAGE_1_25,
    VREG_VOLTAGE_1_30,
    VREG_VOLTAGE_MIN = VREG_VOLTAGE_0_85,
    VREG_VOLTAGE_DEFAULT = VREG_VOLTAGE_1_10,
    VREG_VOLTAGE_MAX = VREG_VOLTAGE_1_30,
};

/** Sets the processors' voltage. A real chip needs more than the default to run much above 133 MHz. */
static inline void vreg_set_voltage(enum vreg_voltage voltage) {
    __write_field(vreg_and_chip_reset_hw->vreg, VREG_AND_CHIP_RESET_VREG_VSEL, voltage);
}

/** The processors' voltage, as it was set. */
static inline enum vreg_voltage vreg_get_voltage(void) {
    return (enum vreg_voltage)__field_of(vreg_and_chip_reset_hw->vreg, VREG_AND_CHIP_RESET_VREG_VSEL);
}

#endif
