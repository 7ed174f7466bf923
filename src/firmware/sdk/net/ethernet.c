// Frames, and the loop that takes them in.
#include <string.h>

#include "internal.h"
#include "usb/usbus/cdc/ecm.h"

// An address that starts with 02 is made up locally.
const uint8_t __net_mac[MAC_SIZE] = {2, 0, 0, 0, 0, 2};
const uint8_t __net_everyone[MAC_SIZE] = {0xff, 0xff, 0xff, 0xff, 0xff, 0xff};
uint8_t __net_frame[ETHERNET_FRAME_SIZE];
bool __net_receiving;

static usbus_cdc_ecm_t adapter;

void net_init(usbus_t *usbus) { usbus_cdc_ecm_init(usbus, &adapter, "020000000001"); }

void net_start(void) {
    static usbus_t usbus;
    usbus_init(&usbus, usbdev_get_ctx(0));
    net_init(&usbus);
    usbus_start(&usbus);
}

bool net_is_up(void) { return adapter.usbus && usbus_cdc_ecm_is_up(&adapter); }

bool __ethernet_send(const uint8_t *to, uint16_t type, size_t length) {
    memcpy(__net_frame, to, MAC_SIZE);
    memcpy(__net_frame + MAC_SIZE, __net_mac, MAC_SIZE);
    put16(__net_frame + 2 * MAC_SIZE, type);
    return net_is_up() && usbus_cdc_ecm_send(&adapter, __net_frame, ETHERNET_HEADER + length);
}

static void receive(uint8_t *frame, size_t length) {
    if (length < ETHERNET_HEADER || length > ETHERNET_FRAME_SIZE) return;
    if (memcmp(frame, __net_mac, MAC_SIZE) && memcmp(frame, __net_everyone, MAC_SIZE)) return;
    uint16_t type = get16(frame + 2 * MAC_SIZE);
    if (type == TYPE_ARP) __arp_receive(frame + ETHERNET_HEADER, length - ETHERNET_HEADER);
    if (type == TYPE_IPV4) __ip_receive(frame + MAC_SIZE, frame + ETHERNET_HEADER, length - ETHERNET_HEADER);
}

bool net_poll(void) {
    size_t length;
    uint8_t *frame = usbus_cdc_ecm_frame(&adapter, &length);
    if (!frame || __net_receiving) return false;
    __net_receiving = true;
    receive(frame, length);
    __net_receiving = false;
    usbus_cdc_ecm_release(&adapter);
    return true;
}

bool net_poll_until(absolute_time_t time) {
    if (!net_poll()) best_effort_wfe_or_timeout(time);
    return !time_reached(time);
}

void net_run_for_ms(uint32_t ms) {
    absolute_time_t end = make_timeout_time_ms(ms);
    while (net_poll_until(end)) {}
}

void net_run(void) {
    for (;;) net_run_for_ms(60000);
}
