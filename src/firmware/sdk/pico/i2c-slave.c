#include "pico/i2c_slave.h"

#include "hardware/irq.h"

#define RECEIVED I2C_IC_RAW_INTR_STAT_RX_FULL_BITS
#define REQUESTED I2C_IC_RAW_INTR_STAT_RD_REQ_BITS
#define ABORTED I2C_IC_RAW_INTR_STAT_TX_ABRT_BITS
#define STARTED I2C_IC_RAW_INTR_STAT_START_DET_BITS
#define STOPPED I2C_IC_RAW_INTR_STAT_STOP_DET_BITS

static struct {
    i2c_slave_handler_t handler;
    bool in_transfer;
} slaves[NUM_I2CS];

static void report(uint num, i2c_slave_event_t event) {
    if (event == I2C_SLAVE_FINISH && !slaves[num].in_transfer) return;
    slaves[num].in_transfer = event != I2C_SLAVE_FINISH;
    slaves[num].handler(I2C_INSTANCE(num), event);
}

static void on_interrupt(void) {
    uint num = __get_current_exception() - VTABLE_FIRST_IRQ - I2C0_IRQ;
    i2c_hw_t *hw = I2C_INSTANCE(num)->hw;
    uint32_t events = hw->intr_stat;
    // A late handler finds a message's last bytes together with its end, and must deliver them first.
    if (events & RECEIVED) {
        report(num, I2C_SLAVE_RECEIVE);
        if (hw->rxflr) return;
    }
    if (events & ABORTED) (void)hw->clr_tx_abrt;
    if (events & STARTED) (void)hw->clr_start_det;
    if (events & STOPPED) (void)hw->clr_stop_det;
    if (events & (ABORTED | STARTED | STOPPED)) report(num, I2C_SLAVE_FINISH);
    if (events & REQUESTED) {
        (void)hw->clr_rd_req;
        report(num, I2C_SLAVE_REQUEST);
    }
}

void i2c_slave_init(i2c_inst_t *i2c, uint8_t address, i2c_slave_handler_t handler) {
    __sdk_require(handler, "the handler cannot be NULL");
    uint num = I2C_NUM(i2c);
    slaves[num].handler = handler;
    slaves[num].in_transfer = false;
    i2c_set_slave_mode(i2c, true, address);
    i2c->hw->intr_mask = RECEIVED | REQUESTED | ABORTED | STARTED | STOPPED;
    irq_set_exclusive_handler(I2C0_IRQ + num, on_interrupt);
    irq_set_enabled(I2C0_IRQ + num, true);
}

void i2c_slave_deinit(i2c_inst_t *i2c) {
    irq_set_enabled(I2C0_IRQ + I2C_NUM(i2c), false);
    irq_remove_handler(I2C0_IRQ + I2C_NUM(i2c), on_interrupt);
    i2c->hw->intr_mask = I2C_IC_INTR_MASK_RESET;
    i2c_set_slave_mode(i2c, false, 0);
}
