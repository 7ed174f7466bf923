// Turning the controller on, and passing on what it reports.
#include <string.h>

#include "hardware/resets.h"
#include "hardware/structs/usb.h"
#include "internal.h"

#define USUAL_INTERRUPTS                                                                                        \
    (USB_INTS_BUFF_STATUS_BITS | USB_INTS_BUS_RESET_BITS | USB_INTS_SETUP_REQ_BITS | USB_INTS_DEV_SUSPEND_BITS | \
     USB_INTS_DEV_RESUME_FROM_HOST_BITS)

// A thousand interrupts a second are taken only while some handler wants them.
static void choose_interrupts(usbus_t *usbus) {
    uint32_t wanted = USUAL_INTERRUPTS;
    each(handler, usbus->handlers) if (handler->flags & USBUS_HANDLER_FLAG_SOF) wanted |= USB_INTS_DEV_SOF_BITS;
    if (usb_hw->inte != wanted) usb_hw->inte = wanted;
}

void usbus_attach(usbus_t *usbus) {
    each(handler, usbus->handlers) if (handler->driver->init) handler->driver->init(usbus, handler);
    if (usbus->short_of_endpoints) return;
    reset_unreset_block_num_wait_blocking(RESET_USBCTRL);
    memset(usb_dpram, 0, offsetof(usb_device_dpram_t, ep0_buf_a));
    usb_hw->muxing = USB_USB_MUXING_TO_PHY_BITS | USB_USB_MUXING_SOFTCON_BITS;
    // A Pico does not wire bus power to the controller, which must be told that it is there.
    usb_hw->pwr = USB_USB_PWR_VBUS_DETECT_BITS | USB_USB_PWR_VBUS_DETECT_OVERRIDE_EN_BITS;
    usb_hw->main_ctrl = USB_MAIN_CTRL_CONTROLLER_EN_BITS;
    choose_interrupts(usbus);
    usb_hw->sie_ctrl = USB_SIE_CTRL_EP0_INT_1BUF_BITS | USB_SIE_CTRL_PULLUP_EN_BITS;
}

void __usbus_announce(usbus_t *usbus, usbus_event_usb_t event) {
    each(handler, usbus->handlers) {
        bool wanted = handler->flags & 1u << event && handler->driver->event_handler;
        if (wanted) handler->driver->event_handler(usbus, handler, event);
    }
}

static bool take_flag(uint32_t flag) {
    if (!(usb_hw->sie_status & flag)) return false;
    usb_hw->sie_status = flag;
    return true;
}

static void bus_reset(usbus_t *usbus) {
    usb_hw->dev_addr_ctrl = 0;
    usbus->state = USBUS_STATE_RESET;
    usbus->wakeup_enabled = false;
    for (int n = 0; n < 2 * USBDEV_NUM_ENDPOINTS; n++) __usbus_restart_endpoint(usbus, &usbus->ep[n & 1][n >> 1], false);
    __usbus_announce(usbus, USBUS_EVENT_USB_RESET);
}

static void set_suspended(usbus_t *usbus, bool suspended) {
    if (usbus->state == USBUS_STATE_DISCONNECT || suspended == (usbus->state == USBUS_STATE_SUSPEND)) return;
    if (suspended) usbus->pstate = usbus->state;
    usbus->state = suspended ? USBUS_STATE_SUSPEND : usbus->pstate;
    __usbus_announce(usbus, suspended ? USBUS_EVENT_USB_SUSPEND : USBUS_EVENT_USB_RESUME);
}

void usbus_poll(usbus_t *usbus) {
    if (usbus->polling) return;
    usbus->polling = true;
    if (take_flag(USB_SIE_STATUS_BUS_RESET_BITS)) bus_reset(usbus);
    // The end of one request is dealt with before the start of the next.
    for (uint32_t done; (done = usb_hw->buf_status);) {
        int bit = __builtin_ctz(done);
        usb_hw->buf_status = 1u << bit;
        __usbus_packet_done(usbus, &usbus->ep[bit & 1 ? USB_EP_DIR_OUT : USB_EP_DIR_IN][bit >> 1]);
    }
    if (take_flag(USB_SIE_STATUS_SETUP_REC_BITS)) __usbus_setup_received(usbus);
    if (take_flag(USB_SIE_STATUS_SUSPENDED_BITS)) set_suspended(usbus, true);
    if (take_flag(USB_SIE_STATUS_RESUME_BITS)) set_suspended(usbus, false);
    if (usb_hw->ints & USB_INTS_DEV_SOF_BITS) {
        (void)usb_hw->sof_rd;
        __usbus_announce(usbus, USBUS_EVENT_USB_SOF);
    }
    choose_interrupts(usbus);
    usbus->polling = false;
}

bool usbus_wake_host(usbus_t *usbus) {
    if (usbus->state != USBUS_STATE_SUSPEND || !usbus->wakeup_enabled) return false;
    hw_set_bits(&usb_hw->sie_ctrl, USB_SIE_CTRL_RESUME_BITS);
    return true;
}
