// What each PIO instruction does, to the tick.
//
// The same code runs a machine in three ways. Live, it carries out the present cycle. Looking ahead, it assumes that
// nothing outside will change, notes what it assumed, queues its writes to pins, and stops short of anything else that
// others could see. Replaying, it covers ground that it has already looked over, and tells nobody.

import type { Arena } from '../../../sim/arena.ts';
import { lowBits, reverseBits, rotateLeft } from '../../../sim/bits.ts';
import type { Fifo } from '../../../sim/fifo.ts';
import * as at from './context.ts';
import type { EdgeLog } from './edge-log.ts';
import { type Flags, RX_STALL, TX_STALL } from './flags.ts';
import * as kinds from './micro-op.ts';
import type { PinQueue } from './pin-queue.ts';
import type { Program } from './program.ts';
import type { Synchroniser } from './synchroniser.ts';

// Local constants compile to immediates, which imported ones do not.
const { PC, X, Y, ISR, OSR, ISR_COUNT, OSR_COUNT, LATCH, DELAY, STALLED, LEVELS, DIRECTIONS, FRACTION, ROSE, FELL } =
  at;
const { DIVIDER_ONE, NO_WORD } = at;
type MicroOp = kinds.MicroOp;

export const LIVE = 0;
export const AHEAD = 1;
export const REPLAY = 2;

/** What a look ahead can depend on. */
export const SENSES_TX = 1;
export const SENSES_RX = 2;
export const SENSES_FLAGS = 4;
export const SENSES_PINS = 8;
export const SENSES_ALL = 15;

/** Why a run ended: it reached its limit or used its budget; it met work for a live run; it waits on the outside. */
export const PAUSED = 0;
export const HELD = 1;
export const BLOCKED = 2;

// An instruction gives the address that it jumps to, or one of these.
const CARRY_ON = -1;
const HOLD = -2;
const STALL = -3;
/** Stalled for this tick, but the next may go better with no help from outside. */
const RETRY = -4;
/** Like CARRY_ON, and its own delay does not count. */
const LATCHED = -5;

// Places in `notes`.
export const SENSED = 0;
/** Pins that nobody is looking at, whose changes of level are only noted in ROSE and FELL. */
export const UNSEEN = 1;
/** Pins that another machine may write too, so that a write counts even when it seems to change nothing. */
export const CONTESTED = 2;
/** The write that OUT_STICKY keeps asserting. */
export const STICKY_LEVEL_PINS = 3;
export const STICKY_DIRECTION_PINS = 4;
export const STICKY_BITS = 5;
const LEVEL_WRITES = 6;
const DIRECTION_WRITES = 7;

export interface InterpreterWiring {
  readonly program: Program;
  readonly tx: Fifo;
  readonly rx: Fifo;
  readonly flags: Flags;
  readonly inputs: Synchroniser;
  readonly queue: PinQueue;
  readonly edges: EdgeLog;
  readonly onReserved: (address: number) => void;
}

export class Interpreter {
  readonly notes: Int32Array;
  /** The unseen pins that the present instruction has changed. */
  private unseenChanges = 0;
  private readonly edges: EdgeLog;
  private readonly program: Program;
  private readonly tx: Fifo;
  private readonly rx: Fifo;
  private readonly flags: Flags;
  private readonly inputs: Synchroniser;
  private readonly queue: PinQueue;
  private readonly onReserved: (address: number) => void;

  constructor(arena: Arena, wiring: InterpreterWiring) {
    this.notes = arena.i32(8);
    this.edges = wiring.edges;
    this.program = wiring.program;
    this.tx = wiring.tx;
    this.rx = wiring.rx;
    this.flags = wiring.flags;
    this.inputs = wiring.inputs;
    this.queue = wiring.queue;
    this.onReserved = wiring.onReserved;
  }

