import {
  bit,
  block,
  each,
  field,
  flags,
  interruptControls,
  rawInterrupts,
  register,
  repeat,
  RO,
  RW,
  SC,
  W1C,
  WO,
  word,
} from '../declare.ts';
import type { Fields, FieldSpec } from '../declare.ts';
import type { Access } from '../types.ts';

const EVENTS = {
  HOST_CONN_DIS: 'a device has come or gone (host mode)',
  HOST_RESUME: 'a device has woken the bus (host mode)',
  HOST_SOF: 'a frame has been started (host mode)',
  TRANS_COMPLETE: 'a transfer has finished',
  BUFF_STATUS: 'a buffer is done',
  ERROR_DATA_SEQ: 'a packet had the wrong DATA0 or DATA1 mark',
  ERROR_RX_TIMEOUT: 'a reply did not come in time',
  ERROR_RX_OVERFLOW: 'data came in too fast',
  ERROR_BIT_STUFF: 'a packet broke the bit-stuffing rule',
  ERROR_CRC: 'a packet had a bad checksum',
  STALL: 'a STALL was received',
  VBUS_DETECT: 'bus power is present',
  BUS_RESET: 'the host has reset the bus',
  DEV_CONN_DIS: 'the host has come or gone',
  DEV_SUSPEND: 'the host has suspended the bus',
  DEV_RESUME_FROM_HOST: 'the host has woken the bus',
  SETUP_REQ: 'a setup packet has arrived',
  DEV_SOF: 'a new frame has begun',
  ABORT_DONE: 'an endpoint has finished aborting',
  EP_STALL_NAK: 'an endpoint has answered STALL or NAK',
};

const perEndpoint = (access: Access, describe: (endpoint: string) => string, count = 16): Fields =>
  repeat(count, (n) =>
    each(['IN', 'OUT'], (direction, k) => ({
      [`EP${n}_${direction}`]: bit(2 * n + k, access, describe(`endpoint ${n} ${direction}`)),
    })),
  );
const event = (position: number, name: keyof typeof EVENTS): FieldSpec =>
  bit(position, W1C, `Set when ${EVENTS[name]}.`);

const ADDRESS_FIELDS = {
  ADDRESS: field(6, 0, RW, 'The device’s address on the bus.'),
  ENDPOINT: field(19, 16, RW, 'In host mode, the endpoint to talk to.'),
};

const SIE_CONTROL = {
  START_TRANS: bit(0, SC, 'Host: write 1 to begin a transfer.'),
  SEND_SETUP: bit(1, RW, 'Host: the transfer is a setup packet.'),
  SEND_DATA: bit(2, RW, 'Host: the transfer sends data.'),
  RECEIVE_DATA: bit(3, RW, 'Host: the transfer asks for data.'),
  STOP_TRANS: bit(4, SC, 'Host: write 1 to end a transfer.'),
  PREAMBLE_EN: bit(6, RW, 'Host: the device is a low-speed one behind a hub.'),
  SOF_SYNC: bit(8, RW, 'Host: waits for the next frame before sending.'),
  SOF_EN: bit(9, RW, 'Host: starts a frame every millisecond, for full speed.'),
  KEEP_ALIVE_EN: bit(10, RW, 'Host: keeps a low-speed device awake.'),
  VBUS_EN: bit(11, RW, 'Host: powers the bus.'),
  RESUME: bit(12, SC, 'Write 1 to wake a suspended host.'),
  RESET_BUS: bit(13, SC, 'Host: write 1 to reset the bus.'),
  PULLDOWN_EN: bit(15, RW, 'Host: connects the pull-down resistors.'),
  PULLUP_EN: bit(16, RW, 'Connects the pull-up resistor, which tells the host that a device is here.'),
  RPU_OPT: bit(17, RW, 'Picks the pull-up’s strength.'),
  TRANSCEIVER_PD: bit(18, RW, 'Powers the line driver down.'),
  DIRECT_DM: bit(24, RW, 'The level for D- under DIRECT_EN.'),
  DIRECT_DP: bit(25, RW, 'The level for D+ under DIRECT_EN.'),
  DIRECT_EN: bit(26, RW, 'Drives the data lines by hand.'),
  EP0_INT_NAK: bit(27, RW, 'Reports each NAK that endpoint 0 sends.'),
  EP0_INT_2BUF: bit(28, RW, 'Reports every second buffer of endpoint 0 in BUFF_STATUS.'),
  EP0_INT_1BUF: bit(29, RW, 'Reports every buffer of endpoint 0 in BUFF_STATUS.'),
  EP0_DOUBLE_BUF: bit(30, RW, 'Gives endpoint 0 two buffers, used in turn.'),
  EP0_INT_STALL: bit(31, RW, 'Reports each STALL that endpoint 0 sends.'),
};

