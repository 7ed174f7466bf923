// Pin interrupts. Each register holds four event bits for each of eight pins.
#include "hardware/gpio.h"

#define EVENTS 0xfu
#define EDGES (GPIO_IRQ_EDGE_FALL | GPIO_IRQ_EDGE_RISE)

static gpio_irq_callback_t callbacks[NUM_CORES];
static uint32_t pins_with_raw_handlers[NUM_CORES];

static uint shift_of(uint gpio) { return 4 * (gpio % 8); }

static io_bank0_irq_ctrl_hw_t *this_core(void) { return &io_bank0_hw->irq_ctrl[get_core_num()]; }

uint32_t gpio_get_irq_event_mask(uint gpio) {
    check_gpio_param(gpio);
    return this_core()->ints[gpio / 8] >> shift_of(gpio) & EVENTS;
}

void gpio_acknowledge_irq(uint gpio, uint32_t events) {
    check_gpio_param(gpio);
    // A level cannot be cleared: it lasts as long as the pin stays there.
    if (events & EDGES) io_bank0_hw->intr[gpio / 8] = (events & EDGES) << shift_of(gpio);
}

static void listen(io_bank0_irq_ctrl_hw_t *listener, uint gpio, uint32_t events, bool enabled) {
    gpio_acknowledge_irq(gpio, events);
    __hw_switch_bits(&listener->inte[gpio / 8], (events & EVENTS) << shift_of(gpio), enabled);
}

void gpio_set_irq_enabled(uint gpio, uint32_t events, bool enabled) {
    check_gpio_param(gpio);
    listen(this_core(), gpio, events, enabled);
}

void gpio_set_dormant_irq_enabled(uint gpio, uint32_t events, bool enabled) {
    check_gpio_param(gpio);
    listen(&io_bank0_hw->dormant_wake_irq_ctrl, gpio, events, enabled);
}

static void call_back_for_each_pin(void) {
    uint core = get_core_num();
    for (uint first = 0; first < NUM_BANK0_GPIOS; first += 8) {
        uint32_t raised = this_core()->ints[first / 8];
        for (uint gpio = first; raised; gpio++, raised >>= 4) {
            if (!(raised & EVENTS) || pins_with_raw_handlers[core] >> gpio & 1) continue;
            gpio_acknowledge_irq(gpio, raised & EVENTS);
            if (callbacks[core]) callbacks[core](gpio, raised & EVENTS);
        }
    }
}

void gpio_set_irq_callback(gpio_irq_callback_t callback) {
    bool others = callbacks[!get_core_num()];
    bool before = callbacks[get_core_num()];
    callbacks[get_core_num()] = callback;
    // The cores share a vector table, and so one entry in the chain of handlers.
    if (others) return;
    if (callback && !before) irq_add_shared_handler(IO_IRQ_BANK0, call_back_for_each_pin, GPIO_IRQ_CALLBACK_ORDER_PRIORITY);
    if (before && !callback) irq_remove_handler(IO_IRQ_BANK0, call_back_for_each_pin);
}

void gpio_set_irq_enabled_with_callback(uint gpio, uint32_t events, bool enabled, gpio_irq_callback_t callback) {
    check_gpio_param(gpio);
    // In this order, no event is ever enabled without a callback to clear it.
    if (!enabled) listen(this_core(), gpio, events, false);
    gpio_set_irq_callback(callback);
    if (!enabled) return;
    irq_set_enabled(IO_IRQ_BANK0, true);
    listen(this_core(), gpio, events, true);
}

void gpio_add_raw_irq_handler_with_order_priority_masked(uint32_t mask, irq_handler_t handler, uint8_t order) {
    uint32_t *pins = &pins_with_raw_handlers[get_core_num()];
    __sdk_require(!(*pins & mask), "the pins in mask 0x%x already have a raw handler", *pins & mask);
    *pins |= mask;
    irq_add_shared_handler(IO_IRQ_BANK0, handler, order);
}

void gpio_add_raw_irq_handler_with_order_priority(uint gpio, irq_handler_t handler, uint8_t order) {
    check_gpio_param(gpio);
    gpio_add_raw_irq_handler_with_order_priority_masked(1u << gpio, handler, order);
}

void gpio_add_raw_irq_handler_masked(uint32_t mask, irq_handler_t handler) {
    gpio_add_raw_irq_handler_with_order_priority_masked(mask, handler, GPIO_RAW_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY);
}

void gpio_add_raw_irq_handler(uint gpio, irq_handler_t handler) {
    gpio_add_raw_irq_handler_with_order_priority(gpio, handler, GPIO_RAW_IRQ_HANDLER_DEFAULT_ORDER_PRIORITY);
}

void gpio_remove_raw_irq_handler_masked(uint32_t mask, irq_handler_t handler) {
    irq_remove_handler(IO_IRQ_BANK0, handler);
    pins_with_raw_handlers[get_core_num()] &= ~mask;
}

void gpio_remove_raw_irq_handler(uint gpio, irq_handler_t handler) {
    check_gpio_param(gpio);
    gpio_remove_raw_irq_handler_masked(1u << gpio, handler);
}
