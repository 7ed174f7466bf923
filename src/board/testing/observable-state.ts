import { createHash } from 'node:crypto';
import { RP2040_BLOCKS } from '../../registers/rp2040.ts';
import type { Machine } from '../machine.ts';

/** All that a program or a person could see of a machine, in a form whose differences read well. */
export function observableState(machine: Machine) {
  const registers: Record<string, number> = {};
  for (const block of RP2040_BLOCKS) {
    for (const { name, offset } of block.registers) {
      registers[`${block.name}.${name}`] = machine.peek(block.base + offset);
      registers[`${block.name}.${name} on core 1`] = machine.peek(block.base + offset, 4, 1);
    }
  }
  return {
    now: machine.now,
    cores: machine.cores.map((core) => ({ registers: [...core.registers], instructions: core.instructions })),
    pins: machine.nets.map((net) => net.level),
    sram: createHash('sha1').update(machine.chip.bus.sram).digest('hex'),
    registers,
  };
}
