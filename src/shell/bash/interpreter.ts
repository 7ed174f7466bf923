// Runs shell text on just-bash, with our commands, live output and Ctrl-C.
import {
  Bash,
  type CommandName,
  type ExecResult,
  getCommandNames,
  type ResolvedCommandContext,
} from 'just-bash/browser';
import { breathe } from '../breathe.ts';
import { type Call, type Command, INTERRUPTED, type Listener, type ScriptOptions } from '../command.ts';
import { fromByteString, type ShellFiles, toByteString } from '../files.ts';
import type { Display } from '../terminal/display.ts';
import type { ShellHost } from '../types.ts';
import { Capture } from './capture.ts';
import { functionsIn, rewrite, settingStatus, type Statement, TERMINAL_FILES, TERMINAL_VARIABLE } from './rewrite.ts';

const LEFT_OUT = ['gzip', 'gunzip', 'zcat', 'html-to-markdown'];
const MOST_NESTED_SHELLS = 64;
/** A program may stay attached for as long as a timer can wait. */
const LIMITS = { maxExecutionTimeMs: 2 ** 31 - 1, maxExtensionCleanupTimeMs: 5000 };

export interface InterpreterParts {
  readonly host: ShellHost;
  readonly files: ShellFiles;
  readonly terminal: Display;
  readonly commands: readonly Command[];

  readonly saveFiles: () => Promise<void>;
}

export interface Outcome {
  readonly status: number;
  readonly env: Record<string, string>;
}

interface Script {
  readonly abandonment: AbortController;
  /** Ctrl-C reaches our own command first, so that what it has printed still gets to its file. */
  commandsRunning: number;
}

export class Interpreter {
  /** Set by the command that is running, if it takes input. */
  listener: Listener | null = null;
  private readonly bash: Bash;
  private readonly functions = new Map<string, Statement>();
  private interruption = new AbortController();
  /** The scripts that are running, innermost last. */
  private scripts: Script[] = [];
  /** Which streams are the terminal, for the script about to be parsed. */
  private nextStreams = '';
  private nextStatus = '0';

  constructor(private readonly parts: InterpreterParts) {
    const { files, terminal, commands } = parts;
    this.bash = new Bash({
      fs: files,
      cwd: '/',
      commands: getCommandNames().filter((name) => !LEFT_OUT.includes(name)) as CommandName[],
      executionLimits: LIMITS,
      defenseInDepth: false,
    });
    for (const command of commands) {
      for (const name of command.names) {
        this.bash.registerCommand({ name, execute: (args, context) => this.execute(command, name, args, context) });
      }
    }
    this.bash.registerTransformPlugin({
      name: 'terminal',
      transform: ({ ast }) => ({ ast: { ...ast, statements: this.prepare(ast.statements) } }),
    });
    for (const path of Object.values(TERMINAL_FILES)) {
      files.mount(path, async (bytes) => {
        await (bytes.length > 0 ? terminal.write(bytes) : breathe());
        if (this.interruption.signal.aborted) this.scripts.at(-1)?.abandonment.abort();
      });
    }
  }

  /** Runs what was typed at the prompt. */
  async runLine(line: string, cwd: string, env: Record<string, string>): Promise<Outcome> {
    this.interruption = new AbortController();
    this.nextStatus = env['?'] ?? '0';
    const { terminal } = this.parts;
    return this.script(line, { cwd, env, stdin: null, stdout: terminal, stderr: terminal });
  }

  interrupt(): void {
    this.interruption.abort();
    for (const { abandonment, commandsRunning } of this.scripts) if (commandsRunning === 0) abandonment.abort();
  }

  /** Each script starts afresh in just-bash, so `$?` and the functions defined at the prompt are set again. */
  private prepare(statements: Statement[]): Statement[] {
    rewrite(statements, this.nextStreams);
    const earlier = [...this.functions.values(), settingStatus(this.nextStatus)];
    [this.nextStreams, this.nextStatus] = ['', '0'];
    if (this.scripts.length === 1)
      for (const [name, statement] of functionsIn(statements)) this.functions.set(name, statement);
    return [...earlier, ...statements];
  }

