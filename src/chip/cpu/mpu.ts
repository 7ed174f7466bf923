// The memory protection unit: eight regions of 256 bytes or more, each in eight parts that can be left out.
//
// Not modelled: the cache and sharing attributes, which have no effect on this chip.

import type { Arena } from '../../sim/arena.ts';
import type { Device } from '../../sim/device.ts';
import type { Register } from '../../sim/register.ts';
import { SRAM_BASE } from '../bus-types.ts';
import type { AccessKind } from './fault.ts';
import { GUARD_MPU, type Guards } from './guards.ts';
import { HARD_FAULT, NMI } from './nvic.ts';
import { type CoreState, IPSR } from './state.ts';

/** Permissions never change within this many bytes. */
export const MPU_GRAIN = 32;
const REGIONS = 8;
const ENABLE = 1;
const IN_FAULT_HANDLERS = 2;
const DEFAULT_MAP = 4;
const BASE_VALID = 0x10;
const EXECUTE_NEVER = 1 << 28;
const ATTRIBUTE_BITS = 0x1707ff3f;
/** By the AP field: what privileged code may do, then unprivileged code. */
// prettier-ignore
const PERMISSIONS = [['', ''], ['rw', ''], ['rw', 'r'], ['rw', 'rw'], ['', ''], ['r', ''], ['r', 'r'], ['r', 'r']];

interface Region {
  readonly start: number;
  readonly size: number;
  readonly attributes: number;
}

export class Mpu {
  /** Hears that what the MPU allows may have changed. */
  onChange: () => void = () => {};
  enabled = false;
  /** The enabled regions, highest priority first. Like `enabled`, it is worked out from the registers. */
  private regions: Region[] = [];
  private onlySram = false;
  private readonly control: Register;
  private readonly bases: Uint32Array;
  private readonly attributes: Uint32Array;

  constructor(
    arena: Arena,
    private readonly state: CoreState,
    ppb: Device,
    private readonly guards: Guards,
  ) {
    const bases = (this.bases = arena.u32(REGIONS));
    const attributes = (this.attributes = arena.u32(REGIONS));
    const number = ppb.register('MPU_RNR');
    const selected = (): number => number.value % REGIONS;
    this.control = ppb.register('MPU_CTRL').onWrite(() => this.refresh());
    ppb
      .register('MPU_RBAR')
      .computed(() => bases[selected()] | number.value)
      .onWrite((written) => {
        if (written & BASE_VALID) number.value = written & 0xf;
        bases[selected()] = written & ~0xff;
        this.refresh();
      });
    ppb
      .register('MPU_RASR')
      .computed(() => attributes[selected()])
      .onWrite((written) => {
        attributes[selected()] = written & ATTRIBUTE_BITS;
        this.refresh();
      });
    ppb.onReset(() => {
      bases.fill(0);
      attributes.fill(0);
      this.refresh();
    });
    arena.onRestore(() => this.refresh());
  }

  /** False when only guarded words of SRAM can be forbidden, as with a stack guard. */
  get checksEverything(): boolean {
    return this.enabled && !(this.onlySram && this.state.privileged);
  }

  allows(address: number, access: AccessKind): boolean {
    const { state, control } = this;
    const exception = state.words[IPSR];
    if ((exception === NMI || exception === HARD_FAULT) && !(control.value & IN_FAULT_HANDLERS)) return true;
    for (const { start, size, attributes } of this.regions) {
      if (address < start || address >= start + size) continue;
      if (attributes & (0x100 << Math.floor(((address - start) * 8) / size))) continue;
      if (access === 'fetch' && attributes & EXECUTE_NEVER) return false;
      return PERMISSIONS[(attributes >> 24) & 7][state.privileged ? 0 : 1].includes(access === 'write' ? 'w' : 'r');
    }
    return state.privileged && (control.value & DEFAULT_MAP) !== 0;
  }

  private refresh(): void {
    const enabled = (this.control.value & ENABLE) !== 0;
    const regions: Region[] = [];
    for (let n = REGIONS - 1; n >= 0 && enabled; n--) {
      const attributes = this.attributes[n];
      const size = 2 ** (Math.max((attributes >> 1) & 31, 7) + 1);
      if (attributes & ENABLE) regions.push({ start: this.bases[n] - (this.bases[n] % size), size, attributes });
    }
    const onlySram =
      (this.control.value & DEFAULT_MAP) !== 0 &&
      regions.every(({ start, size }) => start >>> 24 === SRAM_BASE >>> 24 && size <= 1 << 24);
    const unchanged = JSON.stringify([this.enabled, this.onlySram, this.regions]);
    if (unchanged === JSON.stringify([enabled, onlySram, regions])) return;
    this.enabled = enabled;
    this.regions = regions;
    this.onlySram = onlySram;
    this.markGuards();
    this.onChange();
  }

  private markGuards(): void {
    const guard = GUARD_MPU << this.state.index;
    this.guards.clear(guard);
    if (!this.onlySram) return;
    for (const { start, size, attributes } of this.regions) {
      for (let part = 0; part < 8; part++) {
        const offset = start - SRAM_BASE + (part * size) / 8;
        if (!(attributes & (0x100 << part))) this.guards.mark(guard, offset, offset + size / 8);
      }
    }
  }
}
