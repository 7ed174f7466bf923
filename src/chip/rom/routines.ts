// What the boot ROM's `udf` instructions stand for. src/firmware/rom/maths.s has the same numbers.
//
// Not modelled: a routine is one long instruction, so an interrupt waits for its end.

import { lowestBit, reverseBits } from '../../sim/bits.ts';
import type { RomRoutines } from '../cpu/types.ts';
import { DOUBLE, FLOAT } from './float-formats.ts';
import { floatTable, type Routine } from './float-table.ts';

function popcount(value: number): number {
  let count = 0;
  for (let rest = value; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function trailingZeros(value: number): number {
  return value === 0 ? 32 : lowestBit(value);
}

function bitRoutine(cycles: number, operation: (value: number) => number): Routine {
  return { cycles, run: (registers) => (registers[0] = operation(registers[0])) };
}

const ROUTINES: readonly Routine[] = [
  ...floatTable(FLOAT, DOUBLE),
  ...floatTable(DOUBLE, FLOAT),
  bitRoutine(18, popcount),
  bitRoutine(21, reverseBits),
  bitRoutine(10, Math.clz32),
  bitRoutine(11, trailingZeros),
];

export function createRomRoutines(): RomRoutines {
  return (number, core) => {
    if (number >= ROUTINES.length) return -1;
    const { run, cycles } = ROUTINES[number];
    run(core.registers);
    return cycles;
  };
}