  private async script(text: string, { cwd, env, stdin, stdout, stderr }: ScriptOptions): Promise<Outcome> {
    if (this.scripts.length >= MOST_NESTED_SHELLS) {
      throw new Error(`shells are nested ${MOST_NESTED_SHELLS} deep: does a script run itself?`);
    }
    this.nextStreams = (stdin ? '' : '0') + (stdout.isTerminal ? '1' : '') + (stderr.isTerminal ? '2' : '');
    const script: Script = { abandonment: new AbortController(), commandsRunning: 0 };
    if (this.interruption.signal.aborted) script.abandonment.abort();
    this.scripts.push(script);
    try {
      const result = await this.bash.exec(text, {
        ...{ cwd, env: { ...env, PWD: cwd }, replaceEnv: true, rawScript: true, signal: script.abandonment.signal },
        ...(stdin && { stdin: toByteString(stdin), stdinKind: 'bytes' }),
      });
      // A script that never paused has kept Ctrl-C waiting.
      await breathe();
      const stopped = this.interruption.signal.aborted;
      await stdout.write(result.stdout);
      if (!stopped) await stderr.write(result.stderr.replace(/,? increase executionLimits\.\w+/g, ''));
      return { status: stopped ? INTERRUPTED : result.exitCode, env: result.env };
    } finally {
      this.scripts = this.scripts.filter((other) => other !== script);
    }
  }

  private async execute(
    command: Command,
    name: string,
    args: string[],
    context: ResolvedCommandContext,
  ): Promise<ExecResult> {
    const { host, files, terminal, saveFiles } = this.parts;
    const script = this.scripts.at(-1)!;
    const streams = context.env.get(TERMINAL_VARIABLE) ?? '';
    const [out, errors] = [new Capture(), new Capture()];
    // A child shell has only what was passed to it, but just-bash does not count that as exported.
    const exported = this.scripts.length > 1 ? [...context.env] : Object.entries(context.exportedEnv ?? {});
    const options: ScriptOptions = {
      cwd: context.cwd,
      env: Object.fromEntries(exported.filter(([key]) => /^[A-Za-z_]\w*$/.test(key) && key !== TERMINAL_VARIABLE)),
      stdin: streams.includes('0') ? null : fromByteString(context.stdin as unknown as string),
      stdout: streams.includes('1') ? terminal : out,
      stderr: streams.includes('2') ? terminal : errors,
    };
    // The context's own signal is how `timeout` stops a command.
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const signals = [this.interruption.signal, context.signal];
    for (const signal of signals) signal?.addEventListener('abort', abort);
    const call: Call = {
      ...{ ...options, name, args, files, host, saveFiles, signal: stop.signal },
      script: async (text, changes) => (await this.script(text, { ...options, ...changes })).status,
      columns: terminal.columns,
      original: () => context.origCommand!(args),
      listen: (listener) => void (this.listener = listener),
    };
    let exitCode = INTERRUPTED;
    script.commandsRunning++;
    try {
      await saveFiles();
      if (this.interruption.signal.aborted) script.abandonment.abort();
      else exitCode = (await command.run(call)) ?? 0;
    } catch (error) {
      await call.stderr.write(`${name}: ${(error as Error).message}\n`);
      exitCode = 1;
    } finally {
      script.commandsRunning--;
      this.listener = null;
      for (const signal of signals) signal?.removeEventListener('abort', abort);
    }
    if (this.interruption.signal.aborted) setTimeout(() => script.abandonment.abort());
    const stderr = new TextDecoder().decode(fromByteString(errors.bytes));
    return { stdout: out.bytes, stdoutKind: 'bytes', stdoutEncoding: 'binary', stderr, exitCode };
  }
}
