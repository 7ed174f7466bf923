#include "pico/core.h"

// From Arm's semihosting specification.
#define SYS_EXIT_EXTENDED 0x20
#define ADP_STOPPED_APPLICATION_EXIT 0x20026

__weak void _exit(int status) {
    __sdk_stdio_flush();
    __sdk_uart_drain(uart0_hw);
    __sdk_uart_drain(uart1_hw);
    const uint32_t arguments[2] = {ADP_STOPPED_APPLICATION_EXIT, (uint32_t)status};
    for (;;) {
        __asm__ volatile("mov r1, %0\n movs r0, %1\n bkpt 0xab"
                         :
                         : "l"(arguments), "i"(SYS_EXIT_EXTENDED)
                         : "r0", "r1", "cc", "memory");
    }
}
