import type { GccOptions, Input } from './arguments.ts';
import { CODEGEN_FLAGS } from './backend/clang-flags.ts';
import { MESSAGE_FLAGS } from './clang-messages.ts';
import { baseName, resolvePath } from './paths.ts';
import { CLANG_INCLUDE_FOLDER, INCLUDE_FOLDER } from './sysroot.ts';

const DEFAULTS = [
  ...['-fgnuc-version=4.2.1', '-fmath-errno', '-disable-free', '-disable-llvm-verifier', '-nobuiltininc'],
  // Books still print `main()` without a type, and Makefiles name warnings that only GCC has.
  ...['-Wno-error=implicit-int', '-Wno-error=incompatible-pointer-types', '-Wno-unknown-warning-option'],
];

/** The arguments after `clang -cc1` that turn one source into IR or, if it is assembly, expand its macros. */
export function clangCommand(input: Input, options: GccOptions, cwd: string): string[] {
  const isAssembly = input.language === 'assembler-with-cpp';
  const action =
    isAssembly || options.stage === 'preprocess' ? '-E' : options.stage === 'check' ? '-fsyntax-only' : null;
  const has = (flag: string): boolean => options.clangFlags.includes(flag);
  const codegen = CODEGEN_FLAGS.filter((flag) => flag !== '-fno-signed-char' || !has('-fsigned-char'));
  const system = has('-nostdsysteminc') ? [] : [CLANG_INCLUDE_FOLDER, INCLUDE_FOLDER];
  return [
    ...codegen.map((flag) => (flag === '-emit-llvm' ? (action ?? flag) : flag)),
    ...DEFAULTS,
    ...MESSAGE_FLAGS,
    `-O${options.level}`,
    // As with GCC, variables stay to be seen, and only functions marked inline are inlined.
    ...(options.level === 'g' ? ['-fextend-variable-liveness=all', '-finline-hint-functions'] : []),
    `-debug-info-kind=${options.debugInfo ? 'constructor' : 'line-tables-only'}`,
    `-fdebug-compilation-dir=${cwd}`,
    ...['-working-directory', cwd, '-main-file-name', baseName(input.name)],
    ...options.includeFolders.flatMap((folder) => ['-I', resolvePath(cwd, folder)]),
    ...system.flatMap((folder) => ['-internal-isystem', folder]),
    ...options.clangFlags.filter((flag) => flag !== '-fsigned-char' && !(isAssembly && flag.startsWith('-std='))),
    ...['-o', '-', '-x', isAssembly ? 'assembler-with-cpp' : 'c', input.name],
  ];
}
