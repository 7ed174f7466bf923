// What make needs from the shell, with names taken from the folder that make works in.
import { resolvePath } from '../../toolchain/paths.ts';
import { Capture } from '../bash/capture.ts';
import { breathe } from '../breathe.ts';
import type { Call } from '../command.ts';
import { fromByteString } from '../files.ts';
import { Interruption } from './error.ts';

const WILD = /[*?[]/;

function globExpression(pattern: string): RegExp {
  const source = pattern.replace(/\[[!^]?[^\]]+\]|[^\w]/g, (part) => {
    if (part.length > 1) return part.replace('[!', '[^').replaceAll('\\', '\\\\');
    return part === '*' ? '.*' : part === '?' ? '.' : `\\${part}`;
  });
  try {
    return new RegExp(`^${pattern.startsWith('.') ? '' : '(?!\\.)'}${source.replace(/(\.\*)+/g, '.*')}$`);
  } catch {
    // A range that runs backwards, such as [z-a], holds nothing.
    return /(?!)/;
  }
}

export class World {
  constructor(
    readonly call: Call,
    readonly cwd: string,
    /** `make`, or `make[1]` when another make started this one. */
    readonly name: string,
  ) {}

  path(name: string): string {
    return resolvePath(this.cwd, name);
  }

  modifiedAt(name: string): Promise<number | null> {
    return name.includes('\0') ? Promise.resolve(null) : this.call.files.modifiedAt(this.path(name));
  }

  async exists(name: string): Promise<boolean> {
    return (await this.modifiedAt(name)) !== null;
  }

  remove(name: string): Promise<void> {
    return this.call.files.rm(this.path(name), { force: true });
  }

  print(line: string): Promise<void> {
    return this.call.stdout.write(`${line}\n`);
  }

  complain(line: string): Promise<void> {
    return this.call.stderr.write(`${line}\n`);
  }

  /** Every loop that a makefile can make endless passes through here. */
  async checkpoint(): Promise<void> {
    await breathe();
    if (this.call.signal.aborted) throw new Interruption();
  }

  /** What a command prints, as one line. */
  async outputOf(command: string): Promise<string> {
    const stdout = new Capture();
    await this.call.script(command, { cwd: this.cwd, stdout });
    return new TextDecoder().decode(fromByteString(stdout.bytes)).replace(/\n+$/, '').replaceAll('\n', ' ');
  }

  /** The existing files that a pattern with `*`, `?` or `[...]` stands for. */
  async glob(pattern: string): Promise<string[]> {
    let found = [''];
    for (const [index, part] of pattern.split('/').entries()) {
      const next: string[] = [];
      for (const start of found) {
        const folder = index === 0 ? '' : `${start}/`;
        if (!WILD.test(part)) next.push(folder + part);
        else {
          const entries = await this.call.files.readdir(this.path(folder)).catch(() => []);
          const expression = globExpression(part);
          next.push(...entries.filter((entry) => expression.test(entry)).map((entry) => folder + entry));
        }
      }
      found = next;
    }
    const present = await Promise.all(found.map((name) => this.exists(name)));
    return found.filter((_, index) => present[index]).sort();
  }

  /** As in a rule, where a pattern that matches nothing stays as it is. */
  async globAll(names: readonly string[]): Promise<string[]> {
    const lists = await Promise.all(names.map(async (name) => (WILD.test(name) ? this.glob(name) : [])));
    return lists.flatMap((list, index) => (list.length > 0 ? list : [names[index]]));
  }
}
