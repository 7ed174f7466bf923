import { type SideSet, sideSetOf } from '../../../isa/pio.ts';
import { lowBits, rotateLeft } from '../../../sim/bits.ts';
import type { Device } from '../../../sim/device.ts';
import { DIVIDER_ONE } from './context.ts';

/** A run of pins, which wraps from 31 to 0. */
export interface PinGroup {
  readonly base: number;
  readonly mask: number;
}

/** One state machine's four configuration registers, spelled out. */
export interface Settings {
  /** In 256ths of a cycle. */
  readonly divider: number;
  readonly wrapTop: number;
  readonly wrapBottom: number;
  readonly sideSet: SideSet;
  readonly sideSetsDirections: boolean;
  readonly side: PinGroup;
  readonly out: PinGroup;
  readonly set: PinGroup;
  readonly inBase: number;
  readonly jumpPin: number;
  readonly sticky: boolean;
  /** The bit of OUT's data that enables its write to the pins, or -1. */
  readonly outEnableBit: number;
  readonly statusOfRx: boolean;
  readonly statusLevel: number;
  readonly autopush: boolean;
  readonly autopull: boolean;
  readonly pushThreshold: number;
  readonly pullThreshold: number;
  readonly inShiftsRight: boolean;
  readonly outShiftsRight: boolean;
  readonly txDepth: number;
  readonly rxDepth: number;
}

export const SETTINGS_REGISTERS = ['CLKDIV', 'EXECCTRL', 'SHIFTCTRL', 'PINCTRL'] as const;
const FIFO_DEPTH = 4;

function group(base: number, count: number): PinGroup {
  return { base, mask: rotateLeft(lowBits(count), base) };
}

/** Gives a function that reads machine `index`'s registers as they stand. */
export function settingsReader(device: Device, index: number): () => Settings {
  const fields = new Map(
    SETTINGS_REGISTERS.flatMap((name) => {
      const register = device.register(`SM${index}_${name}`);
      return register.def.fields.map((field) => [field.name, register.field(field.name)] as const);
    }),
  );
  const value = (name: string): number => fields.get(name)!.value;
  const on = (name: string): boolean => value(name) !== 0;
  const depth = (own: string, other: string): number => (on(other) ? 0 : on(own) ? 2 * FIFO_DEPTH : FIFO_DEPTH);

  return () => {
    const sideSet = sideSetOf(value('SIDESET_COUNT'), on('SIDE_EN'));
    return {
      divider: (value('INT') || 0x10000) * DIVIDER_ONE + value('FRAC'),
      wrapTop: value('WRAP_TOP'),
      wrapBottom: value('WRAP_BOTTOM'),
      sideSet,
      sideSetsDirections: on('SIDE_PINDIR'),
      side: group(value('SIDESET_BASE'), sideSet.bits),
      out: group(value('OUT_BASE'), value('OUT_COUNT')),
      set: group(value('SET_BASE'), Math.min(value('SET_COUNT'), 5)),
      inBase: value('IN_BASE'),
      jumpPin: value('JMP_PIN'),
      sticky: on('OUT_STICKY'),
      outEnableBit: on('INLINE_OUT_EN') ? value('OUT_EN_SEL') : -1,
      statusOfRx: on('STATUS_SEL'),
      statusLevel: value('STATUS_N'),
      autopush: on('AUTOPUSH'),
      autopull: on('AUTOPULL'),
      pushThreshold: value('PUSH_THRESH') || 32,
      pullThreshold: value('PULL_THRESH') || 32,
      inShiftsRight: on('IN_SHIFTDIR'),
      outShiftsRight: on('OUT_SHIFTDIR'),
      txDepth: depth('FJOIN_TX', 'FJOIN_RX'),
      rxDepth: depth('FJOIN_RX', 'FJOIN_TX'),
    };
  };
}
