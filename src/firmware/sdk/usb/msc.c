// Bulk-only transport: a SCSI command in a 31-byte wrapper, then its data, then a 13-byte status.
#include "usb/usbus/msc.h"

#include <string.h>

#include "internal.h"

#define COMMAND_MARK 0x43425355  // "USBC"
#define STATUS_MARK 0x53425355   // "USBS"
enum { COMMAND_SIZE = 31, STATUS_SIZE = 13, OPERATION_AT = 15 };
enum { TRANSPARENT_SCSI = 6, BULK_ONLY = 0x50, GET_MAX_LUN = 0xfe, RESET_TRANSPORT };
enum { TEST_UNIT_READY = 0, REQUEST_SENSE = 3, INQUIRY = 0x12, MODE_SENSE = 0x1a, START_STOP = 0x1b, LOCK = 0x1e };
enum { READ_CAPACITY = 0x25, READ = 0x28, WRITE = 0x2a, SYNCHRONISE = 0x35 };
enum { MEDIUM_ERROR = 3, ILLEGAL_REQUEST = 5 };
enum { WRITE_FAULT = 3, UNKNOWN_COMMAND = 0x20, OUT_OF_RANGE, BAD_FIELD = 0x24 };
enum { AWAITING_COMMAND, MOVING_DATA, SENDING_STATUS };

static void move(usbus_msc_t *msc, uint8_t phase, usbus_endpoint_t *ep, size_t length) {
    msc->phase = phase;
    usbus_urb_init(&msc->urb, msc->buffer, length, 0);
    usbus_urb_submit(msc->usbus, ep, &msc->urb);
}

static void await_command(usbus_msc_t *msc) { move(msc, AWAITING_COMMAND, msc->out, USB_PACKET_SIZE); }

static void fail(usbus_msc_t *msc, uint8_t key, uint8_t detail) {
    msc->failed = true;
    msc->sectors_left = 0;
    msc->sense[0] = key;
    msc->sense[1] = detail;
}

// Moves the next sector or, when there is none, ends the command.
static void carry_on(usbus_msc_t *msc, bool ended_short) {
    usbus_endpoint_t *ep = msc->to_host ? msc->in : msc->out;
    if (msc->sectors_left) {
        if (msc->to_host) msc->medium.read(msc->sector, msc->buffer);
        return move(msc, MOVING_DATA, ep, USBUS_MSC_SECTOR_SIZE);
    }
    // A halt tells the host not to wait for the rest of the data that it expected.
    if (msc->residue && !ended_short) usbus_endpoint_halt(ep);
    memcpy(msc->buffer, (uint32_t[]){STATUS_MARK, msc->tag, msc->residue, msc->failed}, STATUS_SIZE);
    move(msc, SENDING_STATUS, msc->in, STATUS_SIZE);
}

static void put_padded(uint8_t *field, const char *text, int width) {
    while (width--) *field++ = *text ? *text++ : ' ';
}

// Leaves any short answer in the buffer, and returns its length.
static size_t carry_out(usbus_msc_t *msc, const uint8_t *command) {
    uint8_t *answer = memset(msc->buffer, 0, USB_PACKET_SIZE);
    switch (command[0]) {
    case TEST_UNIT_READY:
    case START_STOP:
    case LOCK:
    case SYNCHRONISE:
        return 0;
    case REQUEST_SENSE:
        memcpy(answer, (uint8_t[]){0x70, 0, msc->sense[0], 0, 0, 0, 0, 10, 0, 0, 0, 0, msc->sense[1]}, 13);
        msc->sense[0] = msc->sense[1] = 0;
        return 18;
    case INQUIRY:
        // A removable disk that speaks SCSI-2, and 31 more bytes.
        memcpy(answer, (uint8_t[]){0, 0x80, 2, 2, 31}, 5);
        put_padded(answer + 8, msc->usbus->manuf.str, 8);
        put_padded(answer + 16, msc->usbus->product.str, 16);
        put_padded(answer + 32, "1", 4);
        return 36;
    case MODE_SENSE:
        answer[0] = 3;
        return 4;
    case READ_CAPACITY:
        memcpy(answer, (uint32_t[]){__builtin_bswap32(msc->medium.sectors - 1), __builtin_bswap32(USBUS_MSC_SECTOR_SIZE)}, 8);
        return 8;
    case READ:
    case WRITE:
        msc->sector = (uint32_t)command[2] << 24 | command[3] << 16 | command[4] << 8 | command[5];
        msc->sectors_left = command[7] << 8 | command[8];
        if (msc->sector > msc->medium.sectors || msc->sectors_left > msc->medium.sectors - msc->sector) {
            fail(msc, ILLEGAL_REQUEST, OUT_OF_RANGE);
        } else if (msc->to_host != (command[0] == READ) || msc->sectors_left * USBUS_MSC_SECTOR_SIZE > msc->residue) {
            fail(msc, ILLEGAL_REQUEST, BAD_FIELD);
        }
        return 0;
    }
    fail(msc, ILLEGAL_REQUEST, UNKNOWN_COMMAND);
    return 0;
}