const SIE_STATUS = {
  VBUS_DETECTED: bit(0, RO, 'Bus power is present.'),
  LINE_STATE: field(3, 2, RO, 'The data lines now: 0 both low, 1 J, 2 K, 3 both high.'),
  SUSPENDED: bit(4, RO, 'The bus has gone quiet, so the device should save power.'),
  SPEED: field(9, 8, RO, 'Host: 0 for no device, 1 for low speed, 2 for full speed.'),
  VBUS_OVER_CURR: bit(10, RO, 'Too much current is being drawn from the bus.'),
  RESUME: bit(11, W1C, 'The other end has woken the bus.'),
  CONNECTED: bit(16, RO, 'A host is connected.'),
  SETUP_REC: event(17, 'SETUP_REQ'),
  TRANS_COMPLETE: event(18, 'TRANS_COMPLETE'),
  BUS_RESET: event(19, 'BUS_RESET'),
  CRC_ERROR: event(24, 'ERROR_CRC'),
  BIT_STUFF_ERROR: event(25, 'ERROR_BIT_STUFF'),
  RX_OVERFLOW: event(26, 'ERROR_RX_OVERFLOW'),
  RX_TIMEOUT: event(27, 'ERROR_RX_TIMEOUT'),
  NAK_REC: bit(28, W1C, 'Set when a NAK was received.'),
  STALL_REC: event(29, 'STALL'),
  ACK_REC: bit(30, W1C, 'Set when an ACK was received.'),
  DATA_SEQ_ERROR: event(31, 'ERROR_DATA_SEQ'),
};

/** Each line driver signal: its bit in USBPHY_DIRECT, its bit in USBPHY_DIRECT_OVERRIDE, and what it does. */
const PHY_SIGNALS = Object.entries({
  DP_PULLUP_HISEL: [0, 0, 'Makes the D+ pull-up weaker.'],
  DP_PULLUP_EN: [1, 2, 'Pulls D+ up.'],
  DP_PULLDN_EN: [2, 3, 'Pulls D+ down.'],
  DM_PULLUP_HISEL: [4, 1, 'Makes the D- pull-up weaker.'],
  DM_PULLUP_EN: [5, 12, 'Pulls D- up.'],
  DM_PULLDN_EN: [6, 4, 'Pulls D- down.'],
  TX_DP_OE: [8, 5, 'Drives D+.'],
  TX_DM_OE: [9, 6, 'Drives D-.'],
  TX_DP: [10, 7, 'The level for D+.'],
  TX_DM: [11, 8, 'The level for D-.'],
  RX_PD: [12, 9, 'Powers the receiver down.'],
  TX_PD: [13, 10, 'Powers the transmitter down.'],
  TX_FSSLEW: [14, 11, '1 gives full-speed edges, 0 low-speed ones.'],
  TX_DIFFMODE: [15, 15, 'Drives the two lines as a pair, from TX_DP alone.'],
} as const);
const overrideName = (signal: string): string => `${signal === 'DM_PULLUP_EN' ? 'DM_PULLUP' : signal}_OVERRIDE_EN`;

