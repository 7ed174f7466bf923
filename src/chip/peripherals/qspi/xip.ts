// Execute in place: the flash's four address aliases, the cache's counters, and the cache as SRAM.
//
// Following the cache costs time on every fetch. So it is followed through start-up, and after that only if the
// program has used a counter.
//
// Not modelled: the time that a miss takes, and the cache's data. A read never gives stale bytes, and a line that
// happens to be cached does not save a program that reads flash while it is being written.

import { CACHE_RAM } from '../../../formats/memory-layout.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import { Line } from '../../../sim/line.ts';
import type { PagedMemory } from '../../../sim/paged-memory.ts';
import type { Warn } from '../../../sim/warning.ts';
import { type AccessSize, BUS_FAULT, type XipWindow } from '../../bus-types.ts';
import { CacheTags } from './cache-tags.ts';
import type { FlashReader } from './flash-reader.ts';

/** Enough for the SDK's start-up code to reach main. */
export const ACCESSES_FOLLOWED_UNASKED = 16384;
const MOST_COUNTED = 0xffffffff;
/** Bits 24 and 25 of the address choose the alias. */
const NO_ALLOCATE = 1 << 24;
const NO_LOOKUP = 1 << 25;

export interface XipWiring {
  readonly arena: Arena;
  readonly device: Device;
  readonly memory: PagedMemory;
  readonly reader: FlashReader;
  readonly warn: Warn;
}

/** The bytes of `word` that a narrow access at `address` sees. */
export function bytesOf(word: number, address: number, size: AccessSize): number {
  return size === 4 ? word : (word >>> (8 * (address & 3))) & ((1 << (8 * size)) - 1);
}

export function createXip({ arena, device, memory, reader, warn }: XipWiring): XipWindow {
  const direct = new Line(arena);
  const tags = new CacheTags(arena);
  const ram = arena.u8(CACHE_RAM.size);
  const ramWords = new Uint32Array(ram.buffer, ram.byteOffset, ram.length / 4);
  const state = arena.struct({ asked: 'bool', lapsed: 'bool' });
  const lastFetched = arena.u32(2);
  const [enabled, strict, poweredDown] = ['EN', 'ERR_BADWRITE', 'POWER_DOWN'].map((name) => device.field('CTRL', name));
  const [hits, accesses] = [device.register('CTR_HIT'), device.register('CTR_ACC')];

  const isRam = (address: number): boolean => address >= CACHE_RAM.start;
  const ramUsable = (): boolean => !enabled.on && !poweredDown.on;
  const review = (): void => direct.set(reader.sound.high && state.lapsed);

  function count(address: number): void {
    if (state.lapsed) return;
    if (accesses.value < MOST_COUNTED) accesses.value++;
    if (enabled.on) {
      if (!(address & NO_LOOKUP) && tags.has(address) && hits.value < MOST_COUNTED) hits.value++;
      if (!(address & NO_ALLOCATE)) tags.use(address);
    }
    if (state.asked || accesses.value < ACCESSES_FOLLOWED_UNASKED) return;
    state.lapsed = true;
    review();
  }

  function follow(): void {
    state.asked = true;
    state.lapsed = false;
    review();
  }

  function peek(address: number, size: AccessSize): number {
    return bytesOf(isRam(address) ? ramWords[(address % ram.length) >> 2] : reader.peek(address), address, size);
  }

  function read(address: number, size: AccessSize): number {
    if (isRam(address)) return ramUsable() ? peek(address, size) : BUS_FAULT;
    count(address);
    return bytesOf(reader.read(address), address, size);
  }

  for (const counter of [hits, accesses]) {
    counter.onWrite(() => {
      counter.value = 0;
      follow();
    });
    counter.afterRead(() => {
      if (state.lapsed) {
        warn({
          id: 'not-modelled',
          message: `The cache counters stopped after ${ACCESSES_FOLLOWED_UNASKED} accesses, since nothing had used them.`,
          fix: 'Write to CTR_ACC and CTR_HIT before the code that you want to measure. They count from then on.',
          register: 'XIP_CTRL.CTR_ACC',
        });
      }
      follow();
    });
  }
  device.register('CTRL').onWrite(() => {
    if (poweredDown.on) enabled.on = false;
  });
  device.register('FLUSH').onWrite((written) => {
    if (written & 1) tags.flush();
  });
  device.onReset(() => {
    tags.flush();
    state.zero();
    lastFetched.fill(0);
    review();
  });
  reader.sound.onChange(review);

  return {
    flash: memory,
    direct,
    peek,
    read,
    fetch(address, master) {
      if (isRam(address)) return read(address, 2);
      if (!reader.mapped) {
        reader.complain(address);
        return BUS_FAULT;
      }
      // A core fetches a word at a time, so the second half of one costs no access.
      if (!state.lapsed) {
        const secondHalf = address & 2 && lastFetched[master & 1] === address - 2;
        lastFetched[master & 1] = address;
        if (!secondHalf) count(address);
      }
      return bytesOf(reader.read(address), address, 2);
    },
    write(address, size, value) {
      if (isRam(address)) {
        if (!ramUsable()) return false;
        for (let i = 0; i < size; i++) ram[(address + i) % ram.length] = value >>> (8 * i);
        return true;
      }
      if (address & (NO_ALLOCATE | NO_LOOKUP)) return !strict.on;
      tags.drop(address);
      return true;
    },
  };
}
