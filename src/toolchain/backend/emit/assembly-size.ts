// Branches and pools around inline assembly need an upper bound on its size.
import { assemble } from '../../assembler/assemble.ts';
import { BuildError } from '../../diagnostic.ts';
import { readElf } from '../../../formats/elf/read.ts';
import type { Text } from './listing.ts';

const MAX_INSTRUCTION_BYTES = 4;

/** `macros` is the assembly that came before, where the macros that it uses may be defined. */
export function inlineAssembly(source: string, macros: readonly string[], newLabel: () => string): Text {
  const statements = source.split(/[\n;]/).filter((statement) => statement.trim());
  const literals = statements.filter((statement) => /,\s*=/.test(statement)).map(newLabel);
  const text = source.replace(/^[ \t]*(?=\S)/gm, '\t').trimEnd();
  const mayExpand = macros.length > 0 || /(^|[\n;:])\s*\.(?!syntax)[a-z0-9]+\b(?!:)/i.test(source);
  const size = Math.max(MAX_INSTRUCTION_BYTES * statements.length, mayExpand ? measure(source, macros) : 0);
  return { kind: 'text', text, size, literals };
}

function measure(source: string, macros: readonly string[]): number {
  // Starting just past a boundary gives an alignment directive the most to skip.
  const alone = ['.syntax unified', ...macros, '.section .measured, "ax"', 'nop', source].join('\n');
  try {
    const { sections } = readElf(assemble(alone, { file: 'asm' }));
    return sections.find(({ name }) => name === '.measured')!.size;
  } catch (error) {
    // It may lean on labels around it. A real mistake is reported when the whole file is assembled.
    if (error instanceof BuildError) return 0;
    throw error;
  }
}
