// A terminal session: the prompt, the keys, and one command line at a time.
import { Interpreter } from './bash/interpreter.ts';
import { INTERRUPTED } from './command.ts';
import { COMMANDS, DRIVES } from './commands.ts';
import { ShellFiles } from './files.ts';
import { ProjectSync } from './project-sync.ts';
import { complete, inColumns } from './terminal/completion.ts';
import { Display } from './terminal/display.ts';
import { actionOf, CTRL_C, CTRL_D, splitKeys } from './terminal/keys.ts';
import { LineEditor } from './terminal/line-editor.ts';
import { type FileChange, HOME, type Shell, type ShellHost } from './types.ts';

const MOST_HISTORY = 500;
const ENVIRONMENT = { HOME, USER: 'pi', HOSTNAME: 'picopoke', PATH: '/usr/bin:/bin', IFS: ' \t\n', PWD: HOME };
/** `help` is built into just-bash, and only a function comes before that. */
const START_UP = 'shopt -s expand_aliases; export USER; help() { man "$@"; }';

export function createShell(host: ShellHost): Shell {
  return new Session(host);
}

class Session implements Shell {
  private readonly files = new ShellFiles();
  private readonly display: Display;
  private readonly editor: LineEditor;
  private readonly project: ProjectSync;
  private readonly interpreter: Interpreter;
  private env: Record<string, string> = { ...ENVIRONMENT };
  private history: string[] = [];
  private running = false;
  /** Keys that have not been dealt with, because a command is running or Tab is being answered. */
  private keys: string[] = [];
  /** The end of the work that is under way. Lines, completions and new projects take turns. */
  private turn: Promise<unknown>;
  private turnsWaiting = 0;
  /** Whether the editor holds a line for the running program, and not for the shell. */
  private typingToProgram = false;

  constructor(host: ShellHost) {
    const { files } = this;
    this.display = new Display((text) => host.write(text));
    this.editor = new LineEditor(this.display);
    this.project = new ProjectSync(files, (changes) => host.filesChanged(changes));
    files.mkdirSync('/tmp', { recursive: true });
    for (const drive of DRIVES) files.mount(`${drive.folder}/`, (bytes, path) => drive.receive(host, path, bytes));
    const saveFiles = (): Promise<void> => this.project.flush();
    this.interpreter = new Interpreter({ host, files, terminal: this.display, commands: COMMANDS, saveFiles });
    this.turn = Promise.resolve();
    void this.inTurn(async () => {
      await this.interpreter.runLine(START_UP, HOME, this.env);
      this.prompt();
    });
  }

  async input(data: string): Promise<void> {
    for (const key of splitKeys(data)) {
      if (this.running && key === CTRL_C) this.interrupt();
      else if (this.interpreter.listener?.keyboard) this.typeToProgram(key);
      else this.keys.push(key);
    }
    this.takeKeys();
    while (this.turnsWaiting > 0) await this.turn;
  }

  resize(columns: number): void {
    this.display.columns = Math.max(2, columns);
  }

  runLine(line: string): Promise<number> {
    this.interrupt();
    return this.inTurn(() => {
      if (this.editor.text) this.editor.change('', '');
      this.goHome();
      this.editor.insert(line);
      return this.submit();
    });
  }

  updateFiles(changes: readonly FileChange[]): Promise<void> {
    return this.project.update(changes);
  }

  async openProject(project: ReadonlyMap<string, Uint8Array>): Promise<void> {
    this.interrupt();
    await this.project.open(project);
    await this.inTurn(async () => this.goHome());
  }

  serialOutput(bytes: Uint8Array): void | Promise<void> {
    return this.interpreter.listener?.serial?.(bytes);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.turnsWaiting++;
    const result = this.turn.then(work).finally(() => {
      this.turnsWaiting--;
      this.takeKeys();
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  private takeKeys(): void {
    while (this.turnsWaiting === 0 && this.keys.length > 0) {
      const key = this.keys.shift()!;
      if (actionOf(key) === 'enter') void this.inTurn(() => this.submit());
      else if (actionOf(key) === 'complete') void this.inTurn(() => this.complete());
      else if (key === CTRL_C) {
        this.editor.finish('^C\n');
        this.env['?'] = String(INTERRUPTED);
        this.prompt();
      } else this.editor.press(key);
    }
  }

  /** As on Linux, a program gets a line when Enter is pressed, and the line can be corrected until then. */
  private typeToProgram(key: string): void {
    if (!this.typingToProgram) this.editor.begin('');
    const ends = actionOf(key) === 'enter' ? '\n' : key === CTRL_D ? '' : null;
    this.typingToProgram = ends === null;
    if (ends === null) this.editor.press(key);
    else this.interpreter.listener?.keyboard?.(this.editor.finish(ends) + ends || CTRL_D);
  }

  private interrupt(): void {
    if (!this.running) return;
    this.keys = [];
    void this.display.show('^C\n');
    this.interpreter.interrupt();
  }

  private goHome(): void {
    if (this.env.PWD === HOME) return;
    this.editor.change('cd', '');
    this.editor.finish();
    this.env = { ...this.env, PWD: HOME };
    this.prompt();
  }

  private prompt(): void {
    const folder = this.env.PWD.replace(new RegExp(`^${HOME}(?=/|$)`), '~');
    this.editor.begin(`\x1b[1;32mpi@picopoke\x1b[0m:\x1b[1;34m${folder} $\x1b[0m `, this.history);
  }

  private async complete(): Promise<void> {
    const { editor, files, env, display } = this;
    const { text, choices } = await complete(editor.before, { files, cwd: env.PWD, commands: COMMANDS });
    if (text !== editor.before) editor.change(text, editor.text.slice(editor.before.length));
    else if (choices.length > 0) editor.interject(inColumns(choices, display.columns));
  }

  private async submit(): Promise<number> {
    const line = this.editor.finish();
    const status = line.trim() ? await this.execute(line) : 0;
    this.prompt();
    return status;
  }

  private async execute(line: string): Promise<number> {
    if (line !== this.history.at(-1)) this.history = [...this.history, line].slice(-MOST_HISTORY);
    this.setRunning(true);
    let status = 1;
    try {
      // just-bash's `history` command reads this variable, and `history -c` empties it.
      const before = /\bhistory\b/.test(line) ? { ...this.env, BASH_HISTORY: JSON.stringify(this.history) } : this.env;
      const outcome = await this.interpreter.runLine(line, this.env.PWD, before);
      ({ status } = outcome);
      const { BASH_HISTORY, ...env } = outcome.env;
      if (BASH_HISTORY === '[]') this.history = [];
      this.env = { PWD: this.env.PWD, ...env };
    } catch (error) {
      await this.display.write(`bash: ${(error as Error).message}\n`);
    }
    this.env['?'] = String(status);
    await this.project.flush();
    this.setRunning(false);
    return status;
  }

  private setRunning(running: boolean): void {
    this.running = running;
    this.typingToProgram = false;
  }
}
