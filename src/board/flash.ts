// The Pico's flash, a 2 MB Winbond W25Q16JV, as seen from its pins: one clock edge at a time.
//
// Not modelled: speed limits, wear, and the commands that `unmodelledFeature` names.

import type { QspiFlash, ReadFormat } from '../chip/peripherals/qspi/types.ts';
import { hexDigits } from '../formats/memory-layout.ts';
import type { Arena } from '../sim/arena.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import type { Warn } from '../sim/warning.ts';
import { FlashArray } from './flash-array.ts';
import { type Command, COMMANDS, Opcode, staysContinuous, unmodelledFeature } from './flash-commands.ts';

const ADDRESS_BITS = 24;

/** The parts of a command, in order. */
enum Phase {
  /** Not selected, or selected for a command that it ignores. */
  Deaf,
  Opcode,
  Address,
  Mode,
  Dummy,
  Data,
}

export interface FlashWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly warn: Warn;
}

export function createFlash({ arena, scheduler, warn }: FlashWiring): QspiFlash {
  const listeners: (() => void)[] = [];
  const announce = (): void => listeners.forEach((listener) => listener());
  const array = new FlashArray(arena, scheduler, announce);
  // prettier-ignore
  const state = arena.struct({
    phase: 'i32', width: 'i32', bitsLeft: 'i32', shift: 'i32',
    opcode: 'i32', address: 'i32', count: 'i32', continuous: 'bool',
  });

  const command = (): Command => COMMANDS[state.opcode]!;
  const sending = (): boolean =>
    state.phase === Phase.Data && (command().data === 'out' || command().data === 'memory');

  function expect(phase: Phase, bits: number, width: number, shift = 0): void {
    state.phase = phase;
    state.bitsLeft = bits;
    state.width = width;
    state.shift = shift;
  }

  function advance(after: Phase): void {
    const { addressWidth, hasMode, dummyClocks, dataWidth } = command();
    if (after < Phase.Address && addressWidth > 0) expect(Phase.Address, ADDRESS_BITS, addressWidth);
    else if (after < Phase.Mode && hasMode) expect(Phase.Mode, 8, addressWidth);
    else if (after < Phase.Dummy && dummyClocks > 0) expect(Phase.Dummy, dummyClocks, 1);
    else expect(Phase.Data, 8, dataWidth, array.give(state.opcode, state.address, state.count));
  }

  function begin(opcode: number): void {
    state.opcode = opcode;
    state.address = state.count = 0;
    if (COMMANDS[opcode] && array.accepts(opcode)) return advance(Phase.Opcode);
    state.phase = Phase.Deaf;
    const feature = unmodelledFeature(opcode);
    if (!feature) return;
    warn({
      id: 'not-modelled',
      message: `The flash ignored command 0x${hexDigits(opcode, 2)}: this model lacks ${feature}.`,
      fix: 'Try this part of the program on a real Pico.',
      register: 'SSI.DR0',
    });
  }

  function finishPhase(): void {
    const { phase, shift } = state;
    if (phase === Phase.Opcode) return begin(shift);
    if (phase === Phase.Address) state.address = shift;
    else if (phase === Phase.Mode) state.continuous = staysContinuous(shift);
    else if (phase === Phase.Data) {
      if (command().data === 'in') array.take(state.address, state.count, shift & 0xff);
      state.count++;
    }
    advance(phase);
  }

  /** A command that changes something counts only if the select line rises right after its last whole byte. */
  function complete(): boolean {
    if (state.phase <= Phase.Opcode) return false;
    if (state.opcode === Opcode.WakeUp) return true;
    return state.phase === Phase.Data && state.bitsLeft === 8 && (command().data !== 'none' || state.count === 0);
  }

  function answers(format: ReadFormat): boolean {
    const { instruction, addressWidth } = format;
    if (state.continuous !== (instruction === null)) return false;
    if (instruction !== null && (format.instructionBits !== 8 || format.instructionWidth !== 1)) return false;
    const opcode = instruction ?? state.opcode;
    const read = COMMANDS[opcode];
    if (read?.data !== 'memory' || !array.accepts(opcode)) return false;
    if (read.addressWidth !== addressWidth || read.dataWidth !== format.dataWidth) return false;
    const modeBits = format.addressBits - ADDRESS_BITS;
    const gap = (read.hasMode ? 8 / addressWidth : 0) + read.dummyClocks;
    if (modeBits < 0 || modeBits / addressWidth + format.waitClocks !== gap) return false;
    return !state.continuous || (modeBits >= 4 && modeBits <= 8 && staysContinuous(format.mode << (8 - modeBits)));
  }

  return {
    memory: array.memory,
    // One line wide, it listens on IO0 and answers on IO1.
    get enables() {
      return !sending() ? 0 : state.width === 1 ? 2 : (1 << state.width) - 1;
    },
    get levels() {
      const bits = (state.shift & 0xff) >> (8 - state.width);
      return state.width === 1 ? bits << 1 : bits;
    },
    get busy() {
      return array.busy;
    },
    select(selected) {
      if (!selected) {
        if (complete()) array.carryOut(state.opcode, state.address, state.count);
        state.phase = Phase.Deaf;
        announce();
      } else if (state.continuous) begin(state.opcode);
      else expect(Phase.Opcode, 8, 1);
    },
    clock(lines) {
      if (state.phase === Phase.Deaf) return;
      const { width } = state;
      state.shift = (state.shift << width) | (lines & ((1 << width) - 1));
      state.bitsLeft -= width;
      if (state.bitsLeft === 0) finishPhase();
    },
    answers,
    onChange: (listener) => listeners.push(listener),
    powerCycle() {
      state.zero();
      array.restart();
      announce();
    },
  };
}
