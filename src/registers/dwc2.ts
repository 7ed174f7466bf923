// The USB controller of the Raspberry Pi that the Pico is plugged into: a Synopsys DWC2, as a host.
import { bit, block, field, flags, register, repeat, RO, RW, SC, W1C, word } from './declare.ts';
import type { Fields } from './declare.ts';
import type { Access, MappedBlock } from './types.ts';

export const HOST_CHANNELS = 8;

const CHANNEL_EVENTS = {
  XFERCOMPL: 'The transfer has finished.',
  CHHLTD: 'The channel has stopped. The other bits say why.',
  AHBERR: 'HCDMA points outside the host’s memory.',
  STALL: 'The device refused.',
  NAK: 'The device was not ready.',
  ACK: 'A packet got through.',
  NYET: 'A high-speed device asked for time.',
  XACTERR: 'The device gave no answer.',
  BBLERR: 'The device sent more than was allowed.',
  FRMOVRUN: 'A periodic transfer missed its frame.',
  DATATGLERR: 'A packet had the wrong DATA0 or DATA1 mark, and was dropped.',
};

/** `state` is the access of the bits that only mirror something else. */
const coreEvents = (event: Access, state: Access, lead = ''): Fields => ({
  MODEMIS: bit(1, event, `${lead}A device-mode register was used in host mode.`),
  SOF: bit(3, event, `${lead}A frame has started.`),
  PRTINT: bit(24, state, `${lead}Something has changed in HPRT.`),
  HCHINT: bit(25, state, `${lead}A channel needs attention: HAINT says which.`),
  DISCONNINT: bit(29, event, `${lead}The device has gone.`),
  WKUPINT: bit(31, event, `${lead}The device is waking the bus.`),
});