  /** Runs the ticks up to and including cycle `limit`, or `budget` instructions if that is sooner. */
  run(context: at.Context, limit: number, budget: number, mode: number): number {
    const { program, notes, inputs, edges } = this;
    const { settings } = program;
    const s = context.words;
    const live = mode === LIVE;
    const period = settings.divider / DIVIDER_ONE;
    const refillAt = settings.autopull ? settings.pullThreshold : 33;
    // Times are counted from `origin`, where 256ths of a cycle are exact.
    const origin = context.tick[0];
    const end = limit + 1 - origin;
    const settled = inputs.settledFrom - origin;
    if (end <= 0) return PAUSED;
    if (s[DELAY] > 0 && s[OSR_COUNT] >= refillAt && this.hasData()) {
      if (!live) return HELD;
      this.refill(s);
    }
    /** The first tick that has not been run, and the tick of the next instruction. */
    let free = s[FRACTION] / DIVIDER_ONE;
    let time = free + s[DELAY] * period;
    let outcome = PAUSED;

    for (let left = budget; time < end && left > 0; left--) {
      const pc = s[PC];
      const latched = s[LATCH] !== NO_WORD;
      const op = latched ? program.decode(s[LATCH]) : program.at(pc);
      const refills = s[OSR_COUNT] >= refillAt && op.allowsRefill && this.hasData();
      let pins = 0;
      if (op.reads !== 0) {
        notes[SENSED] |= SENSES_PINS;
        pins = time >= settled ? inputs.newest : inputs.at(origin + Math.floor(time));
      }
      const next =
        refills && !live ? HOLD : op.kind <= kinds.NOP ? this.branch(s, op, pins) : this.execute(s, op, pins, live);
      if (next === HOLD) {
        outcome = HELD;
        break;
      }
      if (refills) this.refill(s);
      if (op.sidePins !== 0 && s[STALLED] === 0) this.write(s, settings.sideSetsDirections, op.sidePins, op.sideBits);
      if ((notes[LEVEL_WRITES] | notes[DIRECTION_WRITES]) !== 0 && this.enqueue(s, origin + Math.floor(time), mode))
        left = 0;
      if (this.unseenChanges !== 0) {
        if (this.unseenChanges & edges.pins) edges.add(origin, time, this.unseenChanges, s[LEVELS]);
        this.unseenChanges = 0;
      }

      time = free = time + period;
      if (next === STALL || next === RETRY) {
        s[STALLED] = 1;
        if (next === RETRY || (op.reads !== 0 && time - period < settled)) continue;
        outcome = BLOCKED;
        break;
      }
      s[STALLED] = 0;
      s[PC] = next >= 0 ? next : latched ? pc : program.after(pc);
      if (next === LATCHED) continue;
      s[LATCH] = NO_WORD;
      time += op.delay * period;

      // A count-down that jumps to itself is a long delay.
      const counter = op.kind === kinds.JUMP_X_DOWN ? X : op.kind === kinds.JUMP_Y_DOWN ? Y : 0;
      if (counter !== 0 && next === pc && !latched && time < end && (op.sidePins & notes[CONTESTED]) === 0) {
        const lap = (1 + op.delay) * period;
        const laps = Math.min(s[counter] >>> 0, Math.ceil((end - time) / lap));
        s[counter] -= laps;
        time += laps * lap;
        free += laps * lap;
      }
    }

    // Ticks of a delay that lie beyond the limit are still to come.
    const delay = time < end || time === free ? 0 : Math.floor((time - Math.max(free, end)) / period);
    s[DELAY] = delay;
    s[FRACTION] = 0;
    context.shift((time - delay * period) * DIVIDER_ONE);
    if (outcome === BLOCKED && mode !== AHEAD) context.skipPast(limit, settings.divider);
    return outcome;
  }

  private branch(s: Int32Array, op: MicroOp, pins: number): number {
    let taken = false;
    switch (op.kind) {
      case kinds.JUMP:
        taken = true;
        break;
      case kinds.JUMP_X_ZERO:
        taken = s[X] === 0;
        break;
      case kinds.JUMP_X_DOWN:
        taken = s[X]-- !== 0;
        break;
      case kinds.JUMP_Y_ZERO:
        taken = s[Y] === 0;
        break;
      case kinds.JUMP_Y_DOWN:
        taken = s[Y]-- !== 0;
        break;
      case kinds.JUMP_UNEQUAL:
        taken = s[X] !== s[Y];
        break;
      case kinds.JUMP_PIN:
        taken = ((pins >> op.index) & 1) !== 0;
        break;
      case kinds.JUMP_OSR_LEFT:
        taken = s[OSR_COUNT] < this.program.settings.pullThreshold;
        break;
    }
    return taken ? op.operand : CARRY_ON;
  }

