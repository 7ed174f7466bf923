import { decodePio, decodeTiming, irqFlagOf, JMP_CONDITIONS, type PioOperation } from '../../../isa/pio.ts';
import { lowBits, rotateLeft } from '../../../sim/bits.ts';
import type { Settings } from './settings.ts';

// The jumps come first, in the order of their conditions.
export const JUMP = 0;
export const JUMP_X_ZERO = 1;
export const JUMP_X_DOWN = 2;
export const JUMP_Y_ZERO = 3;
export const JUMP_Y_DOWN = 4;
export const JUMP_UNEQUAL = 5;
export const JUMP_PIN = 6;
export const JUMP_OSR_LEFT = 7;
export const NOP = 8;
export const SET = 9;
export const MOV = 10;
export const IN = 11;
export const OUT = 12;
export const PUSH = 13;
export const PULL = 14;
export const WAIT_PIN = 15;
export const WAIT_FLAG = 16;
export const FLAG_SET = 17;
export const FLAG_WAIT = 18;
export const FLAG_CLEAR = 19;
export const RESERVED = 20;

export type Place = 'pins' | 'pindirs' | 'x' | 'y' | 'null' | 'status' | 'isr' | 'osr' | 'pc' | 'exec';

/** An instruction with one machine's settings worked in. Every one has the same shape, which keeps access fast. */
export class MicroOp {
  kind = RESERVED;
  source: Place = 'null';
  destination: Place = 'null';
  /** A jump's target, a shift's count, SET's value, or the level that WAIT wants. */
  operand = 0;
  /** The pin that is tested, or the lowest that is read; or the number of an IRQ flag. */
  index = 0;
  operation: '' | '~' | '::' = '';
  conditional = false;
  blocks = false;
  /** Whether an autopull may happen beside it, which is when it leaves the OSR alone. */
  allowsRefill = true;
  readonly delay: number;
  /** The pins that its data goes to, and the lowest of them. */
  pins = 0;
  pinBase = 0;
  sidePins = 0;
  sideBits = 0;
  /** The inputs that it depends on. */
  reads = 0;

  constructor(word: number, settings: Settings, machine: number) {
    const { side, delay } = decodeTiming(word, settings.sideSet);
    this.delay = delay;
    if (side !== null) {
      this.sidePins = settings.side.mask;
      this.sideBits = rotateLeft(side, settings.side.base);
    }
    const operation = decodePio(word);
    if (operation) this.translate(operation, settings, machine);
    this.allowsRefill = this.kind !== OUT && this.kind !== PULL && this.destination !== 'osr';

    if (this.source === 'pins') {
      this.index = settings.inBase;
      this.reads = rotateLeft(lowBits(this.kind === IN ? this.operand : 32), this.index);
    } else if (this.kind === WAIT_PIN || this.kind === JUMP_PIN) {
      this.reads = 1 << this.index;
    }
    if (this.destination === 'pins' || this.destination === 'pindirs') {
      const { base, mask } = this.kind === SET ? settings.set : settings.out;
      const sideSetWins = settings.sideSetsDirections === (this.destination === 'pindirs');
      this.pins = sideSetWins ? mask & ~this.sidePins : mask;
      this.pinBase = base;
    }
  }

  private translate(it: PioOperation, settings: Settings, machine: number): void {
    switch (it.op) {
      case 'jmp':
        this.kind = JMP_CONDITIONS.indexOf(it.condition);
        this.operand = it.address;
        this.index = settings.jumpPin;
        break;
      case 'wait':
        this.kind = it.source === 'irq' ? WAIT_FLAG : WAIT_PIN;
        this.operand = it.polarity;
        this.index = it.source === 'pin' ? (settings.inBase + it.index) & 31 : irqFlagOf(it, machine);
        break;
      case 'in':
        this.kind = IN;
        this.source = it.source;
        this.operand = it.count;
        break;
      case 'out':
        this.kind = OUT;
        this.destination = it.destination;
        this.operand = it.count;
        break;
      case 'push':
      case 'pull':
        this.kind = it.op === 'push' ? PUSH : PULL;
        this.conditional = it.op === 'push' ? it.ifFull : it.ifEmpty;
        this.blocks = it.block;
        break;
      case 'mov':
        this.kind = it.source === 'y' && it.destination === 'y' && it.operation === '' ? NOP : MOV;
        this.source = it.source;
        this.destination = it.destination;
        this.operation = it.operation;
        break;
      case 'irq':
        this.kind = it.action === 'set' ? FLAG_SET : it.action === 'wait' ? FLAG_WAIT : FLAG_CLEAR;
        this.index = irqFlagOf(it, machine);
        break;
      case 'set':
        this.kind = SET;
        this.destination = it.destination;
        this.operand = it.value;
        break;
    }
  }
}