static void take_command(usbus_msc_t *msc) {
    uint32_t words[8];
    memcpy(words, msc->buffer, sizeof words);
    if (msc->urb.transferred != COMMAND_SIZE || words[0] != COMMAND_MARK) {
        usbus_endpoint_halt(msc->in);
        usbus_endpoint_halt(msc->out);
        return await_command(msc);
    }
    msc->tag = words[1];
    msc->residue = words[2];
    msc->to_host = words[3] & 0x80;
    msc->failed = false;
    msc->sectors_left = 0;
    size_t length = smaller(carry_out(msc, (uint8_t *)words + OPERATION_AT), msc->residue);
    if (length && msc->to_host) move(msc, MOVING_DATA, msc->in, length);
    else carry_on(msc, false);
}

static void on_transfer(usbus_t *usbus, usbus_handler_t *handler, usbus_endpoint_t *ep, usbus_event_transfer_t event) {
    usbus_msc_t *msc = (usbus_msc_t *)handler;
    if (event != USBUS_EVENT_TRANSFER_COMPLETE) return;
    if (msc->phase == AWAITING_COMMAND) return take_command(msc);
    if (msc->phase == SENDING_STATUS) return await_command(msc);
    bool whole = msc->urb.transferred == USBUS_MSC_SECTOR_SIZE;
    msc->residue -= msc->urb.transferred;
    if (msc->sectors_left) {
        bool last = --msc->sectors_left == 0;
        if (!msc->to_host && !(whole && msc->medium.write(msc->sector, msc->buffer, last))) fail(msc, MEDIUM_ERROR, WRITE_FAULT);
        msc->sector++;
    }
    carry_on(msc, !whole);
}

static void on_event(usbus_t *usbus, usbus_handler_t *handler, usbus_event_usb_t event) { await_command((usbus_msc_t *)handler); }

static int on_request(usbus_t *usbus, usbus_handler_t *handler, usbus_control_request_state_t state, usb_setup_t *setup) {
    usbus_msc_t *msc = (usbus_msc_t *)handler;
    if (USB_SETUP_RECIPIENT(setup) != USB_RECIPIENT_INTERFACE) return 0;
    if (setup->request == GET_MAX_LUN) return put_bytes(usbus, 0);
    if (setup->request != RESET_TRANSPORT && setup->request != USB_SETUP_REQ_SET_INTERFACE) return -1;
    each(ep, msc->iface.ep) __usbus_restart_endpoint(usbus, ep, true);
    await_command(msc);
    return 1;
}

static void init(usbus_t *usbus, usbus_handler_t *handler) {
    usbus_msc_t *msc = (usbus_msc_t *)handler;
    msc->iface = (usbus_interface_t){
        .class = USB_CLASS_MASS_STORAGE, .subclass = TRANSPARENT_SCSI, .protocol = BULK_ONLY, .handler = handler};
    usbus_add_interface(usbus, &msc->iface);
    msc->in = __usbus_endpoint(usbus, &msc->iface, USB_EP_TYPE_BULK, USB_EP_DIR_IN);
    msc->out = __usbus_endpoint(usbus, &msc->iface, USB_EP_TYPE_BULK, USB_EP_DIR_OUT);
}

void usbus_msc_init(usbus_t *usbus, usbus_msc_t *msc, usbus_msc_medium_t medium) {
    static const usbus_handler_driver_t driver = {init, on_event, on_transfer, on_request};
    memset(msc, 0, sizeof *msc);
    msc->usbus = usbus;
    msc->medium = medium;
    msc->handler = (usbus_handler_t){.driver = &driver, .flags = USBUS_HANDLER_FLAG_CONFIGURED};
    usbus_register_event_handler(usbus, &msc->handler);
}
