// The power-on state machine. Its stages start in order, so restarting one restarts all that follow it.
//
// Not modelled: the time that the sequence takes, and forcing off any stage but a core.
import { PSM } from '../../../registers/rp2040/psm.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Device } from '../../../sim/device.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Core } from '../../cpu/types.ts';

export interface PsmWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** The blocks that each stage resets, by the name of its field. */
  readonly stages: Readonly<Record<string, readonly Device[]>>;
  readonly cores: readonly Core[];
  readonly warn: Warn;
}

export interface Psm {
  readonly device: Device;
  /** Runs the whole sequence. */
  powerOn(): void;
  /** Runs it from the first stage chosen in WDSEL. */
  watchdogFired(): void;
}

export function createPsm({ arena, scheduler, stages, cores, warn }: PsmWiring): Psm {
  const device = new Device(arena, PSM);
  const [forcedOff, chosen] = [device.register('FRCE_OFF'), device.register('WDSEL')];
  const coreBits = cores.map(({ index }) => forcedOff.field(`PROC${index}`));
  const allStages = forcedOff.def.masks['read-write'];
  const holdCores = (): void => cores.forEach((core, n) => core.hold(coreBits[n].on));
  // A core may be switching itself off, so the change waits for the end of the instruction.
  const changed = scheduler.event(holdCores);

  forcedOff.onWrite((word) => {
    changed.after(0);
    const ignored = forcedOff.def.fields.find(({ name, mask }) => word & mask && !name.startsWith('PROC'));
    if (!ignored) return;
    warn({
      id: 'not-modelled',
      message: `Forcing ${ignored.name} off is not modelled, so it keeps running.`,
      fix: 'Only PROC0 and PROC1 can be forced off here.',
      register: 'PSM.FRCE_OFF',
    });
  });
  device.register('DONE').computed(() => allStages & ~forcedOff.value);

  function restart(selection: number): void {
    const restarted = forcedOff.def.fields.filter(({ mask }) => selection & (2 * mask - 1));
    const restartedCores = cores.filter(({ index }) => restarted.some(({ name }) => name === `PROC${index}`));
    for (const core of restartedCores) core.hold(true);
    for (const { name } of restarted) for (const block of stages[name] ?? []) block.reset();
    if (restartedCores.length === cores.length) device.reset();
    holdCores();
  }

  return { device, powerOn: () => restart(allStages), watchdogFired: () => restart(chosen.value) };
}
