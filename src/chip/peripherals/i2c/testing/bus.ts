import { createRig, type Rig } from '../../../testing/rig.ts';
import { PinFunction } from '../../gpio/port.ts';

export const [SDA, SCL] = [4, 5];
export const [READ, STOP, RESTART] = [0x100, 0x200, 0x400];
/** IC_CON for fast mode with restarts allowed. */
export const [MASTER, SLAVE] = [0x65, 0x24];
export const ADDRESS = 0x17;
export const PULLED_UP = 0x5a;
/** Long enough for a few bytes. */
export const A_WHILE = 300e3;

export type Registers = Record<string, number>;

export function configure(rig: Rig, name: string, registers: Registers) {
  const timing = { IC_FS_SCL_HCNT: 50, IC_FS_SCL_LCNT: 75, IC_FS_SPKLEN: 4, IC_SDA_HOLD: 10 };
  for (const [register, value] of Object.entries({ ...timing, ...registers })) rig.write(`${name}.${register}`, value);
  rig.write(`${name}.IC_ENABLE`, 1);
}

export function queue(rig: Rig, name: string, ...commands: number[]) {
  for (const command of commands) rig.write(`${name}.IC_DATA_CMD`, command);
}

export function drain(rig: Rig, name: string) {
  return Array.from({ length: rig.read(`${name}.IC_RXFLR`) }, () => rig.read(`${name}.IC_DATA_CMD`) & 0xff);
}

/** Decodes the wires by the I2C specification: S and P, and each byte in hex with + for an acknowledge or - for none. */
function decode({ machine: { nets } }: Rig) {
  const words: string[] = [];
  let bits = '';
  nets[SDA].onChange(() => {
    if (!nets[SCL].high) return;
    words.push(nets[SDA].high ? 'P' : 'S');
    bits = '';
  });
  nets[SCL].onChange(() => {
    if (nets[SCL].high) bits += Number(nets[SDA].high);
    if (bits.length < 9) return;
    words.push(parseInt(bits.slice(0, 8), 2).toString(16).padStart(2, '0') + (bits[8] === '0' ? '+' : '-'));
    bits = '';
  });
  return () => words.join(' ');
}

/** I2C0 as master and I2C1 as slave, wired together. */
export function createBus(first: Registers = {}, second: Registers = {}) {
  const rig = createRig({
    wires: [
      [SDA, 6],
      [SCL, 7],
    ],
  });
  configure(rig, 'I2C0', { IC_CON: MASTER, IC_TAR: ADDRESS, ...first });
  configure(rig, 'I2C1', { IC_CON: SLAVE, IC_SAR: ADDRESS, ...second });
  for (const pin of [SDA, SCL, 6, 7]) {
    rig.route(pin, PinFunction.I2c);
    rig.write(`PADS_BANK0.GPIO${pin}`, PULLED_UP);
  }
  rig.run(1e4);
  for (const name of ['I2C0', 'I2C1']) rig.read(`${name}.IC_CLR_INTR`);

  return {
    ...rig,
    traffic: decode(rig),
    event: (name: string, event: string) => rig.read(`${name}.IC_RAW_INTR_STAT.${event}`),
    send(...commands: number[]) {
      queue(rig, 'I2C0', ...commands);
      rig.run(A_WHILE);
    },
    answer(...bytes: number[]) {
      rig.read('I2C1.IC_CLR_RD_REQ');
      queue(rig, 'I2C1', ...bytes);
      rig.run(A_WHILE);
    },
  };
}
