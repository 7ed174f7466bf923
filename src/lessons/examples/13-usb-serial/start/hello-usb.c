// printf and getchar over USB. The USB panel shows each packet.
#include <stdio.h>

#include "pico/stdio_usb.h"
#include "pico/stdlib.h"

int main(void) {
    stdio_usb_init();
    printf("Hello over USB! Type something.\n");
    while (true) printf("That was byte %d\n", getchar());
}