const CORE = {
  GAHBCFG: register(0x8, 'How the controller uses the Pi’s memory bus, and whether it may interrupt.', {
    GLBLINTRMSK: bit(
      0,
      RW,
      '1 lets interrupts reach the driver. With 0 the driver hears nothing, and everything stalls.',
    ),
    HBSTLEN: field(4, 1, RW, 'How many words DMA moves at a time.', {
      SINGLE: 0,
      INCR: 1,
      INCR4: 3,
      INCR8: 5,
      INCR16: 7,
    }),
    DMAEN: bit(5, RW, '1 has the controller fetch and store packets itself. With 0, channels wait.'),
    NPTXFEMPLVL: bit(7, RW, 'Without DMA: the non-periodic FIFO counts as empty when wholly so, not half.'),
    PTXFEMPLVL: bit(8, RW, 'Without DMA: the same for the periodic FIFO.'),
    REMMEMSUPP: bit(21, RW, 'Waits for memory to confirm a DMA write before reporting completion.'),
    NOTIALLDMAWRIT: bit(22, RW, 'With REMMEMSUPP, waits for every write and not only the last.'),
    AHBSINGLE: bit(23, RW, 'Moves the odd words at the end of a transfer one by one.'),
    INVDESCENDIANESS: bit(24, RW, 'DMA descriptors have the opposite byte order to the bus.'),
  }),
  GUSBCFG: register(
    0xc,
    'The line driver, and which end of the cable this is.',
    {
      TOUTCAL: field(2, 0, RW, 'Extra clocks to wait for an answer.'),
      PHYIF: bit(3, RW, 'The line driver’s data path is 16 bits wide, not 8.'),
      ULPI_UTMI_SEL: bit(4, RW, 'The line driver speaks ULPI, not UTMI+.'),
      PHYSEL: bit(6, RW, 'Uses the full-speed line driver, not the high-speed one.'),
      SRPCAP: bit(8, RW, 'A device may ask for power.'),
      HNPCAP: bit(9, RW, 'The two ends may swap roles.'),
      USBTRDTIM: field(13, 10, RW, 'As a device, clocks needed to start an answer.'),
      FORCEHSTMODE: bit(29, RW, 'Acts as a host, whatever the cable.'),
      FORCEDEVMODE: bit(30, RW, 'Acts as a device, which leaves the Pico with no host.'),
    },
    { reset: 0x1400 },
  ),
  GRSTCTL: register(
    0x10,
    'Resets parts of the controller.',
    {
      CSFTRST: bit(0, SC, 'Stops every channel and turns the port off.'),
      FRMCNTRRST: bit(2, SC, 'Starts the frame number again.'),
      RXFFLSH: bit(4, SC, 'Empties the receive FIFO.'),
      TXFFLSH: bit(5, SC, 'Empties the transmit FIFO that TXFNUM names.'),
      TXFNUM: field(10, 6, RW, '0 for non-periodic, 1 for periodic, 16 for all.'),
      DMAREQ: bit(30, RO, 'DMA is under way.'),
      AHBIDLE: bit(31, RO, 'The controller is not using the memory bus.'),
    },
    { reset: 0x80000000 },
  ),
  GINTSTS: register(0x14, 'Why the controller wants the driver. Write 1 to clear an event.', {
    CURMOD: bit(0, RO, '1 as a host, 0 as a device.'),
    ...coreEvents(W1C, RO),
  }),
  GINTMSK: register(0x18, 'Which bits of GINTSTS interrupt the driver.', coreEvents(RW, RW, 'Interrupts for this: ')),
  GSNPSID: word(0x40, RO, 'The letters OT, then the design’s version: 2.80a.', { reset: 0x4f54280a }),
  GHWCFG1: word(0x44, RO, 'As a device, two bits for each endpoint’s direction. 0 is both ways.', { field: 'EPDIR' }),
  GHWCFG2: register(
    0x48,
    'What this copy of the design was built with.',
    {
      OTGMODE: field(2, 0, RO, 'Which roles it has. 0 is host and device.'),
      OTGARCH: field(4, 3, RO, 'How data reaches memory.', { SLAVE: 0, EXTERNAL_DMA: 1, INTERNAL_DMA: 2 }),
      SINGPNT: bit(5, RO, 'It cannot work through a hub.'),
      HSPHYTYPE: field(7, 6, RO, 'Its high-speed line driver. 1 is UTMI+.'),
      FSPHYTYPE: field(9, 8, RO, 'Its full-speed line driver. 1 is a separate one.'),
      NUMDEVEPS: field(13, 10, RO, 'Endpoints as a device, besides endpoint 0.'),
      NUMHSTCHNL: field(17, 14, RO, 'Channels, less one.'),
      PERIOSUPPORT: bit(18, RO, 'It can send periodic transfers.'),
      DYNFIFOSIZING: bit(19, RO, 'Software may share out the FIFO memory.'),
      NPTXQDEPTH: field(23, 22, RO, 'The non-periodic queue holds 2, 4 or 8 requests.'),
      PTXQDEPTH: field(25, 24, RO, 'The periodic queue holds 2, 4, 8 or 16.'),
      TKNQDEPTH: field(30, 26, RO, 'As a device, how many IN tokens it remembers.'),
    },
    { reset: 0x228ddd50 },
  ),
  GHWCFG3: register(
    0x4c,
    'The sizes that it was built with.',
    {
      XFERSIZEWIDTH: field(3, 0, RO, 'Bits in a transfer’s byte count, less 11.'),
      PKTSIZEWIDTH: field(6, 4, RO, 'Bits in its packet count, less 4.'),
      OTGEN: bit(7, RO, 'It has On-The-Go.'),
      DFIFODEPTH: field(31, 16, RO, 'Words of FIFO memory.'),
    },
    { reset: 0x0ff000e8 },
  ),
  GHWCFG4: register(
    0x50,
    'More of what it was built with.',
    {
      NUMDEVPERIOEPS: field(3, 0, RO, 'As a device, periodic IN endpoints.'),
      AHBFREQ: bit(5, RO, 'The memory bus may be slower than 60 MHz.'),
      PHYDATAWIDTH: field(15, 14, RO, 'The line driver’s data path. 0 is 8 bits.'),
      FILTERS: field(24, 20, RO, 'Which of the ID and power signals are debounced.'),
      DEDFIFOMODE: bit(25, RO, 'As a device, each IN endpoint has its own FIFO.'),
      INEPS: field(29, 26, RO, 'As a device, IN endpoints, less one.'),
      DESCDMA: bit(30, RO, 'It can follow lists of DMA descriptors.'),
    },
    { reset: 0x1ff00020 },
  ),
};

