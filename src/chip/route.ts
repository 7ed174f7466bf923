import type { Device } from '../sim/device.ts';
import { Alias, type Register } from '../sim/register.ts';
import type { Master } from './bus-types.ts';

/** A device at its address. */
export interface Mapping {
  readonly name: string;
  readonly base: number;
  readonly device: Device;
}

export type ReadWatcher = () => void;
export type WriteWatcher = (value: number, alias: Alias, master: Master) => void;

/**
 * Watches register accesses without changing them. It is asked once what to do before the accesses to a register, which
 * is undefined for a gap in the block.
 */
export type RegisterWatcher = (
  mapping: Mapping,
  register: Register | undefined,
) => { readonly read?: ReadWatcher; readonly write?: WriteWatcher };

const CORE_LOCAL = 0xd0000000;

export function registerAt({ device }: Mapping, address: number): Register | undefined {
  return device.at(address & (address >= CORE_LOCAL ? 0xfffc : 0xffc));
}

/** All that the bus needs to know of one word among the registers, worked out once. */
export class Route {
  /** As a signed word, which JavaScript engines compare fastest. */
  readonly address: number;
  readonly device: Device;
  readonly register: Register | undefined;
  readonly alias: Alias;
  readonly beforeRead: readonly ReadWatcher[];
  readonly beforeWrite: readonly WriteWatcher[];

  constructor(address: number, mapping: Mapping, watchers: readonly RegisterWatcher[]) {
    this.address = address | 0;
    this.device = mapping.device;
    this.register = registerAt(mapping, address);
    this.alias = address >= CORE_LOCAL ? Alias.Plain : (address >>> 12) & 3;
    const bound = watchers.map((watcher) => watcher(mapping, this.register));
    this.beforeRead = bound.flatMap(({ read }) => read ?? []);
    this.beforeWrite = bound.flatMap(({ write }) => write ?? []);
  }
}
