// pioasm, objcopy and ar: making one kind of file from another.
import { readArchive, writeArchive } from '../../formats/archive.ts';
import { type FirmwareFormat, readFirmware, writeFirmware } from '../../formats/firmware.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { BuildError } from '../../toolchain/diagnostic.ts';
import { baseName, resolvePath } from '../../toolchain/paths.ts';
import { assemblePio } from '../../toolchain/pio/assemble-pio.ts';
import { renderDiagnostic } from '../../toolchain/render-diagnostic.ts';
import { decodeSource, decodeText } from '../../toolchain/source-text.ts';
import { type Call, type Command, readArgument } from '../command.ts';
import { parseFlags } from './flags.ts';

const FORMATS = new Map<string, FirmwareFormat>(Object.entries({ binary: 'bin', ihex: 'hex', uf2: 'uf2' } as const));

/** Swapping the two names is an easy slip, and would cost the user a source file. */
async function writeResult({ files, cwd }: Call, name: string, content: string | Uint8Array): Promise<void> {
  if (/\.([cs]|pio)$/i.test(name)) throw new Error(`writing ${name} would overwrite a source file`);
  await files.writeFile(resolvePath(cwd, name), content);
}

export const pioasm: Command = {
  names: ['pioasm'],
  usage: 'FILE.pio [HEADER]',
  summary: 'Assemble a PIO program into a C header',
  details: 'gcc does this itself for #include "name.pio.h".\n  -o hex  give the instructions, one to a line',
  async run(call) {
    const { given, operands } = parseFlags(call.args, ['o=', 'v=']);
    const [input, output] = operands;
    const format = given.get('o') ?? 'c-sdk';
    if (input === undefined) throw new Error('name a file, as in: pioasm blink.pio blink.pio.h');
    if (format !== 'c-sdk' && format !== 'hex') throw new Error(`the formats are c-sdk and hex, not ${format}`);
    if ((given.get('v') ?? '0') !== '0') throw new Error('the RP2040 has PIO version 0');
    const bytes = await readArgument(call, input);
    try {
      const { header, programs } = assemblePio(decodeSource(bytes, input), input);
      const hex = programs.flatMap(({ words }) => words.map((word) => `${hexDigits(word, 4)}\n`));
      const text = format === 'hex' ? hex.join('') : header;
      await (output === undefined || output === '-' ? call.stdout.write(text) : writeResult(call, output, text));
      return 0;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      const lines = decodeText(bytes).split('\n');
      await call.stderr.write(
        error.diagnostics.map((d) => renderDiagnostic(d, lines[(d.line ?? 0) - 1] ?? '')).join(''),
      );
      return 1;
    }
  },
};

export const objcopy: Command = {
  names: ['objcopy', 'arm-none-eabi-objcopy'],
  usage: '-O FORMAT IN OUT',
  summary: 'Save a program as uf2, ihex or binary',
  details: 'gcc can do this too: gcc blink.c -o blink.uf2',
  async run(call) {
    const { given, operands } = parseFlags(call.args, ['O output-target=', 'S strip-all']);
    const format = FORMATS.get(given.get('O') ?? '');
    if (!format || operands.length !== 2)
      throw new Error('give uf2, ihex or binary and two files, as in: objcopy -O uf2 blink blink.uf2');
    const [input, output] = operands;
    await writeResult(call, output, writeFirmware(readFirmware(await readArgument(call, input), input), format));
  },
};

export const ar: Command = {
  names: ['ar', 'arm-none-eabi-ar'],
  usage: 'rcs LIBRARY OBJECT...',
  summary: 'Gather objects into a library',
  details: 'The first letter says what to do: r adds or replaces, d deletes, t lists.',
  async run(call) {
    const [letters = '', library, ...names] = call.args;
    const [action] = /[rqdt]/.exec(letters) ?? [];
    if (!action || library === undefined) throw new Error('say what to do, as in: ar rcs libmine.a one.o two.o');
    const isNew = /[rq]/.test(action) && !(await call.files.exists(resolvePath(call.cwd, library)));
    const present = isNew ? [] : readArchive(await readArgument(call, library)).members;
    if (action === 't') return call.stdout.write(present.map(({ name }) => `${name}\n`).join(''));
    const members = new Map(present.map(({ name, bytes }) => [name, bytes]));
    for (const name of names) {
      if (action !== 'd') members.set(baseName(name), await readArgument(call, name));
      else if (!members.delete(name)) throw new Error(`${library} has no member ${name}`);
    }
    await writeResult(call, library, writeArchive([...members].map(([name, bytes]) => ({ name, bytes }))));
  },
};