export const USB = block('The USB 1.1 controller, for a device or a host. Its buffers are in USB_DPRAM.', {
  ADDR_ENDP: register(
    0x0,
    'The address that the host gave this device. In host mode, whom to talk to.',
    ADDRESS_FIELDS,
  ),
  ...repeat(15, (n) => ({
    [`ADDR_ENDP${n + 1}`]: register(0x4 + 4 * n, `Host: the device and endpoint that slot ${n + 1} polls.`, {
      ...ADDRESS_FIELDS,
      INTEP_DIR: bit(25, RW, '0 for IN, 1 for OUT.'),
      INTEP_PREAMBLE: bit(26, RW, 'The device is a low-speed one behind a hub.'),
    }),
  })),
  MAIN_CTRL: register(0x40, 'Turns the controller on and picks its role.', {
    CONTROLLER_EN: bit(0, RW, 'Turns the controller on.'),
    HOST_NDEVICE: bit(1, RW, '0 for a device, 1 for a host.'),
    SIM_TIMING: bit(31, RW, 'Shortens waits, for the chip’s designers. Leave it 0.'),
  }),
  SOF_WR: word(0x44, WO, 'Host: sets the number of the next frame.', { field: 'COUNT', width: 11 }),
  SOF_RD: word(0x48, RO, 'The latest frame’s number. Reading it clears the frame interrupt.', {
    field: 'COUNT',
    width: 11,
    readChanges: true,
  }),
  SIE_CTRL: register(0x4c, 'Controls the engine that sends and receives packets.', SIE_CONTROL),
  SIE_STATUS: register(
    0x50,
    'The state of the bus and what has happened on it. Write 1 to clear an event.',
    SIE_STATUS,
  ),
  INT_EP_CTRL: word(0x54, RW, 'Host: which of the slots 1 to 15 are polled.', {
    field: 'INT_EP_ACTIVE',
    lsb: 1,
    width: 15,
  }),
  BUFF_STATUS: register(
    0x58,
    'Which endpoints have finished with a buffer. Write 1 to clear a bit.',
    perEndpoint(W1C, (endpoint) => `A buffer of ${endpoint} is done.`),
  ),
  BUFF_CPU_SHOULD_HANDLE: register(
    0x5c,
    'For endpoints with two buffers, which one is done.',
    perEndpoint(RO, (endpoint) => `The finished buffer of ${endpoint}: 0 or 1.`),
  ),
  EP_ABORT: register(
    0x60,
    'Makes endpoints answer NAK, so that their buffers can be taken back.',
    perEndpoint(RW, (endpoint) => `1 holds ${endpoint} off.`),
  ),
  EP_ABORT_DONE: register(
    0x64,
    'Which held-off endpoints have gone idle. Write 1 to clear a bit.',
    perEndpoint(W1C, (endpoint) => `It is now safe to change ${endpoint}.`),
  ),
  EP_STALL_ARM: register(
    0x68,
    'Endpoint 0 stalls only with this set too. A setup packet clears it.',
    perEndpoint(RW, (endpoint) => `Lets ${endpoint} answer STALL.`, 1),
  ),
  NAK_POLL: register(
    0x6c,
    'Host: microseconds to wait before trying again after a NAK.',
    {
      DELAY_LS: field(9, 0, RW, 'For a low-speed device.'),
      DELAY_FS: field(25, 16, RW, 'For a full-speed device.'),
    },
    { reset: 0x100010 },
  ),
  EP_STATUS_STALL_NAK: register(
    0x70,
    'Which endpoints have refused the host, if asked to report it. Write 1 to clear a bit.',
    perEndpoint(W1C, (endpoint) => `A STALL or NAK came from ${endpoint}.`),
  ),
  USB_MUXING: register(
    0x74,
    'Where the controller is wired to. Set TO_PHY and SOFTCON for the USB socket.',
    flags(RW, {
      TO_PHY: 'Uses the chip’s own USB pins.',
      TO_EXTPHY: 'Uses an outside line driver on GPIO pins.',
      TO_DIGITAL_PAD: 'Uses GPIO pins as the data lines, for testing.',
      SOFTCON: 'Lets software decide when to connect.',
    }),
  ),
  USB_PWR: register(
    0x78,
    'Stands in for the bus power signals when no pins carry them.',
    flags(RW, {
      VBUS_EN: 'The stand-in for the power switch output.',
      VBUS_EN_OVERRIDE_EN: 'Uses VBUS_EN.',
      VBUS_DETECT: 'The stand-in for bus power being present.',
      VBUS_DETECT_OVERRIDE_EN: 'Uses VBUS_DETECT.',
      OVERCURR_DETECT: 'The stand-in for the overcurrent input.',
      OVERCURR_DETECT_EN: 'Uses OVERCURR_DETECT.',
    }),
  ),
  USBPHY_DIRECT: register(
    0x7c,
    'Works the line driver by hand. Each setting needs its bit in USBPHY_DIRECT_OVERRIDE.',
    {
      ...each(PHY_SIGNALS, ([name, [position, , description]]) => ({ [name]: bit(position, RW, description) })),
      RX_DD: bit(16, RO, '1 while D+ is above D-.'),
      RX_DP: bit(17, RO, 'The level on D+.'),
      RX_DM: bit(18, RO, 'The level on D-.'),
      DP_OVCN: bit(19, RO, 'Too much current on D+.'),
      DM_OVCN: bit(20, RO, 'Too much current on D-.'),
      DP_OVV: bit(21, RO, 'Too high a voltage on D+.'),
      DM_OVV: bit(22, RO, 'Too high a voltage on D-.'),
    },
  ),
  USBPHY_DIRECT_OVERRIDE: register(
    0x80,
    'Which line driver signals come from USBPHY_DIRECT.',
    each(PHY_SIGNALS, ([name, [, position]]) => ({
      [overrideName(name)]: bit(position, RW, `Takes ${name} from USBPHY_DIRECT.`),
    })),
  ),
  USBPHY_TRIM: register(
    0x84,
    'Fine-tunes the pull-down resistors.',
    {
      DP_PULLDN_TRIM: field(4, 0, RW, 'The setting for D+.'),
      DM_PULLDN_TRIM: field(12, 8, RW, 'The setting for D-.'),
    },
    { reset: 0x1f1f },
  ),
  ...rawInterrupts(0x8c, RO, EVENTS),
  ...interruptControls(0x90, EVENTS),
});
