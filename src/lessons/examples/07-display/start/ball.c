#include <string.h>
#include "hardware/i2c.h"
#include "pico/stdlib.h"

enum { DISPLAY = 0x3c, WIDTH = 128, HEIGHT = 64, RADIUS = 5 };

// The first byte says that pixels follow. Each of the rest is a column of eight.
static uint8_t frame[1 + WIDTH * HEIGHT / 8] = {0x40};

static void draw_ball(int x, int y) {
    memset(frame + 1, 0, sizeof frame - 1);
    for (int dy = -RADIUS; dy <= RADIUS; dy++) {
        for (int dx = -RADIUS; dx <= RADIUS; dx++) {
            if (dx * dx + dy * dy <= RADIUS * RADIUS) frame[1 + (y + dy) / 8 * WIDTH + x + dx] |= 1 << (y + dy) % 8;
        }
    }
}

int main(void) {
    i2c_init(i2c0, 400000);
    gpio_set_function_masked(1 << 4 | 1 << 5, GPIO_FUNC_I2C);
    // Commands: charge pump on, fill row after row, display on.
    const uint8_t start[] = {0x00, 0x8d, 0x14, 0x20, 0x00, 0xaf};
    i2c_write_blocking(i2c0, DISPLAY, start, sizeof start, false);
    for (int x = 20, y = 20, across = 2, down = 2;; x += across, y += down) {
        if (x + across < RADIUS || x + across >= WIDTH - RADIUS) across = -across;
        if (y + down < RADIUS || y + down >= HEIGHT - RADIUS) down = -down;
        draw_ball(x, y);
        i2c_write_blocking(i2c0, DISPLAY, frame, sizeof frame, false);
        sleep_ms(15);
    }
}
