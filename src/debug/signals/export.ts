import type { Machine } from '../../board/machine.ts';
import { type VcdValue, VcdWriter } from '../../formats/vcd.ts';
import { Level } from '../../sim/net.ts';
import type { Wave } from './wave.ts';

const VALUES: Readonly<Record<Level, VcdValue>> = {
  [Level.Low]: '0',
  [Level.High]: '1',
  [Level.Floating]: 'z',
  [Level.Contended]: 'x',
  [Level.Analog]: 'x',
};

/** Writes every pin from now on. Returns the way to finish. */
export function streamVcd(machine: Machine, write: (text: string) => void): () => void {
  const writer = new VcdWriter(
    machine.nets.map((_, pin) => `GP${pin}`),
    write,
  );
  // Each net's changes come in order, but one net may be heard later than another until the run settles.
  let changes: { time: number; pin: number; level: Level }[] = [];
  const flush = (): void => {
    for (const { time, pin, level } of changes.sort((a, b) => a.time - b.time)) writer.change(time, pin, VALUES[level]);
    changes = [];
  };
  const stops = machine.nets.map((net, pin) => {
    const record = (): void => void changes.push({ time: machine.now, pin, level: net.level });
    record();
    return net.observe(record);
  });
  machine.scheduler.onSettle(flush);
  return () => {
    stops.forEach((stop) => stop());
    flush();
    writer.end(machine.now);
  };
}

/** What is remembered of some pins. It ends at `now`, or sooner if one of the waves does. */
export function exportVcd(waves: readonly Wave[], pins: readonly number[], now: number): string {
  const end = Math.min(now, ...pins.map((pin) => waves[pin].until));
  const chunks: string[] = [];
  const writer = new VcdWriter(
    pins.map((pin) => `GP${pin}`),
    (text) => chunks.push(text),
  );
  const changes = pins.flatMap((pin, signal) =>
    Array.from({ length: waves[pin].indexAt(end) + 1 }, (_, i) => ({
      time: waves[pin].times[i],
      signal,
      level: waves[pin].level(i),
    })),
  );
  for (const { time, signal, level } of changes.sort((a, b) => a.time - b.time))
    writer.change(time, signal, VALUES[level]);
  writer.end(end);
  return chunks.join('');
}
