// The directives that set up a program's state machine, and so must come before its instructions.

import type { SideSet } from '../../isa/pio.ts';
import { inRange, parseExpression, type Resolve } from './expression.ts';
import { type Line, PioError } from './tokens.ts';

export interface Shifting {
  readonly pins: number;
  readonly right: boolean;
  readonly automatic: boolean;
  readonly threshold: number;
}

export interface PioSettings {
  origin?: number;
  sideSet?: SideSet & { readonly pindirs: boolean };
  in?: Shifting;
  out?: Shifting;
  setPins?: number;
  fifo?: 'txrx' | 'tx' | 'rx';
  /** In 256ths. */
  clockDivider?: number;
  status?: { readonly fifo: 'txfifo' | 'rxfifo'; readonly below: number };
}

/** It is run once the program's names are all known. */
export type Setting = (resolve: Resolve) => PioSettings;

function number(line: Line, what: string, min: number, max: number): (resolve: Resolve) => number {
  const expression = parseExpression(line);
  return (resolve) => inRange(expression, resolve, what, min, max);
}

function shifting(line: Line, fewestPins: number): (resolve: Resolve) => Shifting {
  const pins = number(line, 'the number of pins', fewestPins, 32);
  const [right, automatic] = [line.eat('left', 'right') !== 'left', line.eat('auto', 'manual') === 'auto'];
  const threshold = line.done ? (): number => 32 : number(line, 'the threshold', 1, 32);
  return (resolve) => ({ pins: pins(resolve), right, automatic, threshold: threshold(resolve) });
}

export const SETTINGS: Readonly<Record<string, (line: Line) => Setting>> = {
  '.origin'(line) {
    const origin = number(line, 'the origin', 0, 31);
    return (resolve) => ({ origin: origin(resolve) });
  },
  '.side_set'(line) {
    const count = parseExpression(line);
    const [optional, pindirs] = [line.eat('opt', 'optional') !== undefined, line.eat('pindirs') !== undefined];
    const most = optional ? 4 : 5;
    return (resolve) => ({
      sideSet: { bits: inRange(count, resolve, 'the number of pins', 0, most), optional, pindirs },
    });
  },
  '.in'(line) {
    // The RP2040 cannot mask its inputs, so all 32 are read.
    const settings = shifting(line, 32);
    return (resolve) => ({ in: settings(resolve) });
  },
  '.out'(line) {
    const settings = shifting(line, 0);
    return (resolve) => ({ out: settings(resolve) });
  },
  '.set'(line) {
    const pins = number(line, 'the number of pins', 0, 5);
    return (resolve) => ({ setPins: pins(resolve) });
  },
  '.fifo'(line) {
    const fifo = line.oneOf(['txrx', 'tx', 'rx']);
    return () => ({ fifo });
  },
  '.clock_div'(line) {
    const token = line.take();
    const divider = Number(token.text);
    if (!(divider >= 1 && divider < 65536)) throw new PioError('the divider must be a number from 1 to 65535', token);
    return () => ({ clockDivider: Math.floor(Math.fround(divider) * 256) });
  },
  '.mov_status'(line) {
    const fifo = line.oneOf(['txfifo', 'rxfifo']);
    line.oneOf(['<']);
    const below = number(line, 'the level', 0, 31);
    return (resolve) => ({ status: { fifo, below: below(resolve) } });
  },
};
