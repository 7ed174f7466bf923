// Which register a piece of C stands for: an address, an SDK macro, a member of an SDK structure, or its own name.
import { macroPrefix } from '../../firmware/headers/regs.ts';
import { registerAt } from '../../registers/lookup.ts';
import { RP2040_BLOCKS } from '../../registers/rp2040.ts';
import { INCLUDE_FOLDER } from '../../toolchain/sysroot.ts';
import type { Link } from './chain.ts';
import type { Declaration } from './declarations.ts';
import type { Scope } from './names.ts';

const WORD = 4;

/** Each result is `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`. */
export function registerNameAt(address: number | undefined): string | undefined {
  const found = address === undefined || address > 0xffffffff ? undefined : registerAt(address);
  return found && `${found.block.name}.${found.register.name}`;
}

/** For `UART_UARTFR_TXFF_BITS` and its like. Of two blocks of a kind, it names the first. */
export function registerOfMacro(macro: string): string | undefined {
  const stem = /^(\w+?)_(OFFSET|BITS|RESET|LSB|MSB|ACCESS|VALUE_\w+)$/.exec(macro)?.[1];
  for (const block of RP2040_BLOCKS) {
    const prefix = `${macroPrefix(block.name)}_`;
    if (!stem?.startsWith(prefix)) continue;
    const rest = stem.slice(prefix.length);
    const whole = block.registers.find(({ name }) => name === rest);
    if (whole) return `${block.name}.${whole.name}`;
    for (const register of block.registers) {
      const field = register.fields.find(({ name }) => `${register.name}_${name}` === rest);
      if (field) return `${block.name}.${register.name}.${field.name}`;
    }
  }
  return undefined;
}

/** For `SIO.GPIO_OUT`, as a comment might have it. */
export function registerOfPath([first, second, third]: readonly Link[]): string | undefined {
  const register = RP2040_BLOCKS.find(({ name }) => name === first.name)?.registers.find(
    ({ name }) => name === second?.name,
  );
  const field = register?.fields.find(({ name }) => name === third?.name);
  return register && [first.name, register.name, ...(field ? [field.name] : [])].join('.');
}

/** For `dma_hw->ch[2].read_addr`. An index that is not a constant counts as 0. */
export function registerOfMember([pointer, ...links]: readonly Link[], scope: Scope): string | undefined {
  let holder = scope.find(pointer.name);
  let address = holder?.kind === 'macro' ? scope.evaluate(pointer.name) : undefined;
  for (const { name, index } of links) {
    const structure = scope.structureOf(holder);
    const found = structure?.file.startsWith(INCLUDE_FOLDER) ? locate(structure, name, scope) : undefined;
    if (!found || address === undefined) return undefined;
    holder = found.member;
    address += found.offset + (scope.evaluate(index ?? '0') ?? 0) * elementSize(holder, scope);
  }
  return scope.structureOf(holder) ? undefined : registerNameAt(address);
}

/** The SDK's structures hold nothing but words. */
function elementSize(member: Declaration, scope: Scope): number {
  const structure = scope.structureOf({ ...member, value: undefined });
  if (!structure?.members) return WORD;
  const sizes = structure.members.map((inner) => sizeOf(inner, scope));
  return structure.isUnion ? Math.max(...sizes) : sizes.reduce((sum, size) => sum + size, 0);
}

function sizeOf(member: Declaration, scope: Scope): number {
  return elementSize(member, scope) * (scope.evaluate(member.value ?? '1') ?? 1);
}

function locate(
  structure: Declaration,
  name: string,
  scope: Scope,
): { member: Declaration; offset: number } | undefined {
  let offset = 0;
  for (const member of structure.members ?? []) {
    if (member.name === name) return { member, offset };
    const nested = member.name ? undefined : locate(member, name, scope);
    if (nested) return { member: nested.member, offset: offset + nested.offset };
    if (!structure.isUnion) offset += sizeOf(member, scope);
  }
  return undefined;
}
