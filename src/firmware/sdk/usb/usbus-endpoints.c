// Moving URBs through an endpoint's buffer in DPRAM, a packet at a time.
#include <string.h>

#include "hardware/structs/usb.h"
#include "hardware/sync.h"
#include "internal.h"

static io_rw_32 *buffer_control(const usbus_endpoint_t *ep) {
    return ep->dir == USB_EP_DIR_IN ? &usb_dpram->ep_buf_ctrl[ep->num].in : &usb_dpram->ep_buf_ctrl[ep->num].out;
}

static uint8_t *buffer(const usbus_endpoint_t *ep) { return (uint8_t *)usb_dpram + ep->buffer_offset; }

static void start_packet(usbus_endpoint_t *ep) {
    usbus_urb_t *urb = ep->queue;
    if (!urb || ep->halted) return;
    uint32_t control = ep->maxpacketsize;
    if (ep->dir == USB_EP_DIR_IN) {
        size_t length = smaller(urb->len - urb->transferred, ep->maxpacketsize);
        memcpy(buffer(ep), urb->buf + urb->transferred, length);
        control = length | USB_BUF_CTRL_FULL;
    }
    if (ep->data1) control |= USB_BUF_CTRL_DATA1_PID;
    // The controller runs on a slower clock, and must see the rest of the word before it sees AVAILABLE.
    *buffer_control(ep) = control;
    busy_wait_at_least_cycles(12);
    *buffer_control(ep) = control | USB_BUF_CTRL_AVAIL;
}

void __usbus_tell_owner(usbus_t *usbus, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    usbus_handler_t *handler = ep->iface ? ep->iface->handler : NULL;
    if (!handler || !handler->driver->transfer_handler) return;
    if (event == USBUS_EVENT_TRANSFER_STALL && !(handler->flags & USBUS_HANDLER_FLAG_TR_STALL)) return;
    handler->driver->transfer_handler(usbus, handler, ep, event);
}

// Accounts for one packet. Returns whether it was the URB's last.
static bool take_packet(usbus_endpoint_t *ep, usbus_urb_t *urb) {
    size_t length = *buffer_control(ep) & USB_BUF_CTRL_LEN_MASK;
    size_t kept = smaller(length, urb->len - urb->transferred);
    if (ep->dir == USB_EP_DIR_OUT) memcpy(urb->buf + urb->transferred, buffer(ep), kept);
    urb->transferred += kept;
    urb->flags &= ~USBUS_URB_FLAG_NEEDS_ZLP;
    if (length < ep->maxpacketsize || urb->flags & USBUS_URB_FLAG_CANCELLED) return true;
    if (urb->transferred < urb->len) return false;
    if (ep->dir == USB_EP_DIR_OUT || !(urb->flags & USBUS_URB_FLAG_AUTO_ZLP)) return true;
    urb->flags |= USBUS_URB_FLAG_NEEDS_ZLP;
    return false;
}

void __usbus_packet_done(usbus_t *usbus, usbus_endpoint_t *ep) {
    uint32_t saved = save_and_disable_interrupts();
    usbus_urb_t *urb = ep->queue;
    bool last = urb && take_packet(ep, urb);
    if (last) ep->queue = urb->next;
    if (ep->type != USB_EP_TYPE_ISOCHRONOUS) ep->data1 = !ep->data1;
    start_packet(ep);
    restore_interrupts(saved);
    if (!last) return;
    ep->finished = urb;
    if (ep->num == 0) __usbus_control_stage_done(usbus, ep);
    else __usbus_tell_owner(usbus, ep, USBUS_EVENT_TRANSFER_COMPLETE);
}

void __usbus_restart_endpoint(usbus_t *usbus, usbus_endpoint_t *ep, bool on) {
    usbus_urb_t *dropped = ep->queue;
    ep->queue = NULL;
    ep->halted = ep->data1 = false;
    *buffer_control(ep) = 0;
    usb_hw->buf_status = 1u << (2 * ep->num + (ep->dir == USB_EP_DIR_OUT));
    if (ep->num > 0) {
        uint32_t settings = EP_CTRL_INTERRUPT_PER_BUFFER | ep->type << EP_CTRL_BUFFER_TYPE_LSB | ep->buffer_offset;
        struct usb_device_dpram_ep_ctrl *control = &usb_dpram->ep_ctrl[ep->num - 1];
        *(ep->dir == USB_EP_DIR_IN ? &control->in : &control->out) = on ? EP_CTRL_ENABLE_BITS | settings : 0;
    }
    while ((ep->finished = dropped)) {
        dropped = dropped->next;
        __usbus_tell_owner(usbus, ep, USBUS_EVENT_TRANSFER_FAIL);
    }
}

void usbus_urb_submit(usbus_t *usbus, usbus_endpoint_t *endpoint, usbus_urb_t *urb) {
    (void)usbus;
    uint32_t saved = save_and_disable_interrupts();
    urb->transferred = 0;
    urb->flags &= ~(USBUS_URB_FLAG_NEEDS_ZLP | USBUS_URB_FLAG_CANCELLED);
    append(endpoint->queue, urb);
    if (endpoint->queue == urb) start_packet(endpoint);
    restore_interrupts(saved);
}

int usbus_urb_cancel(usbus_t *usbus, usbus_endpoint_t *endpoint, usbus_urb_t *urb) {
    (void)usbus;
    uint32_t saved = save_and_disable_interrupts();
    usbus_urb_t **link = &endpoint->queue;
    while (*link && *link != urb) link = &(*link)->next;
    int result = !*link ? -1 : link != &endpoint->queue;
    if (result == 1) *link = urb->next;
    if (result == 0) urb->flags |= USBUS_URB_FLAG_CANCELLED;
    restore_interrupts(saved);
    return result;
}

void usbus_endpoint_halt(usbus_endpoint_t *ep) {
    ep->halted = true;
    // The length stays, since a packet may have finished without being accounted for yet.
    *buffer_control(ep) = (*buffer_control(ep) & USB_BUF_CTRL_LEN_MASK) | USB_BUF_CTRL_STALL;
    if (ep->num == 0) usb_hw->ep_stall_arm = USB_EP_STALL_ARM_BITS;
}

void usbus_endpoint_clear_halt(usbus_endpoint_t *ep) {
    uint32_t saved = save_and_disable_interrupts();
    ep->halted = ep->data1 = false;
    *buffer_control(ep) = 0;
    start_packet(ep);
    restore_interrupts(saved);
}
