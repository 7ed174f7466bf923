import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import type { GccResult } from '../toolchain/types.ts';

export interface BuildOptions {
  /** What follows `-O`. */
  readonly optimize?: string;
  readonly include?: readonly string[];
  readonly define?: readonly string[];
  readonly bare?: boolean;
}

const WRONG_CALL = 2;

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('compile and link .c, .S, .s, .pio, .o and .a files; takes the options of gcc')
    .usage('SOURCE... [-O0|-Og|-O1|-Os|-O2] [-c] [-g] [-I DIR] [-D NAME[=VALUE]] -o OUT')
    .argument('[arguments...]')
    .allowUnknownOption()
    .helpOption(false)
    .action(async (args: string[]) => {
      process.exitCode = await build(args.map((arg) => (arg === '-h' ? '--help' : arg)));
    });
}

/** The ELF, or null after an error. Messages go to standard error. */
export async function buildSources(paths: readonly string[], options: BuildOptions = {}): Promise<Uint8Array | null> {
  const { status, outputs } = await gcc([
    ...paths,
    ...(options.optimize === undefined ? [] : [`-O${options.optimize}`]),
    ...(options.include ?? []).map((folder) => `-I${folder}`),
    ...(options.define ?? []).map((macro) => `-D${macro}`),
    ...(options.bare ? ['--bare'] : []),
  ]);
  return status === 0 ? outputs[0].bytes : null;
}

async function build(args: readonly string[]): Promise<number> {
  const { status, stdout, outputs } = await gcc(args);
  process.stdout.write(stdout.replace(/^Usage: gcc/, 'Usage: picopoke build'));
  const { toNativePath } = await import('./node-toolchain.ts');
  for (const { path: file, bytes } of outputs) {
    try {
      writeFileSync(toNativePath(file), bytes);
    } catch (error) {
      process.stderr.write(`picopoke: cannot write the output: ${(error as Error).message}\n`);
      return WRONG_CALL;
    }
  }
  return status === 0 || (await isSoundCall(args)) ? status : WRONG_CALL;
}

/** Whether the options make sense and every input can be read, so that a failure is the program's. */
async function isSoundCall(args: readonly string[]): Promise<boolean> {
  const { parseArguments } = await import('../toolchain/arguments.ts');
  try {
    const files = parseArguments(args).inputs.filter(({ language }) => language !== 'library');
    for (const { name } of files) accessSync(name, constants.R_OK);
    return files.length > 0 && files.every(({ name }) => statSync(name).isFile());
  } catch {
    return false;
  }
}

/** The toolchain is imported here, so that running ready-made firmware does not wait for it. */
async function gcc(args: readonly string[]): Promise<GccResult> {
  const { withoutOptimisingClang } = await import('./clang-package.ts');
  const { diskFiles, nodeToolchain, toToolchainPath } = await import('./node-toolchain.ts');
  const { colourDiagnostics } = await import('../toolchain/render-diagnostic.ts');
  const portable = (arg: string): string => (path.sep === '/' || /^-[DU]/.test(arg) ? arg : fromWindows(arg));
  const result = await withoutOptimisingClang(() =>
    nodeToolchain().gcc(args.map(portable), diskFiles, toToolchainPath('.')),
  );
  process.stderr.write(process.stderr.isTTY ? colourDiagnostics(result.stderr) : result.stderr);
  return result;
}

function fromWindows(arg: string): string {
  return arg.replaceAll('\\', '/').replace(/^(-[ILo])?(?=[a-z]:\/)/i, '$1/');
}
