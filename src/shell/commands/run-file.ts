// Running a file by its path: firmware goes to the board, and a script to a child shell.
import { isElf } from '../../formats/elf/read.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { isUf2 } from '../../formats/uf2.ts';
import { baseName, ending, folderName, resolvePath, withEnding } from '../../toolchain/paths.ts';
import { decodeText } from '../../toolchain/source-text.ts';
import { RUN_FILE } from '../bash/rewrite.ts';
import { type Call, type Command, INTERRUPTED, readArgument } from '../command.ts';
import { quoteWord } from '../run-command.ts';
import { CTRL_D } from '../terminal/keys.ts';

const [CR, LF] = [13, 10];
const [CANNOT_RUN, NOT_FOUND] = [126, 127];

/** A serial line ends its lines with CR LF, where a file or a pipe has LF alone. */
function withoutReturns(): (bytes: Uint8Array) => Uint8Array {
  let held = false;
  return (bytes) => {
    const kept: number[] = [];
    for (const byte of bytes) {
      if (held && byte !== LF) kept.push(CR);
      held = byte === CR;
      if (!held) kept.push(byte);
    }
    return Uint8Array.from(kept);
  };
}

/** Flashes a program and joins its serial line to the command's streams until it ends. */
async function attach(call: Call, name: string, bytes: Uint8Array): Promise<number> {
  const { host, signal, stdin, stdout } = call;
  const convert = stdout.isTerminal ? (output: Uint8Array) => output : withoutReturns();
  let failure: unknown;
  const detach = (): void => host.detach();
  call.listen({
    keyboard: stdin ? undefined : (text) => host.serialInput(new TextEncoder().encode(text)),
    serial: async (output) => {
      if (signal.aborted) return;
      await stdout.write(convert(output)).catch((error: unknown) => {
        failure = error;
        detach();
      });
    },
  });
  const input = new Uint8Array(stdin ? stdin.length + 1 : 0).fill(CTRL_D.charCodeAt(0));
  if (stdin) input.set(stdin);
  signal.addEventListener('abort', detach);
  const status = await host.run(baseName(name), bytes, input);
  if (failure) throw failure;
  return signal.aborted ? INTERRUPTED : status;
}

function runScript(call: Call, text: string, name: string, args: readonly string[]): Promise<number> {
  return call.script(`set -- ${args.map(quoteWord).join(' ')}; ${text}`, { env: { ...call.env, 0: name } });
}

async function run(call: Call): Promise<number> {
  const { files, cwd, stderr } = call;
  const [name, ...args] = call.args;
  if (name === undefined) return 0;
  const refuse = async (status: number, message: string): Promise<number> => {
    await stderr.write(`bash: ${message}\n`);
    return status;
  };
  const path = resolvePath(cwd, name);
  const installed = /^(\/usr)?\/bin$/.test(folderName(path)) && (await files.exists(path));
  if (installed || !name.includes('/')) {
    return call.script([baseName(name), ...args].map(quoteWord).join(' '));
  }
  if (!(await files.exists(path))) {
    const hint = (await files.exists(`${path}.c`))
      ? `\nCompile it first: gcc ${name.replace(/^\.\//, '')}.c -o ${baseName(name)}`
      : '';
    return refuse(NOT_FOUND, `${name}: No such file or directory${hint}`);
  }
  const { isDirectory, mode } = await files.stat(path);
  if (isDirectory) return refuse(CANNOT_RUN, `${name}: Is a directory`);
  const bytes = await files.readFileBuffer(path);
  if (isElf(bytes) || isUf2(bytes) || /^\.(uf2|elf|hex|bin)$/i.test(ending(name))) {
    try {
      readFirmware(bytes, name);
      return await attach(call, name, bytes);
    } catch (error) {
      return refuse(CANNOT_RUN, (error as Error).message);
    }
  }
  if (mode & 0o111) return runScript(call, decodeText(bytes), name, args);
  const source = baseName(name);
  const hint = /\.[cs]$/i.test(name)
    ? `This is source code. Compile it first: gcc ${source} -o ${withEnding(source, '')}`
    : `If it is a script, allow it to run: chmod +x ${name}`;
  return refuse(CANNOT_RUN, `${name}: Permission denied\n${hint}`);
}

export const runFile: Command = {
  names: [RUN_FILE],
  usage: '',
  summary: 'Flash and run a program. Ctrl-C stops it',
  run,
};

export const bash: Command = {
  names: ['bash', 'sh'],
  usage: 'SCRIPT',
  summary: 'Run a file of commands',
  details: 'bash SCRIPT [ARGUMENT...] runs a file. bash -c TEXT runs the text, and with neither it runs its input.',
  async run(call) {
    const [first, ...rest] = call.args;
    if (first === '-c') return runScript(call, rest[0] ?? '', rest[1] ?? call.name, rest.slice(2));
    if (first === undefined) return call.script(decodeText(call.stdin ?? new Uint8Array()), { stdin: null });
    return runScript(call, decodeText(await readArgument(call, first)), first, rest);
  },
};