  /** An instruction that gives HOLD has changed nothing. */
  private execute(s: Int32Array, op: MicroOp, pins: number, live: boolean): number {
    if (op.pins !== 0 && !live && this.program.settings.sticky) return HOLD;
    switch (op.kind) {
      case kinds.OUT:
        return this.shiftOut(s, op, live);
      case kinds.SET:
        return this.store(s, op, op.operand);
      case kinds.MOV: {
        const value = this.load(s, op, pins);
        return this.store(s, op, op.operation === '' ? value : op.operation === '~' ? ~value : reverseBits(value));
      }
      case kinds.IN:
        return this.shiftIn(s, op.operand, this.load(s, op, pins), live);
      case kinds.PUSH:
        return this.push(s, op, live);
      case kinds.PULL:
        return this.pull(s, op, live);
      case kinds.WAIT_PIN:
        return ((pins >> op.index) & 1) === op.operand ? CARRY_ON : STALL;
      case kinds.RESERVED:
        if (live) this.onReserved(s[PC]);
        return live ? CARRY_ON : HOLD;
      default:
        return this.useFlag(s, op, live);
    }
  }

  private load(s: Int32Array, op: MicroOp, pins: number): number {
    switch (op.source) {
      case 'pins':
        return rotateLeft(pins, 32 - op.index);
      case 'x':
        return s[X];
      case 'y':
        return s[Y];
      case 'isr':
        return s[ISR];
      case 'osr':
        return s[OSR];
      case 'status': {
        const { statusOfRx, statusLevel } = this.program.settings;
        this.notes[SENSED] |= statusOfRx ? SENSES_RX : SENSES_TX;
        return (statusOfRx ? this.rx : this.tx).length < statusLevel ? -1 : 0;
      }
      default:
        return 0;
    }
  }

  private store(s: Int32Array, op: MicroOp, value: number): number {
    switch (op.destination) {
      case 'x':
        s[X] = value;
        break;
      case 'y':
        s[Y] = value;
        break;
      case 'pins':
      case 'pindirs':
        this.output(s, op, value);
        break;
      case 'isr':
        s[ISR] = value;
        s[ISR_COUNT] = op.kind === kinds.OUT ? op.operand : 0;
        break;
      case 'osr':
        s[OSR] = value;
        s[OSR_COUNT] = 0;
        break;
      case 'pc':
        return value & 31;
      case 'exec':
        s[LATCH] = value & 0xffff;
        return LATCHED;
    }
    return CARRY_ON;
  }

  private shiftOut(s: Int32Array, op: MicroOp, live: boolean): number {
    const { autopull, pullThreshold, outShiftsRight } = this.program.settings;
    const count = op.operand;
    const total = Math.min(32, s[OSR_COUNT] + count);
    const refills = autopull && total >= pullThreshold && this.hasData();
    if (refills && !live) return HOLD;
    if (autopull && s[OSR_COUNT] >= pullThreshold) {
      // The OSR can be refilled as its last bits leave, but an empty one cannot be filled and shifted in one tick.
      if (!refills) return this.flagDebug(TX_STALL, live) ? STALL : HOLD;
      this.refill(s);
      return RETRY;
    }
    const osr = s[OSR];
    s[OSR] = count === 32 ? 0 : outShiftsRight ? osr >>> count : osr << count;
    s[OSR_COUNT] = total;
    if (refills) this.refill(s);
    return this.store(s, op, outShiftsRight ? osr & lowBits(count) : (osr >>> (32 - count)) | 0);
  }

  private shiftIn(s: Int32Array, count: number, value: number, live: boolean): number {
    const { autopush, pushThreshold, inShiftsRight } = this.program.settings;
    const total = Math.min(32, s[ISR_COUNT] + count);
    const pushes = autopush && total >= pushThreshold;
    if (pushes && !this.hasRoom()) return this.flagDebug(RX_STALL, live) ? STALL : HOLD;
    if (pushes && !live) return HOLD;
    if (count === 32) s[ISR] = value;
    else if (inShiftsRight) s[ISR] = (s[ISR] >>> count) | (value << (32 - count));
    else s[ISR] = (s[ISR] << count) | (value & lowBits(count));
    s[ISR_COUNT] = total;
    if (pushes) this.drain(s);
    return CARRY_ON;
  }

  private push(s: Int32Array, op: MicroOp, live: boolean): number {
    if (op.conditional && s[ISR_COUNT] < this.program.settings.pushThreshold) return CARRY_ON;
    const room = this.hasRoom();
    if (room ? !live : !this.flagDebug(RX_STALL, live)) return HOLD;
    if (!room && op.blocks) return STALL;
    this.drain(s);
    return CARRY_ON;
  }

