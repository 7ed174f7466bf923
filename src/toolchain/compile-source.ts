// Takes one source file as far as the options ask: preprocessed text, assembly or an object.
import type { GccOptions, Input } from './arguments.ts';
import { assemble } from './assembler/assemble.ts';
import { compileIr } from './backend/compile-ir.ts';
import { clangCommand } from './clang-command.ts';
import { parseClangMessages } from './clang-messages.ts';
import { type Compilation, CompilationCache } from './compilation-cache.ts';
import { BuildError, type Diagnostic } from './diagnostic.ts';
import { type FileReads, recordReads } from './file-reads.ts';
import { folderName, resolvePath } from './paths.ts';
import { assemblePio } from './pio/assemble-pio.ts';
import { runClang } from './run-clang.ts';
import { placeInSource } from './source-places.ts';
import { decodeSource } from './source-text.ts';
import { layered, lineReader, sourceView } from './source-view.ts';
import type { FileReader, ToolchainHost } from './types.ts';

/** One call of gcc. */
export interface Job {
  readonly options: GccOptions;
  readonly files: FileReader;
  readonly cwd: string;
  readonly host: ToolchainHost;
  readonly cache: CompilationCache;
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export async function compileSource(input: Input, source: Uint8Array, job: Job): Promise<Compilation> {
  const { options, cwd, cache } = job;
  const text = decodeSource(source, input.name);
  const reads: FileReads = {};
  const files = recordReads(job.files, reads);
  if (input.language === 'pio') return { output: encode(assemblePio(text, input.name).header), diagnostics: [], reads };
  if (input.language === 'assembler') return { ...finishSource(text, input, job, files), reads };

  const command = clangCommand(input, options, cwd);
  const stage = options.stage === 'link' ? 'object' : options.stage;
  const key = CompilationCache.key([stage, ...command], source);
  const known = await cache.find(key, job.files);
  if (known) return known;

  const [clang, headers] = await Promise.all([job.host.clang(), job.host.headers()]);
  const view = layered(headers, sourceView(files, resolvePath(cwd, input.name)));
  const { text: result, diagnostics } = runFrontEnd(clang, input, job, view);
  try {
    const finished = finishSource(result, input, job, files);
    const compilation = { output: finished.output, diagnostics: [...diagnostics, ...finished.diagnostics], reads };
    if (!/__(DATE|TIME|TIMESTAMP)__/.test(text)) cache.add(key, compilation);
    return compilation;
  } catch (error) {
    throw error instanceof BuildError ? new BuildError([...diagnostics, ...error.diagnostics]) : error;
  }
}

export interface FrontEndResult {
  /** IR, or preprocessed source. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

type Request = Pick<Job, 'options' | 'cwd'>;

export function runFrontEnd(
  clang: WebAssembly.Module,
  input: Input,
  { options, cwd }: Request,
  files: FileReader,
): FrontEndResult {
  const { status, stdout, stderr } = runClang(clang, clangCommand(input, options, cwd), files, input.name);
  const linesOf = lineReader(files);
  const diagnostics = parseClangMessages(stderr, (file, line) => linesOf(resolvePath(cwd, file))[line - 1] ?? '');
  if (status !== 0) throw new BuildError(diagnostics.length ? diagnostics : [{ severity: 'error', message: stderr }]);
  return { text: stdout, diagnostics };
}

/** Everything after Clang. `text` is IR for a C source, and otherwise assembly. */
export function finishSource(
  text: string,
  input: Input,
  { options, cwd }: Request,
  files: FileReader,
): Omit<Compilation, 'reads'> {
  const isC = input.language === 'c' || input.language === 'header';
  if (options.stage === 'preprocess' || (options.stage === 'check' && isC))
    return { output: encode(text), diagnostics: [] };
  const assembly = isC ? compileIr(text, { optimize: options.level !== '0' }) : text;
  if (options.stage === 'assembly') return { output: encode(assembly), diagnostics: [] };
  const view = sourceView(files);
  const folders = [cwd, folderName(input.name), ...options.includeFolders].map((folder) => resolvePath(cwd, folder));
  const readInclude = layered(
    ...folders.map((folder) => ({ get: (path: string) => view.get(resolvePath(folder, path)) })),
  );
  const placed = (diagnostics: readonly Diagnostic[]): readonly Diagnostic[] =>
    isC && diagnostics.length > 0 ? placeInSource(diagnostics, assembly, input.name) : diagnostics;
  const warnings: Diagnostic[] = [];
  try {
    const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
    const output = assemble(assembly, { file: input.name, readInclude: readInclude.get, lineInfo: !isC, onWarning });
    return { output, diagnostics: placed(warnings) };
  } catch (error) {
    throw error instanceof BuildError ? new BuildError(placed(error.diagnostics)) : error;
  }
}
