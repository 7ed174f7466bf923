import { bit, block, each, field, register, repeat, RW } from '../declare.ts';

const ENDPOINT_FIELDS = {
  BUFFER_ADDRESS: field(15, 0, RW, 'Where its buffer starts in this memory: a multiple of 64.'),
  INTERRUPT_ON_NAK: bit(16, RW, 'Reports each NAK that it sends.'),
  INTERRUPT_ON_STALL: bit(17, RW, 'Reports each STALL that it sends.'),
  ENDPOINT_TYPE: field(27, 26, RW, 'The kind of transfer.', { Control: 0, Isochronous: 1, Bulk: 2, Interrupt: 3 }),
  INTERRUPT_PER_DOUBLE_BUFF: bit(28, RW, 'Reports every second buffer in BUFF_STATUS.'),
  INTERRUPT_PER_BUFF: bit(29, RW, 'Reports every buffer in BUFF_STATUS.'),
  DOUBLE_BUFFERED: bit(30, RW, 'Gives it two buffers, used in turn.'),
  ENABLE: bit(31, RW, 'Lets the endpoint answer the host.'),
};

const BUFFER_FIELDS = {
  ...repeat(2, (n) => ({
    [`LENGTH_${n}`]: field(16 * n + 9, 16 * n, RW, `Bytes in buffer ${n}: to send, to allow, or received.`),
    [`AVAILABLE_${n}`]: bit(
      16 * n + 10,
      RW,
      `Set this last, to hand buffer ${n} to the controller. It clears when done.`,
    ),
    [`PID_${n}`]: bit(16 * n + 13, RW, `Whether buffer ${n} is DATA0 or DATA1. Packets alternate.`),
    [`LAST_${n}`]: bit(16 * n + 14, RW, `Buffer ${n} ends the transfer.`),
    [`FULL_${n}`]: bit(16 * n + 15, RW, `Buffer ${n} holds data. Set it to send, and clear it to receive.`),
  })),
  STALL: bit(11, RW, 'Refuses the host with STALL.'),
  RESET: bit(12, RW, 'Goes back to using buffer 0 next.'),
  DOUBLE_BUFFER_ISO_OFFSET: field(28, 27, RW, 'For an isochronous endpoint, bytes from buffer 0 to buffer 1.', {
    128: 0,
    256: 1,
    512: 2,
    1024: 3,
  }),
};

export const USB_DPRAM = block(
  '4 KB of memory shared with the USB controller: endpoint settings first, then packet buffers.',
  {
    SETUP_PACKET_LOW: register(0x0, 'The first half of the latest setup packet.', {
      BMREQUESTTYPE: field(7, 0, RW, 'The request’s direction, kind and recipient.'),
      BREQUEST: field(15, 8, RW, 'Which request it is.'),
      WVALUE: field(31, 16, RW, 'The request’s first argument.'),
    }),
    SETUP_PACKET_HIGH: register(0x4, 'The second half of the latest setup packet.', {
      WINDEX: field(15, 0, RW, 'The second argument, often an interface or endpoint.'),
      WLENGTH: field(31, 16, RW, 'The most bytes of data that may follow.'),
    }),
    ...repeat(16, (n) =>
      each(['IN', 'OUT'], (direction, k) => ({
        // Endpoint 0 has fixed settings, and the setup packet takes their place.
        ...(n > 0 && {
          [`EP${n}_${direction}_CONTROL`]: register(
            8 * n + 4 * k,
            `Sets up endpoint ${n} ${direction}.`,
            ENDPOINT_FIELDS,
          ),
        }),
        [`EP${n}_${direction}_BUFFER_CONTROL`]: register(
          0x80 + 8 * n + 4 * k,
          `Passes the buffers of endpoint ${n} ${direction} between program and controller.`,
          BUFFER_FIELDS,
        ),
      })),
    ),
  },
);
