// Each pin's two levels and two edges, and the three listeners that choose among them.
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Register } from '../../../sim/register.ts';
import { PIN_COUNT } from './port.ts';

const LISTENERS = ['PROC0', 'PROC1', 'DORMANT_WAKE'];
const WORDS = [0, 1, 2, 3];
const LEVEL_LOW = 1;
const LEVEL_HIGH = 2;
const LEVELS = LEVEL_LOW | LEVEL_HIGH;
const LEVEL_TO_EDGE = 2;

export interface PinInterrupts {
  hearLevel(pin: number, high: number): void;
  /** The pins with an event that some listener has enabled. */
  enabledPins(): number;
}

/** `lines` go to core 0, core 1 and the oscillators. */
export function addPinInterrupts(arena: Arena, device: Device, lines: readonly Line[]): PinInterrupts {
  const family = (name: string): Register[] => WORDS.map((n) => device.register(`${name}${n}`));
  const raw = family('INTR');
  /** The events that any listener has enabled. */
  const wanted = arena.i32(WORDS.length);
  const enabled = arena.i32(1);
  const listeners = LISTENERS.map((name) => ({ enable: family(`${name}_INTE`), force: family(`${name}_INTF`) }));
  const status = (listener: number, n: number): number =>
    (raw[n].value & listeners[listener].enable[n].value) | listeners[listener].force[n].value;

  function raise(): void {
    for (let i = 0; i < lines.length; i++)
      lines[i].set((status(i, 0) | status(i, 1) | status(i, 2) | status(i, 3)) !== 0);
  }
  function configure(): void {
    for (const n of WORDS) wanted[n] = listeners.reduce((all, { enable }) => all | enable[n].value, 0);
    enabled[0] = 0;
    for (let pin = 0; pin < PIN_COUNT; pin++) if ((wanted[pin >> 3] >>> (4 * pin)) & 15) enabled[0] |= 1 << pin;
    raise();
  }

  LISTENERS.forEach((name, i) =>
    family(`${name}_INTS`).forEach((register, n) => register.computed(() => status(i, n))),
  );
  for (const register of listeners.flatMap(({ enable, force }) => [...enable, ...force])) register.onWrite(configure);
  for (const register of raw) register.onWrite(raise);
  device.onReset(configure);

  function hearLevel(pin: number, high: number): void {
    const register = raw[pin >> 3];
    const shift = (pin & 7) << 2;
    const word = register.value;
    const before = (word >>> shift) & LEVELS;
    const level = high ? LEVEL_HIGH : LEVEL_LOW;
    if (level === before) return;
    // Just after a reset there is no earlier level, and so no edge.
    const events = before === 0 ? level : level | (level << LEVEL_TO_EDGE);
    register.value = (word & ~(LEVELS << shift)) | (events << shift);
    if ((wanted[pin >> 3] >>> shift) & 15) raise();
  }

  return { hearLevel, enabledPins: () => enabled[0] };
}
