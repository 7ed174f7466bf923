// Directives that are particular to ARM.

import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import { patchInstruction, startInstruction } from '../instruction.ts';
import { writePool } from '../literal-pool.ts';
import { parseRegister } from '../operands.ts';
import { named } from './data.ts';

export function defineRegisterAlias(name: string, cursor: Cursor, assembly: Assembly): void {
  assembly.registerAliases.set(name, parseRegister(cursor, assembly));
}

function refuseArmCode(): never {
  throw new AssemblyError('the Cortex-M0+ runs only Thumb code', undefined, 'Use .thumb in place of this line.');
}

function rawInstructions(fixedSize?: number): Directive {
  return (cursor, assembly) =>
    cursor.list(() => {
      const word = parseNumber(cursor, assembly, 0, fixedSize === 2 ? 0xffff : 0xffffffff);
      const size = fixedSize ?? (word > 0xffff ? 4 : 2);
      patchInstruction(assembly.section, startInstruction(size, assembly), size, word);
    });
}

const ignore: Directive = (cursor) => void cursor.rest();

export const TARGET_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.syntax': (cursor, assembly) => {
    const syntax = cursor.match(/unified|divided/iy) ?? cursor.expected('unified or divided');
    assembly.unified = syntax[0].toLowerCase() === 'unified';
  },
  ...named('.thumb .force_thumb', () => undefined),
  '.arm': refuseArmCode,
  '.code': (cursor, assembly) => void (parseNumber(cursor, assembly) === 16 || refuseArmCode()),
  '.thumb_func': (_, assembly) => void (assembly.nextLabelIsFunction = true),
  ...named('.ltorg .pool', (_, assembly) => writePool(assembly.section, assembly)),
  '.unreq': (cursor, { registerAliases }) => void registerAliases.delete(cursor.name().toLowerCase()),
  '.inst': rawInstructions(),
  '.inst.n': rawInstructions(2),
  '.inst.w': rawInstructions(4),
  // There is one processor, whatever the source says.
  ...named('.cpu .arch .arch_extension .object_arch .fpu .eabi_attribute', ignore),
  // Tables for unwinding C++ exceptions are not made.
  ...named('.fnstart .fnend .cantunwind .save .pad .setfp .movsp .personality .personalityindex', ignore),
  // These have no effect on the program.
  ...named('.ident .func .endfunc .addrsig .addrsig_sym .list .nolist .title .sbttl .psize .eject .noaltmacro', ignore),
};
