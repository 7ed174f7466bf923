import type { IrFunction } from '../ir/module.ts';

/**
 * Chooses how the spare bits of each phi of under 32 bits are filled, from how the phi is used. Extending it on the
 * way in usually costs nothing, since it comes from a load, a constant, or a value that was extended to be compared.
 */
export function chooseExtensions({ blocks }: IrFunction): Map<string, 'zero' | 'sign'> {
  const instructions = blocks.flatMap((block) => block.instructions);
  const chosen = new Map<string, 'zero' | 'sign'>();
  const open = new Set<string>();
  for (const { opcode, type, name } of instructions) {
    if (opcode !== 'phi' || type.kind !== 'int' || type.bits >= 32) continue;
    if (type.bits === 1) chosen.set(name!, 'zero');
    else open.add(name!);
  }
  for (const { opcode, operands, keywords } of open.size > 0 ? instructions : []) {
    const use = opcode === 'icmp' ? keywords[keywords.length - 1] : opcode;
    const isSigned = /^(sext|ashr|sdiv|srem|sitofp|s[lg][te])$/.test(use);
    if (!isSigned && !/^(zext|lshr|udiv|urem|uitofp|switch|eq|ne|u[lg][te])$/.test(use)) continue;
    for (const operand of operands) {
      if (operand.kind === 'local' && open.delete(operand.name)) chosen.set(operand.name, isSigned ? 'sign' : 'zero');
    }
  }
  return chosen;
}
