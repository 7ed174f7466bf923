// USBUS, a USB device stack. Call usbus_init, add classes or handlers of your own, then call usbus_start.
// It has no thread: handlers run in the USB interrupt. Use it from one core.
#ifndef _USB_USBUS_H
#define _USB_USBUS_H

#include <stdbool.h>
#include <stddef.h>

#include "usb.h"

/** In each direction, endpoint 0 included. */
#define USBDEV_NUM_ENDPOINTS 16
/** The longest descriptor, or other data of a request. */
#define USBUS_CONTROL_BUFFER_SIZE 512

/** What a class needs. These can be added up. */
#define USBUS_ENDPOINTS(in, out) ((in) + 256 * (out))

/** Stops the build if the chip has too few endpoints: USBUS_CHECK_ENDPOINTS(USBUS_HID_ENDPOINTS + ...); */
#define USBUS_CHECK_ENDPOINTS(sum)                                                              \
    _Static_assert((sum) % 256 < USBDEV_NUM_ENDPOINTS, "more than 15 IN endpoints are needed"); \
    _Static_assert((sum) / 256 < USBDEV_NUM_ENDPOINTS, "more than 15 OUT endpoints are needed")

typedef struct usbus usbus_t;
typedef struct usbus_handler usbus_handler_t;
typedef struct usbus_interface usbus_interface_t;
typedef struct usbdev usbdev_t;

typedef enum {
    USBUS_EVENT_USB_RESET,
    USBUS_EVENT_USB_SOF,
    USBUS_EVENT_USB_SUSPEND,
    USBUS_EVENT_USB_RESUME,
    /** The endpoints have been turned on, so this is the time to submit the first URBs. */
    USBUS_EVENT_USB_CONFIGURED,
} usbus_event_usb_t;

/** Which events a handler hears of. */
#define USBUS_HANDLER_FLAG_RESET 0x0001
#define USBUS_HANDLER_FLAG_SOF 0x0002
#define USBUS_HANDLER_FLAG_SUSPEND 0x0004
#define USBUS_HANDLER_FLAG_RESUME 0x0008
#define USBUS_HANDLER_FLAG_CONFIGURED 0x0010
#define USBUS_HANDLER_FLAG_TR_STALL 0x0020

typedef enum {
    USBUS_EVENT_TRANSFER_COMPLETE,
    /** The URB was dropped, by a reset or a change of settings. */
    USBUS_EVENT_TRANSFER_FAIL,
    /** The host has halted the endpoint. */
    USBUS_EVENT_TRANSFER_STALL,
} usbus_event_transfer_t;

typedef enum {
    USBUS_STATE_DISCONNECT,
    USBUS_STATE_RESET,
    USBUS_STATE_ADDR,
    USBUS_STATE_CONFIGURED,
    USBUS_STATE_SUSPEND,
} usbus_state_t;

typedef enum {
    USBUS_CONTROL_REQUEST_STATE_READY,
    USBUS_CONTROL_REQUEST_STATE_INDATA,
    USBUS_CONTROL_REQUEST_STATE_OUTACK,
    USBUS_CONTROL_REQUEST_STATE_OUTDATA,
    USBUS_CONTROL_REQUEST_STATE_INACK,
} usbus_control_request_state_t;

/** Ends an IN URB with an empty packet if its last one is full, so that the host knows that it is over. */
#define USBUS_URB_FLAG_AUTO_ZLP 0x0001
/** Set by the stack while that empty packet is due. */
#define USBUS_URB_FLAG_NEEDS_ZLP 0x1000
/** Set by usbus_urb_cancel. */
#define USBUS_URB_FLAG_CANCELLED 0x2000

/** A transfer of any number of packets. It and its buffer must last until it has finished. */
typedef struct usbus_urb {
    struct usbus_urb *next;
    uint8_t *buf;
    size_t len, transferred;
    uint32_t flags;
} usbus_urb_t;

typedef struct usbus_string {
    struct usbus_string *next;
    const char *str;
    uint16_t idx;
} usbus_string_t;

typedef enum { USBUS_DESCR_LEN_FIXED, USBUS_DESCR_LEN_FUNC } usbus_descr_len_type_t;

