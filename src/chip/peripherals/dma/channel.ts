import { findRegister } from '../../../registers/lookup.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { AccessSize } from '../../bus-types.ts';

export const CHANNEL_COUNT = 12;
export const CHANNEL_STRIDE = 0x40;
export const DMA_BASE = findRegister('DMA.CH0_READ_ADDR').address;

/** The values of TREQ_SEL beyond the peripherals' requests. */
export const FIRST_TIMER_REQUEST = 0x3b;
export const PERMANENT_REQUEST = 0x3f;

function controlField(name: string): { mask: number; lsb: number } {
  const { mask, lsb } = findRegister(`DMA.CH0_CTRL_TRIG.${name}`).field!;
  return { mask: mask | 0, lsb };
}

export const EN = controlField('EN').mask;
export const HIGH_PRIORITY = controlField('HIGH_PRIORITY').mask;
export const INCR_READ = controlField('INCR_READ').mask;
export const INCR_WRITE = controlField('INCR_WRITE').mask;
export const RING_SEL = controlField('RING_SEL').mask;
export const IRQ_QUIET = controlField('IRQ_QUIET').mask;
export const BSWAP = controlField('BSWAP').mask;
export const SNIFF_EN = controlField('SNIFF_EN').mask;
export const BUSY = controlField('BUSY').mask;
export const WRITE_ERROR = controlField('WRITE_ERROR').mask;
export const READ_ERROR = controlField('READ_ERROR').mask;
export const AHB_ERROR = controlField('AHB_ERROR').mask;
export const DATA_SIZE = controlField('DATA_SIZE');
export const RING_SIZE = controlField('RING_SIZE');
export const CHAIN_TO = controlField('CHAIN_TO');
export const TREQ_SEL = controlField('TREQ_SEL');

const LAYOUT = {
  /** CTRL as it reads, status bits included. */
  control: 'i32',
  readAddress: 'u32',
  writeAddress: 'u32',
  remaining: 'u32',
  /** What TRANS_COUNT was last given, which each trigger copies to `remaining`. */
  reload: 'u32',
  /** Pulses heard and not yet answered with a transfer. */
  credits: 'i32',
  /** The first cycle on which the next transfer may happen. */
  notBefore: 'f64',
  /** Where the latest sequence began, and its length. */
  firstRead: 'u32',
  firstWrite: 'u32',
  length: 'u32',
  /** Its transfers so far, and the cycles on which it began and ended. */
  moved: 'u32',
  startedAt: 'f64',
  endedAt: 'f64',
} as const;

/** One channel's registers, and what its control word means. */
export class Channel {
  readonly state;
  readonly bit: number;

  constructor(
    arena: Arena,
    readonly index: number,
  ) {
    this.state = arena.struct(LAYOUT);
    this.bit = 1 << index;
  }

  /** Whether any of these bits of CTRL is set. */
  has(bits: number): boolean {
    return (this.state.control & bits) !== 0;
  }

  /** Triggered, unfinished and not paused. */
  get active(): boolean {
    return (this.state.control & (BUSY | EN)) === (BUSY | EN);
  }

  /** In bytes. The reserved fourth value acts as a word. */
  get size(): AccessSize {
    const code = (this.state.control & DATA_SIZE.mask) >> DATA_SIZE.lsb;
    return code === 0 ? 1 : code === 1 ? 2 : 4;
  }

  get request(): number {
    return (this.state.control & TREQ_SEL.mask) >> TREQ_SEL.lsb;
  }

  get chainTo(): number {
    return (this.state.control & CHAIN_TO.mask) >> CHAIN_TO.lsb;
  }

  /** 0 without a ring. */
  get ringBytes(): number {
    return (1 << ((this.state.control & RING_SIZE.mask) >> RING_SIZE.lsb)) & ~1;
  }

  /** Moves both addresses on by one transfer. Inside a ring only the low bits change. */
  advance(): void {
    const { state, size } = this;
    const { control } = state;
    const ring = this.ringBytes - 1;
    if (control & INCR_READ) state.readAddress = stepped(state.readAddress, size, control & RING_SEL ? -1 : ring);
    if (control & INCR_WRITE) state.writeAddress = stepped(state.writeAddress, size, control & RING_SEL ? ring : -1);
  }
}

/** `changing` has a 1 for each bit of the address that may change. */
export function stepped(address: number, size: number, changing: number): number {
  return (address & ~changing) | ((address + size) & changing);
}