  private pull(s: Int32Array, op: MicroOp, live: boolean): number {
    const { autopull, pullThreshold } = this.program.settings;
    if (op.conditional ? s[OSR_COUNT] < pullThreshold : autopull && s[OSR_COUNT] === 0) return CARRY_ON;
    if (this.hasData()) {
      if (!live) return HOLD;
      this.refill(s);
    } else if (op.blocks) {
      return this.flagDebug(TX_STALL, live) ? STALL : HOLD;
    } else {
      s[OSR] = s[X];
      s[OSR_COUNT] = 0;
    }
    return CARRY_ON;
  }

  private useFlag(s: Int32Array, op: MicroOp, live: boolean): number {
    const { flags } = this;
    const flag = 1 << op.index;
    if (op.kind === kinds.WAIT_FLAG || (op.kind === kinds.FLAG_WAIT && s[STALLED] !== 0)) {
      this.notes[SENSED] |= SENSES_FLAGS;
      if (((flags.irq >> op.index) & 1) !== op.operand) return STALL;
      if (op.operand === 0) return CARRY_ON;
    }
    if (!live) return HOLD;
    if (op.kind === kinds.FLAG_SET || op.kind === kinds.FLAG_WAIT) flags.raising |= flag;
    else flags.lowering |= flag;
    return op.kind === kinds.FLAG_WAIT ? RETRY : CARRY_ON;
  }

  /** Only this machine can take data away or fill the room, so only a "no" rests on the outside. */
  private hasData(): boolean {
    if (this.tx.empty) this.notes[SENSED] |= SENSES_TX;
    return !this.tx.empty;
  }

  private hasRoom(): boolean {
    if (this.rx.full) this.notes[SENSED] |= SENSES_RX;
    return !this.rx.full;
  }

  private refill(s: Int32Array): void {
    s[OSR] = this.tx.pop();
    s[OSR_COUNT] = 0;
  }

  /** A full FIFO drops the word. */
  private drain(s: Int32Array): void {
    this.rx.push(s[ISR]);
    s[ISR] = s[ISR_COUNT] = 0;
  }

  /** Whether the flag in FDEBUG is now set, which only a live run can bring about. */
  private flagDebug(field: number, live: boolean): boolean {
    const flag = field << this.program.machine;
    if (live) this.flags.debug |= flag;
    return (this.flags.debug & flag) !== 0;
  }

  private output(s: Int32Array, op: MicroOp, value: number): void {
    const { sticky, outEnableBit } = this.program.settings;
    const enabled = outEnableBit < 0 || op.kind !== kinds.OUT || ((value >> outEnableBit) & 1) !== 0;
    const directions = op.destination === 'pindirs';
    const pins = enabled ? op.pins : 0;
    const bits = rotateLeft(value, op.pinBase);
    this.write(s, directions, pins, bits);
    if (!sticky || op.pins === 0) return;
    this.notes[STICKY_LEVEL_PINS] = directions ? 0 : pins;
    this.notes[STICKY_DIRECTION_PINS] = directions ? pins : 0;
    this.notes[STICKY_BITS] = bits;
  }

  private write(s: Int32Array, directions: boolean, pins: number, bits: number): void {
    const { notes } = this;
    const changed = (s[directions ? DIRECTIONS : LEVELS] ^ bits) & pins;
    const counted = changed | (pins & notes[CONTESTED]);
    if (directions) {
      s[DIRECTIONS] ^= changed;
      notes[DIRECTION_WRITES] |= counted;
      return;
    }
    s[LEVELS] ^= changed;
    notes[LEVEL_WRITES] |= counted & ~notes[UNSEEN];
    const unseen = changed & notes[UNSEEN];
    if (unseen === 0) return;
    this.unseenChanges |= unseen;
    s[ROSE] |= unseen & bits;
    s[FELL] |= unseen & ~bits;
  }

  /** Queues the writes of one instruction. True when there is no room for more. */
  private enqueue(s: Int32Array, cycle: number, mode: number): boolean {
    const { notes, queue } = this;
    const directions = notes[DIRECTION_WRITES];
    // A pin that is turned round takes its level with it, seen or not.
    const levels = notes[LEVEL_WRITES] | (directions & notes[UNSEEN]);
    notes[LEVEL_WRITES] = notes[DIRECTION_WRITES] = 0;
    if (mode === REPLAY) return false;
    queue.push(cycle, levels, s[LEVELS], directions, s[DIRECTIONS]);
    return queue.full;
  }
}