/** Adds descriptors before or after those of its owner, with usbus_control_slicer_put_bytes. */
typedef struct {
    size_t (*fmt_pre_descriptor)(usbus_t *usbus, void *arg);
    size_t (*fmt_post_descriptor)(usbus_t *usbus, void *arg);
    /** These two may be left out, since the stack measures what is written. */
    union {
        size_t (*get_descriptor_len)(usbus_t *usbus, void *arg);
        size_t fixed_len;
    } len;
    usbus_descr_len_type_t len_type;
} usbus_descr_gen_funcs_t;

typedef struct usbus_descr_gen {
    struct usbus_descr_gen *next;
    const usbus_descr_gen_funcs_t *funcs;
    void *arg;
} usbus_descr_gen_t;

typedef struct usbus_endpoint {
    struct usbus_endpoint *next;
    usbus_interface_t *iface;
    usbus_descr_gen_t *descr_gen;
    /** The URBs that wait, oldest first. */
    usbus_urb_t *queue;
    /** For the transfer handler: the URB that has just ended. */
    usbus_urb_t *finished;
    uint16_t maxpacketsize, buffer_offset;
    uint8_t num, dir, type;
    /** For an interrupt endpoint, milliseconds between the host's visits. */
    uint8_t interval;
    bool active, halted, data1;
} usbus_endpoint_t;

typedef struct usbus_interface_alt {
    struct usbus_interface_alt *next;
    usbus_descr_gen_t *descr_gen;
    usbus_endpoint_t *ep;
    usbus_string_t *descr;
} usbus_interface_alt_t;

struct usbus_interface {
    usbus_interface_t *next;
    usbus_descr_gen_t *descr_gen;
    usbus_endpoint_t *ep;
    usbus_interface_alt_t *alts;
    usbus_handler_t *handler;
    usbus_string_t *descr;
    uint16_t idx;
    uint8_t class, subclass, protocol;
    /** The alternate setting that the host has chosen. */
    uint8_t setting;
};

/** Any of these may be NULL. */
typedef struct usbus_handler_driver {
    /** Called by usbus_start, to add interfaces and endpoints. */
    void (*init)(usbus_t *usbus, usbus_handler_t *handler);
    void (*event_handler)(usbus_t *usbus, usbus_handler_t *handler, usbus_event_usb_t event);
    void (*transfer_handler)(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep,
                             usbus_event_transfer_t event);
    /** Gets requests for its interfaces, and vendor requests, after any data has come. Unless it returns more than 0,
     * the host gets a STALL. It is also told of SET_INTERFACE. */
    int (*control_handler)(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state,
                           usb_setup_t *request);
} usbus_handler_driver_t;

struct usbus_handler {
    usbus_handler_t *next;
    const usbus_handler_driver_t *driver;
    usbus_interface_t *iface;
    uint32_t flags;
};

/** Work to be done in the USB interrupt. */
typedef struct event {
    struct event *next;
    void (*handler)(struct event *event);
} event_t;

struct usbus {
    /** Change these between usbus_init and usbus_start. */
    uint16_t vendor_id, product_id;
    usbus_string_t manuf, product, serial;

    volatile usbus_state_t state;
    usbus_state_t pstate;
    usbus_string_t *strings;
    usbus_descr_gen_t *descr_gen;
    usbus_interface_t *iface;
    usbus_handler_t *handlers;
    event_t *events;
    /** By direction, then number. */
    usbus_endpoint_t ep[2][USBDEV_NUM_ENDPOINTS];
    uint16_t buffers_end;
    bool short_of_endpoints, wakeup_enabled, polling;
    struct {
        usbus_control_request_state_t state;
        usb_setup_t setup;
        usbus_urb_t urbs[2];
        size_t length;
        uint8_t data[USBUS_CONTROL_BUFFER_SIZE];
    } control;
};

/** The chip's one USB controller, which is number 0. */
usbdev_t *usbdev_get_ctx(unsigned number);

/** Prepares a stack, which must be a global or static variable. */
void usbus_init(usbus_t *usbus, usbdev_t *usbdev);

/** Starts the handlers and the interrupt, and shows the device to the host. It panics if endpoints ran out. */
void usbus_start(usbus_t *usbus);

/** The same without the interrupt, for a program that calls usbus_poll itself. */
void usbus_attach(usbus_t *usbus);

/** Deals with whatever the controller has to report. */
void usbus_poll(usbus_t *usbus);

/** Wakes a host that has suspended the bus and has allowed this. Returns false otherwise. */
bool usbus_wake_host(usbus_t *usbus);

