// Known bytes sent by the chip's own blocks, and recorded. `send` gives the VCD that was streamed meanwhile.
import { PinFunction } from '../../../chip/peripherals/gpio/port.ts';
import { createRig, type Rig, type RigOptions } from '../../../chip/testing/rig.ts';
import { streamVcd } from '../export.ts';
import { tracePins } from '../trace.ts';

export const BYTES = [0x48, 0x00, 0xff, 0x55, 0xa5, 0x01, 0x80, 0x0a];

function record(options: RigOptions, nanoseconds: number, start: (rig: Rig) => void) {
  const rig = createRig(options);
  const waves = tracePins(rig.machine);
  let streamed = '';
  const finish = streamVcd(rig.machine, (text) => (streamed += text));
  return {
    ...rig,
    waves,
    send() {
      start(rig);
      rig.run(nanoseconds);
      finish();
      return streamed;
    },
  };
}

/** 115200 baud on GP0. The default line control is eight bits with no parity. */
export const uartTraffic = (lineControl = 0x70) =>
  record({}, 1e6, (rig) => {
    rig.write('UART0.UARTIBRD', 67);
    rig.write('UART0.UARTFBRD', 52);
    rig.write('UART0.UARTLCR_H', lineControl);
    rig.write('UART0.UARTCR', 0x301);
    rig.route(0, PinFunction.Uart);
    rig.run(20e3);
    for (const byte of BYTES) rig.write('UART0.UARTDR', byte);
  });

/** About 1 MHz, with chip select on GP17, the clock on GP18 and data on GP19. */
export const spiTraffic = (mode: number) =>
  record({}, 100e3, (rig) => {
    rig.write('SPI0.SSPCPSR', 124);
    rig.write('SPI0.SSPCR0', 7 | ((mode >> 1) << 6) | ((mode & 1) << 7));
    rig.write('SPI0.SSPCR1', 2);
    rig.run(1e3);
    for (const pin of [17, 18, 19]) rig.route(pin, PinFunction.Spi);
    rig.run(20e3);
    for (const byte of BYTES) rig.write('SPI0.SSPDR', byte);
  });

/** On GP4 and GP5: writes the bytes to a PCF8574 at 0x20, restarts to read the last back, then calls 0x21 in vain. */
export const i2cTraffic = () =>
  record({ parts: [{ id: 'keypad', kind: 'keypad', pins: { sda: 4, scl: 5 } }] }, 100e3, (rig) => {
    const [READ, STOP] = [0x100, 0x200];
    const settings = { IC_CON: 0x65, IC_FS_SCL_HCNT: 100, IC_FS_SCL_LCNT: 180, IC_FS_SPKLEN: 4, IC_SDA_HOLD: 38 };
    for (const [name, value] of Object.entries(settings)) rig.write(`I2C0.${name}`, value);
    for (const pin of [4, 5]) rig.route(pin, PinFunction.I2c);
    const call = (address: number, commands: number[]) => {
      rig.write('I2C0.IC_ENABLE', 0);
      rig.run(10e3);
      rig.write('I2C0.IC_TAR', address);
      rig.write('I2C0.IC_ENABLE', 1);
      for (const command of commands) rig.write('I2C0.IC_DATA_CMD', command);
    };
    call(0x20, [...BYTES, READ | STOP]);
    rig.run(300e3);
    call(0x21, [STOP]);
  });
