import type { Cpu } from '../cpu/cpu.ts';
import { watchCode } from './invalidation.ts';
import { Jit, type JitWiring } from './jit.ts';

/** Gives each core a JIT. The result must be called whenever `Jit.review` is due. */
export function attachJits(cpus: readonly Cpu[], wiring: JitWiring): (addresses: readonly number[]) => void {
  const review = (addresses: readonly number[]): void => jits.forEach((jit) => jit.review(addresses));
  const jits = cpus.map((cpu) => (cpu.executor = new Jit(cpu, wiring, () => review([]))));
  watchCode(jits, wiring.arena, wiring.bus, wiring.shared.guards);
  return review;
}
