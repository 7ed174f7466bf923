// The compiler driver: reads a gcc command line, and runs each stage on each input.
import { FormatError } from '../formats/format-error.ts';
import { type GccOptions, type Input, parseArguments } from './arguments.ts';
import { type Compilation, CompilationCache } from './compilation-cache.ts';
import { compileSource, type Job } from './compile-source.ts';
import { dependencyRule } from './dependency-rule.ts';
import { BuildError, type Diagnostic } from './diagnostic.ts';
import { addHint } from './hints.ts';
import { findLibrary, type LinkInput, linkProgram } from './link-program.ts';
import { explainLookalikes } from './lookalikes.ts';
import { baseName, resolvePath, shortPath, withEnding } from './paths.ts';
import { renderDiagnostic } from './render-diagnostic.ts';
import { layered, lineReader, sourceView } from './source-view.ts';
import type { FileReader, GccOutput, GccResult, Toolchain, ToolchainHost } from './types.ts';
import { ANSWERS } from './usage.ts';

interface Progress {
  stdout: string;
  readonly diagnostics: Diagnostic[];
  readonly outputs: GccOutput[];
}

export function createToolchain(parts: ToolchainHost): Toolchain {
  let headers: FileReader = new Map();
  const host: ToolchainHost = {
    ...parts,
    clang: once(() => parts.clang()),
    headers: once(async () => (headers = await parts.headers())),
    libraries: once(() => parts.libraries()),
  };
  const cache = new CompilationCache(host);
  return {
    async gcc(args, files, cwd) {
      const progress: Progress = { stdout: '', diagnostics: [], outputs: [] };
      await attempt(progress, () => build({ options: parseArguments(args), files, cwd, host, cache }, progress));
      return report(progress, layered(headers, sourceView(files)), cwd);
    },
  };
}

/** Remembers a success. A failure is tried again by the next call. */
function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

async function attempt(progress: Progress, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (error instanceof BuildError) progress.diagnostics.push(...error.diagnostics);
    else if (error instanceof FormatError) progress.diagnostics.push({ severity: 'error', message: error.message });
    else throw error;
  }
}

const failed = ({ diagnostics }: Progress): boolean => diagnostics.some(({ severity }) => severity === 'error');

function refuse(message: string, hint?: string): never {
  throw new BuildError([{ severity: 'error', message, hint }]);
}

async function build(job: Job, progress: Progress): Promise<void> {
  const { options, files, cwd } = job;
  if (options.query) return void (progress.stdout = ANSWERS[options.query]);
  checkRequest(job);
  for (const flag of options.ignored)
    progress.diagnostics.push({ severity: 'warning', message: `'${flag}' is ignored` });

  const objects: LinkInput[] = [];
  const pioHeaders = new Map<string, Uint8Array>();
  const inOrder = options.inputs.toSorted((a, b) => Number(b.language === 'pio') - Number(a.language === 'pio'));
  for (const input of inOrder) {
    await attempt(progress, async () => {
      const { name, language } = input;
      if (language === 'library')
        return void (options.stage === 'link' && objects.push(...(await findLibrary(name, job))));
      const bytes = files.get(resolvePath(cwd, name)) ?? missing(name, job);
      if (language === 'object') return void objects.push({ name, bytes });
      if (language === 'header' && options.stage !== 'check' && options.stage !== 'preprocess') return;
      const compilation = await compileSource(input, bytes, { ...job, files: layered(files, byName(pioHeaders)) });
      progress.diagnostics.push(...compilation.diagnostics);
      if (language === 'pio') pioHeaders.set(`${baseName(name)}.h`, compilation.output);
      else if (options.stage === 'link') objects.push({ name, bytes: compilation.output });
      if (language !== 'pio' || options.inputs.length === 1) deliver(input, compilation, job, progress);
    });
  }
  if (options.stage === 'link' && !failed(progress)) progress.outputs.push(...(await linkProgram(objects, job)));
}

/** A header made from a `.pio` input is found from any folder, as if its own were on the include path. */
function byName(headers: ReadonlyMap<string, Uint8Array>): FileReader {
  return { get: (path) => headers.get(baseName(path)) };
}

function checkRequest({ options, cwd }: Job): void {
  const { inputs, output, stage } = options;
  if (output !== undefined && /\.(c|h|pio)$/i.test(output) && stage !== 'preprocess' && inputs[0]?.language !== 'pio') {
    refuse(
      `-o ${output} would overwrite a source file`,
      `The name after -o is the result: gcc ${output} -o ${withEnding(output, '')}`,
    );
  }
  if (inputs.length === 0) refuse('no input files', 'Name the file to compile, as in: gcc hellopi.c -o hellopi');
  if (output === undefined) return;
  if (
    inputs.some(({ name, language }) => language !== 'library' && resolvePath(cwd, name) === resolvePath(cwd, output))
  ) {
    refuse(`input file '${output}' is the same as output file`);
  }
  const sources = inputs.filter(({ language }) => language === 'c' || language.startsWith('assembler'));
  if (stage !== 'link' && stage !== 'check' && sources.length > 1)
    refuse("cannot specify '-o' with '-c', '-S' or '-E' with multiple files");
}

function missing(name: string, { files, cwd }: Job): never {
  const near = [`${name}.c`, name.toLowerCase()].find((other) => files.get(resolvePath(cwd, other)));
  return refuse(`${name}: No such file or directory`, near && `Did you mean ${near}?`);
}

/** Sends one source's result, and its dependency rule, to where the options say. */
function deliver(input: Input, { output, reads }: Compilation, { options, cwd }: Job, progress: Progress): void {
  const write = (name: string, bytes: Uint8Array): void => {
    if (name === '-') progress.stdout += new TextDecoder().decode(bytes);
    else progress.outputs.push({ path: resolvePath(cwd, name), bytes, executable: false });
  };
  const { mode, file, target, phony = false } = options.dependencies;
  const objectName = (options.stage === 'object' && options.output) || withEnding(baseName(input.name), '.o');
  if (mode) {
    const rule = new TextEncoder().encode(dependencyRule(target ?? objectName, reads, cwd, phony));
    write(file ?? (mode === 'write' ? withEnding(objectName, '.d') : (options.output ?? '-')), rule);
  }
  const name = defaultOutput(input, options);
  if (name !== undefined && mode !== 'print') write(options.output ?? name, output);
}

function defaultOutput({ name, language }: Input, { stage }: GccOptions): string | undefined {
  if (stage === 'link' || stage === 'check') return undefined;
  if (stage === 'preprocess') return '-';
  if (language === 'pio') return `${baseName(name)}.h`;
  if (stage === 'object') return withEnding(baseName(name), '.o');
  return language === 'assembler' ? undefined : withEnding(baseName(name), '.s');
}

function report(progress: Progress, files: FileReader, cwd: string): GccResult {
  const linesOf = lineReader(files);
  const placed = progress.diagnostics.map((d) => (d.file === undefined ? d : { ...d, file: resolvePath(cwd, d.file) }));
  const diagnostics = explainLookalikes(placed, linesOf).map((diagnostic) => addHint(diagnostic, files));
  const rendered = diagnostics.map((diagnostic) => {
    const { file, line } = diagnostic;
    if (file === undefined) return renderDiagnostic(diagnostic, '');
    return renderDiagnostic({ ...diagnostic, file: shortPath(cwd, file) }, (line && linesOf(file)[line - 1]) || '');
  });
  const { stdout, outputs } = progress;
  return { status: failed(progress) ? 1 : 0, stdout, stderr: rendered.join(''), diagnostics, outputs };
}
