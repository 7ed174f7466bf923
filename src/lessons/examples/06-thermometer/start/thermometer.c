#include <stdio.h>
#include "hardware/adc.h"
#include "pico/stdlib.h"

int main(void) {
    adc_init();
    adc_set_temp_sensor_enabled(true);
    adc_select_input(4);
    while (true) {
        // The sensor gives 0.706 V at 27 degrees, and 1.721 mV less for each degree more.
        float volts = adc_read() * 3.3f / 4096;
        printf("%.1f degrees\n", 27 - (volts - 0.706f) / 0.001721f);
        sleep_ms(1000);
    }
}
