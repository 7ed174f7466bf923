#include "hardware/rtc.h"

#include "hardware/clocks.h"
#include "hardware/irq.h"
#include "hardware/resets.h"

// One member's share of an alarm: nothing for -1, or else its value and the bit that has it compared.
#define matching(field, value) ((value) < 0 ? 0 : __in_field(field, value) | field##_ENA_BITS)
#define in_range(value, least, most) ((value) >= (least) && (value) <= (most))

static rtc_callback_t alarm_callback;
static bool alarm_repeats;

static void wait_for(io_rw_32 *reg, uint32_t bit, bool set) {
    while (!(*reg & bit) == set) tight_loop_contents();
}

void rtc_init(void) {
    uint32_t hz = clock_get_hz(clk_rtc);
    __sdk_require(in_range(hz, 1, RTC_CLKDIV_M1_BITS + 1), "clk_rtc must run at 1 to 65536 Hz, not %u", hz);
    reset_unreset_block_num_wait_blocking(RESET_RTC);
    rtc_hw->clkdiv_m1 = hz - 1;
}

bool rtc_set_datetime(const datetime_t *when) {
    if (!in_range(when->year, 0, 4095) || !in_range(when->month, 1, 12) || !in_range(when->day, 1, 31) ||
        !in_range(when->dotw, 0, 6) || !in_range(when->hour, 0, 23) || !in_range(when->min, 0, 59) ||
        !in_range(when->sec, 0, 59)) {
        return false;
    }
    rtc_hw->ctrl = 0;
    wait_for(&rtc_hw->ctrl, RTC_CTRL_RTC_ACTIVE_BITS, false);
    rtc_hw->setup_0 = __in_field(RTC_SETUP_0_YEAR, when->year) | __in_field(RTC_SETUP_0_MONTH, when->month) |
                      __in_field(RTC_SETUP_0_DAY, when->day);
    rtc_hw->setup_1 = __in_field(RTC_SETUP_1_DOTW, when->dotw) | __in_field(RTC_SETUP_1_HOUR, when->hour) |
                      __in_field(RTC_SETUP_1_MIN, when->min) | __in_field(RTC_SETUP_1_SEC, when->sec);
    rtc_hw->ctrl = RTC_CTRL_LOAD_BITS;
    rtc_hw->ctrl = RTC_CTRL_RTC_ENABLE_BITS;
    wait_for(&rtc_hw->ctrl, RTC_CTRL_RTC_ACTIVE_BITS, true);
    return true;
}

bool rtc_get_datetime(datetime_t *now) {
    if (!rtc_running()) return false;
    // Reading the time holds the date still, so the time comes first.
    uint32_t time = rtc_hw->rtc_0;
    uint32_t date = rtc_hw->rtc_1;
    *now = (datetime_t){
        .year = (int16_t)__field_of(date, RTC_RTC_1_YEAR),
        .month = (int8_t)__field_of(date, RTC_RTC_1_MONTH),
        .day = (int8_t)__field_of(date, RTC_RTC_1_DAY),
        .dotw = (int8_t)__field_of(time, RTC_RTC_0_DOTW),
        .hour = (int8_t)__field_of(time, RTC_RTC_0_HOUR),
        .min = (int8_t)__field_of(time, RTC_RTC_0_MIN),
        .sec = (int8_t)__field_of(time, RTC_RTC_0_SEC),
    };
    return true;
}

static void switch_alarm(bool on) {
    __hw_switch_bits(&rtc_hw->irq_setup_0, RTC_IRQ_SETUP_0_MATCH_ENA_BITS, on);
    wait_for(&rtc_hw->irq_setup_0, RTC_IRQ_SETUP_0_MATCH_ACTIVE_BITS, on);
}

void rtc_enable_alarm(void) { switch_alarm(true); }

void rtc_disable_alarm(void) { switch_alarm(false); }

// Turning the alarm off is the only way to end its interrupt.
static void on_alarm(void) {
    rtc_disable_alarm();
    if (alarm_repeats) rtc_enable_alarm();
    if (alarm_callback) alarm_callback();
}

void rtc_set_alarm(const datetime_t *when, rtc_callback_t callback) {
    rtc_disable_alarm();
    rtc_hw->irq_setup_0 = matching(RTC_IRQ_SETUP_0_YEAR, when->year) | matching(RTC_IRQ_SETUP_0_MONTH, when->month) |
                          matching(RTC_IRQ_SETUP_0_DAY, when->day);
    rtc_hw->irq_setup_1 = matching(RTC_IRQ_SETUP_1_DOTW, when->dotw) | matching(RTC_IRQ_SETUP_1_HOUR, when->hour) |
                          matching(RTC_IRQ_SETUP_1_MIN, when->min) | matching(RTC_IRQ_SETUP_1_SEC, when->sec);
    alarm_repeats = (when->year | when->month | when->day | when->dotw | when->hour | when->min | when->sec) < 0;
    alarm_callback = callback;
    irq_set_exclusive_handler(RTC_IRQ, on_alarm);
    rtc_hw->inte = RTC_INTE_RTC_BITS;
    irq_set_enabled(RTC_IRQ, true);
    rtc_enable_alarm();
}