const HOST = {
  HCFG: register(0x400, 'Settings for host mode.', {
    FSLSPCLKSEL: field(1, 0, RW, 'The line driver’s clock.', { MHZ_30_OR_60: 0, MHZ_48: 1, MHZ_6: 2 }),
    FSLSSUPP: bit(2, RW, 'Never tries high speed.'),
  }),
  HFNUM: register(
    0x408,
    'The frame in progress. One starts every millisecond.',
    { FRNUM: field(15, 0, RO, 'Its number, up to 0x3fff.'), FRREM: field(31, 16, RO, 'Clocks left in it, at 48 MHz.') },
    { reset: 0x3fff },
  ),
  HAINT: word(0x414, RO, 'A bit for each channel that has an event which its HCINTMSK allows.', {
    width: HOST_CHANNELS,
  }),
  HAINTMSK: word(0x418, RW, 'Which channels may interrupt.', { width: HOST_CHANNELS }),
  HPRT: register(0x440, 'The socket that the Pico is plugged into.', {
    PRTCONNSTS: bit(0, RO, 'A device is pulling D+ up.'),
    PRTCONNDET: bit(1, W1C, 'A device has arrived.'),
    PRTENA: bit(2, W1C, 'The port is working, as it is after a reset. Writing 1 turns it off.'),
    PRTENCHNG: bit(3, W1C, 'PRTENA has changed.'),
    PRTRES: bit(6, RW, 'Wakes the bus, for as long as it is 1.'),
    PRTSUSP: bit(7, RW, 'Stops the frames, so that the device goes to sleep. A reset or a wake-up clears it.'),
    PRTRST: bit(8, RW, 'Resets the device, for as long as it is 1.'),
    PRTLNSTS: field(11, 10, RO, 'The levels on D- and D+.'),
    PRTPWR: bit(12, RW, 'Powers the port.'),
    PRTSPD: field(18, 17, RO, 'The device’s speed.', { HIGH: 0, FULL: 1, LOW: 2 }),
  }),
  ...repeat(HOST_CHANNELS, (n) => ({
    [`HCCHAR${n}`]: register(
      0x500 + 0x20 * n,
      `Whom channel ${n} talks to. A channel carries one transfer at a time.`,
      {
        MPS: field(10, 0, RW, 'The most bytes in a packet.'),
        EPNUM: field(14, 11, RW, 'The endpoint.'),
        EPDIR: bit(15, RW, 'Which way data goes.', { OUT: 0, IN: 1 }),
        EPTYPE: field(19, 18, RW, 'The kind of transfer.', { CONTROL: 0, ISOCHRONOUS: 1, BULK: 2, INTERRUPT: 3 }),
        MC: field(21, 20, RW, 'Periodic transactions in a frame.'),
        DEVADDR: field(28, 22, RW, 'The device’s address.'),
        ODDFRM: bit(29, RW, 'A periodic transfer waits for an odd frame, not an even one.'),
        CHDIS: bit(30, SC, 'Write 1 to stop the channel.'),
        CHENA: bit(31, RW, 'Write 1 to start it. It clears when the channel stops.'),
      },
    ),
    [`HCINT${n}`]: register(
      0x508 + 0x20 * n,
      `What has happened on channel ${n}. Write 1 to clear a bit.`,
      flags(W1C, CHANNEL_EVENTS),
    ),
    [`HCINTMSK${n}`]: register(
      0x50c + 0x20 * n,
      `Which events of channel ${n} show in HAINT.`,
      flags(RW, CHANNEL_EVENTS),
    ),
    [`HCTSIZ${n}`]: register(0x510 + 0x20 * n, `What is left of channel ${n}’s transfer.`, {
      XFERSIZE: field(18, 0, RW, 'Bytes.'),
      PKTCNT: field(28, 19, RW, 'Packets.'),
      PID: field(30, 29, RW, 'The next packet’s kind.', { DATA0: 0, DATA2: 1, DATA1: 2, SETUP: 3 }),
    }),
    [`HCDMA${n}`]: word(0x514 + 0x20 * n, RW, `Where channel ${n}’s next packet is, in the host’s memory.`, {
      field: 'DMAADDR',
    }),
  })),
};

/** At its address in a Raspberry Pi 3, where an RP2040 has nothing. Firmware cannot reach it. */
export const DWC2: MappedBlock = {
  name: 'DWC2',
  base: 0x3f980000,
  ...block('The USB controller at the other end of the cable, in the Raspberry Pi.', { ...CORE, ...HOST }),
};
