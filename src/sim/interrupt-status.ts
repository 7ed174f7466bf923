import type { Device } from './device.ts';

/**
 * The RP2040's usual interrupt registers: INTS is the raw INTR masked by INTE, plus whatever INTF forces.
 * Returns the function to call after changing INTR.
 */
export function interruptStatus(device: Device, raise: (status: number) => void): () => void {
  const [raw, enable, force] = ['INTR', 'INTE', 'INTF'].map((name) => device.register(name));
  const status = (): number => (raw.peek() & enable.value) | force.value;
  const update = (): void => raise(status());
  device.register('INTS').computed(status);
  for (const register of [raw, enable, force]) register.onWrite(update);
  device.onReset(update);
  return update;
}
