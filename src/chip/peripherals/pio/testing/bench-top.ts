import { disassemblePio, longestDelay, sideSetOf } from '../../../../isa/pio.ts';
import { createRig, type Rig, type RigOptions } from '../../../testing/rig.ts';
import { PinFunction } from '../../gpio/port.ts';

const WORDS = new Map<string, number>();
for (let opcode = 7; opcode >= 0; opcode--) {
  for (let low = 255; low >= 0; low--) WORDS.set(disassemblePio((opcode << 13) | low), (opcode << 13) | low);
}

/** Fields of a machine's four configuration registers, by name. */
export type Fields = Record<string, number>;

/** Takes an instruction exactly as the disassembler writes it. */
export function wordOf(line: string, { SIDESET_COUNT = 0, SIDE_EN = 0 }: Fields = {}): number {
  const [, text, side, delay = 0] = /^(.*?)(?: side (\d+))?(?: \[(\d+)\])?$/.exec(line)!;
  const word = WORDS.get(text);
  if (word === undefined) throw new Error(`"${text}" is not a PIO instruction.`);
  const sideBits = side
    ? (SIDE_EN << 4) | (Number(side) * (longestDelay(sideSetOf(SIDESET_COUNT, SIDE_EN === 1)) + 1))
    : 0;
  return word | ((sideBits | Number(delay)) << 8);
}

export interface Placement {
  sm?: number;
  origin?: number;
  block?: string;
}

/** One state machine, worked through its registers. The program wraps from its last line to its first. */
export function addMachine(rig: Rig, lines: string[], fields: Fields = {}, placement: Placement = {}) {
  const { sm = 0, origin = 0, block = 'PIO0' } = placement;
  const registers = ['CLKDIV', 'EXECCTRL', 'SHIFTCTRL', 'PINCTRL'].map((name) => `SM${sm}_${name}`);
  const { device } = rig.machine.chip.pio[Number(block[3])];
  const configure = (values: Fields) => {
    for (const [field, value] of Object.entries(values)) {
      const owner = registers.find((name) => device.register(name).def.fields.some((def) => def.name === field));
      rig.write(`${block}.${owner}.${field}`, value);
    }
  };
  const exec = (line: string) => rig.write(`${block}.SM${sm}_INSTR`, wordOf(line));
  const get = () => rig.read(`${block}.RXF${sm}`);

  lines.forEach((line, n) => rig.write(`${block}.INSTR_MEM${origin + n}`, wordOf(line, fields)));
  exec(`jmp ${origin}`);
  configure({ WRAP_BOTTOM: origin, WRAP_TOP: origin + Math.max(0, lines.length - 1), ...fields });

  return {
    configure,
    exec,
    get,
    start: () => rig.set(`${block}.CTRL`, 0x101 << sm),
    stop: () => rig.clear(`${block}.CTRL`, 1 << sm),
    put: (...words: number[]) => words.forEach((word) => rig.write(`${block}.TXF${sm}`, word)),
    pc: () => rig.peek(`${block}.SM${sm}_ADDR`),
    txLevel: () => rig.peek(`${block}.FLEVEL.TX${sm}`),
    rxLevel: () => rig.peek(`${block}.FLEVEL.RX${sm}`),
    /** Reads a register the way a program would, which empties the ISR. */
    fetch(source: string) {
      exec(`mov isr, ${source}`);
      exec('push noblock');
      return get();
    },
  };
}

export function createPioRig(lines: string[], fields: Fields = {}, options: RigOptions = {}) {
  const rig = createRig(options);
  return { rig, sm: addMachine(rig, lines, fields) };
}

/** Gives pins to a block as outputs, by way of its last machine. */
export function makeOutputs(rig: Rig, pins: number[], block = 'PIO0') {
  const saved = rig.peek(`${block}.SM3_PINCTRL`);
  for (const pin of pins) {
    rig.route(pin, block === 'PIO0' ? PinFunction.Pio0 : PinFunction.Pio1);
    rig.write(`${block}.SM3_PINCTRL`, (1 << 26) | (pin << 5));
    rig.write(`${block}.SM3_INSTR`, wordOf('set pindirs, 1'));
  }
  rig.write(`${block}.SM3_PINCTRL`, saved);
}

/** Runs for `cycles`, and gives the pin's level at the end of each as a 0 or a 1. */
export function waveform(rig: Rig, pin: number, cycles: number): string {
  const net = rig.machine.nets[pin];
  const clock = rig.machine.chip.clocks.sys;
  const start = clock.cycles;
  const levels = Array.from({ length: cycles }, () => Number(net.high));
  const stop = net.observe(() => levels.fill(Number(net.high), clock.cycles - start - 1));
  rig.cycles(cycles);
  stop();
  return levels.join('');
}

export function drivePin(rig: Rig, pin: number, high: boolean) {
  rig.machine.apply({ kind: 'pin', pin, drive: high ? 'high' : 'low' });
}