/** Has the event's handler called from the USB interrupt, once, however often it is posted meanwhile. */
void usbus_event_post(usbus_t *usbus, event_t *event);

/** Adds a text that descriptors can refer to. Returns its number. */
uint16_t usbus_add_string_descriptor(usbus_t *usbus, usbus_string_t *desc, const char *str);

/** Adds an interface. Returns its number. */
uint16_t usbus_add_interface(usbus_t *usbus, usbus_interface_t *iface);

/** Adds another setting to an interface. */
void usbus_add_interface_alt(usbus_interface_t *iface, usbus_interface_alt_t *alt);

/** Gives an interface an endpoint for packets of `len` bytes, still disabled. Returns NULL if none is left. */
usbus_endpoint_t *usbus_add_endpoint(usbus_t *usbus, usbus_interface_t *iface, usb_ep_type_t type, usb_ep_dir_t dir,
                                     size_t len);

/** An interface's first endpoint of this type and direction, or NULL. */
usbus_endpoint_t *usbus_interface_find_endpoint(usbus_interface_t *interface, usb_ep_type_t type, usb_ep_dir_t dir);

/** Adds descriptors of your own to the configuration. */
void usbus_add_conf_descriptor(usbus_t *usbus, usbus_descr_gen_t *descr_gen);

/** Adds a handler. To hear of transfers, it must also be the `handler` of the endpoint's interface. */
void usbus_register_event_handler(usbus_t *usbus, usbus_handler_t *handler);

/** Adds bytes to the answer to a request. Returns `len`. */
size_t usbus_control_slicer_put_bytes(usbus_t *usbus, const uint8_t *buf, size_t len);

/** The data that came with a request. */
uint8_t *usbus_control_get_out_data(usbus_t *usbus, size_t *len);

/** Queues a URB. One for an OUT endpoint should hold whole packets, and ends early at a short one. */
void usbus_urb_submit(usbus_t *usbus, usbus_endpoint_t *endpoint, usbus_urb_t *urb);

/** Returns 1 if the URB was still waiting and is gone, 0 if it will end after its next packet, -1 if it is unknown. */
int usbus_urb_cancel(usbus_t *usbus, usbus_endpoint_t *endpoint, usbus_urb_t *urb);

/** Answers the host with STALL until the halt is cleared. URBs stay queued. */
void usbus_endpoint_halt(usbus_endpoint_t *ep);

/** Ends a halt, and starts again from DATA0. The host normally asks for this. */
void usbus_endpoint_clear_halt(usbus_endpoint_t *ep);

/** Prepares a URB. */
static inline void usbus_urb_init(usbus_urb_t *urb, uint8_t *buf, size_t len, uint32_t flags) {
    *urb = (usbus_urb_t){.buf = buf, .len = len, .flags = flags};
}

/** The longest bulk packet. */
static inline size_t usbus_max_bulk_endpoint_size(usbus_t *usbus) { return (void)usbus, USB_PACKET_SIZE; }
/** The longest interrupt packet. */
static inline size_t usbus_max_interrupt_endpoint_size(usbus_t *usbus) { return (void)usbus, USB_PACKET_SIZE; }
/** Has an endpoint turned on when the host configures the device. */
static inline void usbus_enable_endpoint(usbus_endpoint_t *ep) { ep->active = true; }
/** Undoes usbus_enable_endpoint. */
static inline void usbus_disable_endpoint(usbus_endpoint_t *ep) { ep->active = false; }
/** Subscribes a handler to events. */
static inline void usbus_handler_set_flag(usbus_handler_t *handler, uint32_t flag) { handler->flags |= flag; }
/** Undoes usbus_handler_set_flag. */
static inline void usbus_handler_remove_flag(usbus_handler_t *handler, uint32_t flag) { handler->flags &= ~flag; }
/** Whether a handler is subscribed to an event. */
static inline bool usbus_handler_isset_flag(usbus_handler_t *handler, uint32_t flag) { return handler->flags & flag; }
/** Sets a flag of a URB. */
static inline void usbus_urb_set_flag(usbus_urb_t *urb, uint32_t flag) { urb->flags |= flag; }
/** Clears a flag of a URB. */
static inline void usbus_urb_remove_flag(usbus_urb_t *urb, uint32_t flag) { urb->flags &= ~flag; }
/** Whether a URB has a flag. */
static inline bool usbus_urb_isset_flag(usbus_urb_t *urb, uint32_t flag) { return urb->flags & flag; }

#endif
