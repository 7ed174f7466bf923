// objdump, size and nm: looking inside objects, libraries and programs.
import { isArchive, readArchive } from '../../formats/archive.ts';
import { type ElfFile, isElf, readElf } from '../../formats/elf/read.ts';
import { ET } from '../../formats/elf/types.ts';
import { FormatError } from '../../formats/format-error.ts';
import { readProgramInfo } from '../../formats/program-info.ts';
import { disassemble } from '../../toolchain/binutils/disassemble.ts';
import { sectionTable, SIZE_HEADING, sizeRow } from '../../toolchain/binutils/sections.ts';
import { listSymbols } from '../../toolchain/binutils/symbols.ts';
import { resolvePath } from '../../toolchain/paths.ts';
import { lineReader } from '../../toolchain/source-view.ts';
import { type Call, type Command, readArgument } from '../command.ts';
import { HOME } from '../types.ts';
import { parseFlags } from './flags.ts';

interface Opened {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly elf: ElfFile;
}

function open(name: string, bytes: Uint8Array): Opened {
  if (!isElf(bytes)) throw new Error(`${name}: file format not recognized; give it a program or an object from gcc`);
  try {
    return { name, bytes, elf: readElf(bytes) };
  } catch (error) {
    throw error instanceof FormatError ? new Error(`${name}: ${error.message}`) : error;
  }
}

/** A library stands for its members. */
async function openAll(call: Call, names: readonly string[]): Promise<Opened[]> {
  const opened: Opened[] = [];
  for (const name of names.length > 0 ? names : ['a.out']) {
    const bytes = await readArgument(call, name);
    const members = isArchive(bytes) ? readArchive(bytes).members : [{ name, bytes }];
    opened.push(...members.map((member) => open(member.name, member.bytes)));
  }
  return opened;
}

/** Gives each source line once, before the first of a run of its instructions. */
async function sourceLines(
  call: Call,
  { bytes, elf }: Opened,
  withText: boolean,
): Promise<(address: number) => string[]> {
  if (elf.type === ET.REL) throw new Error('source lines are shown for a linked program, not for an object');
  const info = readProgramInfo(bytes);
  const linesOf = lineReader(await call.files.filesUnder(HOME));
  let last = '';
  return (address) => {
    const source = info.lineAt(address);
    if (!source || last === `${source.file}:${source.line}`) return [];
    last = `${source.file}:${source.line}`;
    return [(withText && linesOf(resolvePath(call.cwd, source.file))[source.line - 1]) || last];
  };
}

export const objdump: Command = {
  names: ['objdump', 'arm-none-eabi-objdump'],
  usage: '-d FILE',
  summary: "Show a program's machine code as assembly",
  details: `  -d                  disassemble      -S  with the source      -l  with line numbers
  --disassemble=NAME  one function     -h  list the sections    -t  list the symbols`,
  async run(call) {
    const known = ['d D disassemble', 'S source', 'l line-numbers', 'h headers section-headers', 't syms'];
    const { given, operands } = parseFlags(call.args, known);
    if (given.size === 0) throw new Error('say what to show, as in: objdump -d hellopi');
    for (const file of await openAll(call, operands)) {
      const { name, elf } = file;
      let text = `\n${name}:     file format elf32-littlearm\n\n`;
      if (given.has('h')) text += `Sections:\n${sectionTable(elf)}`;
      if (given.has('t')) text += `SYMBOL TABLE:\n${listSymbols(elf, { order: 'address', sizes: true })}`;
      if (['d', 'S', 'l'].some((flag) => given.has(flag))) {
        const only = given.get('d') || undefined;
        const annotate = given.has('S') || given.has('l') ? await sourceLines(call, file, given.has('S')) : undefined;
        const code = disassemble(elf, { only, annotate });
        if (only && !code) throw new Error(`${name} has no function named ${only}`);
        text += code;
      }
      await call.stdout.write(text);
    }
  },
};

export const size: Command = {
  names: ['size', 'arm-none-eabi-size'],
  usage: 'FILE...',
  summary: 'Show how much memory a program takes',
  details:
    'text is code and constants, in flash. data is in both flash and RAM. bss is in RAM.\n  -A  list each section',
  async run(call) {
    const { given, operands } = parseFlags(call.args, ['A', 'B']);
    const files = await openAll(call, operands);
    const rows = files.map(({ name, elf }) => (given.has('A') ? `${name}:\n${sectionTable(elf)}` : sizeRow(elf, name)));
    await call.stdout.write((given.has('A') ? '' : SIZE_HEADING) + rows.join(''));
  },
};

export const nm: Command = {
  names: ['nm', 'arm-none-eabi-nm'],
  usage: 'FILE...',
  summary: "List a program's functions and variables",
  details: `T is code, R a constant, D a variable, B one that starts at zero, U defined elsewhere. Lower case is static.
  -n  in address order    -S  with sizes    --size-sort  by size    -g  only globals    -u  only undefined`,
  async run(call) {
    const known = [
      'n v numeric-sort',
      'S print-size',
      'size-sort',
      'g extern-only',
      'u undefined-only',
      'defined-only',
    ];
    const { given, operands } = parseFlags(call.args, known);
    const order = given.has('size-sort') ? 'size' : given.has('n') ? 'address' : 'name';
    const only = given.has('u')
      ? 'undefined'
      : given.has('g')
        ? 'global'
        : given.has('defined-only')
          ? 'defined'
          : undefined;
    const files = await openAll(call, operands);
    for (const { name, elf } of files) {
      const heading = files.length > 1 ? `\n${name}:\n` : '';
      await call.stdout.write(heading + listSymbols(elf, { order, only, sizes: given.has('S') }));
    }
  },
};
