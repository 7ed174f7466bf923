// Descriptors, written out on request from what has been added to the stack.
#include "internal.h"

#define AMERICAN_ENGLISH 0x0409
#define BUS_POWERED_AND_CAN_WAKE 0xa0
#define MILLIAMPS 100
#define LONGEST_STRING 126

static void before(usbus_t *usbus, usbus_descr_gen_t *first) {
    each(gen, first) if (gen->funcs->fmt_pre_descriptor) gen->funcs->fmt_pre_descriptor(usbus, gen->arg);
}

static void after(usbus_t *usbus, usbus_descr_gen_t *first) {
    each(gen, first) if (gen->funcs->fmt_post_descriptor) gen->funcs->fmt_post_descriptor(usbus, gen->arg);
}

static void put_setting(usbus_t *usbus, usbus_interface_t *iface, uint8_t number, usbus_interface_alt_t *setting) {
    uint8_t endpoints = 0;
    each(ep, setting->ep) endpoints++;
    before(usbus, setting->descr_gen);
    put_descriptor(usbus, USB_TYPE_DESCRIPTOR_INTERFACE, iface->idx, number, endpoints, iface->class, iface->subclass,
                   iface->protocol, setting->descr ? setting->descr->idx : 0);
    after(usbus, setting->descr_gen);
    each(ep, setting->ep) {
        before(usbus, ep->descr_gen);
        put_descriptor(usbus, USB_TYPE_DESCRIPTOR_ENDPOINT, ep->dir << 7 | ep->num, ep->type,
                       USB_WORD(ep->maxpacketsize), ep->interval);
        after(usbus, ep->descr_gen);
    }
}

static void put_configuration(usbus_t *usbus) {
    uint8_t interfaces = 0;
    each(iface, usbus->iface) interfaces++;
    put_descriptor(usbus, USB_TYPE_DESCRIPTOR_CONFIGURATION, USB_WORD(0), interfaces, 1, 0, BUS_POWERED_AND_CAN_WAKE,
                   MILLIAMPS / 2);
    before(usbus, usbus->descr_gen);
    after(usbus, usbus->descr_gen);
    each(iface, usbus->iface) {
        uint8_t number = 0;
        usbus_interface_alt_t usual = {iface->alts, iface->descr_gen, iface->ep, iface->descr};
        each(setting, &usual) put_setting(usbus, iface, number++, setting);
    }
    // wTotalLength is known only now.
    usbus->control.data[2] = usbus->control.length & 0xff;
    usbus->control.data[3] = usbus->control.length >> 8;
}

// From UTF-8 to UTF-16, for characters of up to three bytes.
static bool put_string(usbus_t *usbus, const char *text) {
    put_descriptor(usbus, USB_TYPE_DESCRIPTOR_STRING);
    for (int count = 0; *text && count < LONGEST_STRING; count++) {
        unsigned code = (uint8_t)*text++;
        if (code >= 0xc0) code &= code >= 0xe0 ? 0x0f : 0x1f;
        while ((*text & 0xc0) == 0x80) code = code << 6 | (*text++ & 0x3f);
        usbus->control.data[0] += put_bytes(usbus, USB_WORD(code));
    }
    return true;
}

bool __usbus_put_descriptor(usbus_t *usbus, uint8_t type, uint8_t number) {
    // This class tells the host that some functions may be made of several interfaces.
    uint8_t grouped = usbus->iface && usbus->iface->next;
    switch (type) {
    case USB_TYPE_DESCRIPTOR_DEVICE:
        return put_descriptor(usbus, type, USB_WORD(0x0200), grouped * 0xef, grouped * 2, grouped, USB_PACKET_SIZE,
                              USB_WORD(usbus->vendor_id), USB_WORD(usbus->product_id), USB_WORD(0x0100),
                              usbus->manuf.idx, usbus->product.idx, usbus->serial.idx, 1);
    case USB_TYPE_DESCRIPTOR_CONFIGURATION:
        if (number == 0) put_configuration(usbus);
        return number == 0;
    case USB_TYPE_DESCRIPTOR_STRING:
        if (number == 0) return put_descriptor(usbus, type, USB_WORD(AMERICAN_ENGLISH));
        each(string, usbus->strings) if (string->idx == number) return put_string(usbus, string->str);
    }
    return false;
}

size_t __usbus_cdc_association(usbus_t *usbus, void *control_interface) {
    usbus_interface_t *iface = control_interface;
    return put_descriptor(usbus, USB_TYPE_DESCRIPTOR_INTERFACE_ASSOC, iface->idx, 2, iface->class, iface->subclass, 0, 0);
}

size_t __usbus_cdc_header_and_union(usbus_t *usbus, const usbus_interface_t *control) {
    size_t header = put_descriptor(usbus, CDC_FUNCTIONAL, 0, USB_WORD(0x0120));
    return header + put_descriptor(usbus, CDC_FUNCTIONAL, 6, control->idx, control->idx + 1);
}
