import type { Machine } from '../../board/machine.ts';
import { Wave } from './wave.ts';

/** Records every pin of a machine from now on. */
export function tracePins(machine: Machine): Wave[] {
  const { scheduler } = machine;
  return machine.nets.map((net) => {
    const wave = new Wave();
    const record = (): void => wave.add(scheduler.now, net.level, net.high);
    record();
    net.observe(record, (count, timeOf) => wave.addTrain(count, timeOf));
    const lastChange = (): number => wave.times[wave.length - 1];
    machine.arena.keepNotes({
      save: lastChange,
      load(changed = 0) {
        wave.forgetAfter(scheduler.now);
        // A jump into the future has missed some changes, and what is left would be a lie.
        if (lastChange() < changed) wave.length = 0;
      },
    });
    machine.arena.onRestore(record);
    return wave;
  });
}
