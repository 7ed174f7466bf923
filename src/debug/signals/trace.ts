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
    machine.arena.onRestore(() => {
      wave.forgetAfter(scheduler.now);
      record();
    });
    return wave;
  });
}
