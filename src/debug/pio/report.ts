// What a PIO state machine holds and is doing, in terms fit to show. Looking changes nothing.
import type { Machine } from '../../board/machine.ts';
import { ALL_PINS, PIN_COUNT, PinFunction } from '../../chip/peripherals/gpio/port.ts';
import * as at from '../../chip/peripherals/pio/context.ts';
import * as kinds from '../../chip/peripherals/pio/micro-op.ts';
import type { StateMachine } from '../../chip/peripherals/pio/state-machine.ts';
import { disassemblePio } from '../../isa/pio.ts';
import type { Level } from '../../sim/net.ts';

export type Activity = 'off' | 'running' | 'stalled';

export type Stall =
  /** `over` once the word or the room that it needs has come. */
  | { readonly on: 'tx' | 'rx'; readonly over: boolean }
  | { readonly on: 'pin' | 'flag'; readonly index: number; readonly level: number };

export interface ListingLine {
  readonly address: number;
  readonly word: number;
  readonly text: string;
  /** Whether the machine can get there from where it is. */
  readonly reachable: boolean;
}

export interface ShiftRegister {
  readonly value: number;
  /** Bits shifted in, or out, since it was last emptied or filled. */
  readonly count: number;
  readonly threshold: number;
  readonly shiftsRight: boolean;
  /** Autopush or autopull. */
  readonly automatic: boolean;
}

export interface Queue {
  /** Oldest first. */
  readonly words: readonly number[];
  readonly depth: number;
}

export interface PinUse {
  readonly pin: number;
  readonly level: Level;
  /** Why the machine's writes to it do not come out, if they do not. */
  readonly blocked: 'function' | 'direction' | null;
}

export interface MachineReport {
  readonly activity: Activity;
  readonly enabled: boolean;
  readonly stall: Stall | null;
  readonly pc: number;
  /** An instruction from INSTR or an EXEC, which goes ahead of the one at `pc`. */
  readonly inserted: string | null;
  /** Ticks still to sit out before the next instruction. */
  readonly delay: number;
  readonly listing: readonly ListingLine[];
  readonly wrap: { readonly bottom: number; readonly top: number };
  readonly hz: number;
  readonly x: number;
  readonly y: number;
  readonly isr: ShiftRegister;
  readonly osr: ShiftRegister;
  readonly tx: Queue;
  readonly rx: Queue;
  /** Those that its program writes or reads. */
  readonly pins: readonly PinUse[];
}

/** Reads of more pins than this take in the whole port, and say nothing about which matter. */
const MOST_PINS_READ = 16;

export function activityOf({ state, present }: StateMachine): Activity {
  if (state.forced !== at.NO_WORD) return 'stalled';
  return !state.enabled ? 'off' : present.words[at.STALLED] !== 0 ? 'stalled' : 'running';
}

export function reportStateMachine(machine: Machine, block: number, index: number): MachineReport {
  const { memory, machines, clock } = machine.chip.pio[block];
  const sm = machines[index];
  const { program, state, pc } = sm;
  const { settings } = program;
  const s = sm.present.words;
  const inserted = state.forced !== at.NO_WORD ? state.forced : s[at.LATCH];
  const { addresses, reads, writes } = program.reach(pc, [inserted]);
  const activity = activityOf(sm);
  const op = inserted === at.NO_WORD ? program.at(pc) : program.decode(inserted);
  const text = (word: number): string => disassemblePio(word, settings.sideSet);
  return {
    activity,
    enabled: state.enabled,
    stall: activity === 'stalled' ? stallOf(sm, op) : null,
    pc,
    inserted: inserted === at.NO_WORD ? null : text(inserted),
    delay: s[at.DELAY],
    // Empty memory reads as `jmp 0`, which is worth a line only where a program runs into it.
    listing: [...memory]
      .map((word, address) => ({ address, word, text: text(word), reachable: ((addresses >>> address) & 1) === 1 }))
      .filter(({ word, reachable }) => word !== 0 || (reachable && activity !== 'off')),
    wrap: { bottom: settings.wrapBottom, top: settings.wrapTop },
    hz: (clock.hz * at.DIVIDER_ONE) / settings.divider,
    x: s[at.X] >>> 0,
    y: s[at.Y] >>> 0,
    isr: {
      value: s[at.ISR] >>> 0,
      count: s[at.ISR_COUNT],
      threshold: settings.pushThreshold,
      shiftsRight: settings.inShiftsRight,
      automatic: settings.autopush,
    },
    osr: {
      value: s[at.OSR] >>> 0,
      count: s[at.OSR_COUNT],
      threshold: settings.pullThreshold,
      shiftsRight: settings.outShiftsRight,
      automatic: settings.autopull,
    },
    tx: { words: sm.tx.toArray(), depth: sm.tx.depth },
    rx: { words: sm.rx.toArray(), depth: sm.rx.depth },
    pins: pinUses(machine, block, reads, writes),
  };
}

function stallOf({ tx, rx }: StateMachine, { kind, index, operand }: kinds.MicroOp): Stall {
  if (kind === kinds.OUT || kind === kinds.PULL) return { on: 'tx', over: !tx.empty };
  if (kind === kinds.IN || kind === kinds.PUSH) return { on: 'rx', over: !rx.full };
  return { on: kind === kinds.WAIT_PIN ? 'pin' : 'flag', index, level: operand };
}

function pinUses({ chip, nets }: Machine, block: number, reads: number, writes: number): PinUse[] {
  const { selected, enables } = chip.gpio.port(block === 0 ? PinFunction.Pio0 : PinFunction.Pio1);
  const pinsOf = (mask: number): number[] => [...Array(PIN_COUNT).keys()].filter((pin) => (mask >>> pin) & 1);
  const read = pinsOf(reads & ALL_PINS).length > MOST_PINS_READ ? 0 : reads;
  const blockage = (bit: number): PinUse['blocked'] => {
    if ((writes & bit) === 0) return null;
    return (selected & bit) === 0 ? 'function' : ((enables | reads) & bit) === 0 ? 'direction' : null;
  };
  return pinsOf(read | writes).map((pin) => ({ pin, level: nets[pin].level, blocked: blockage(1 << pin) }));
}
