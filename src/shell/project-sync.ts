// Keeps the home folder and the editor's project the same.
import { isArchive } from '../formats/archive.ts';
import { isElf } from '../formats/elf/read.ts';
import { isUf2 } from '../formats/uf2.ts';
import { EXECUTABLE, type ShellFiles } from './files.ts';
import { type FileChange, HOME } from './types.ts';

const isBuilt = (bytes: Uint8Array): boolean => isElf(bytes) || isUf2(bytes) || isArchive(bytes);
const isScript = (bytes: Uint8Array): boolean => bytes[0] === 0x23 && bytes[1] === 0x21;

export class ProjectSync {
  /** What the editor has, by absolute path. */
  private known = new Map<string, Uint8Array>();

  constructor(
    private readonly files: ShellFiles,
    private readonly report: (changes: FileChange[]) => void,
  ) {
    files.mkdirSync(HOME, { recursive: true });
  }

  /** A project does not record times, so what was built counts as older than the sources, and make builds it again. */
  async open(project: ReadonlyMap<string, Uint8Array>): Promise<void> {
    await this.files.rm(HOME, { recursive: true, force: true });
    this.files.mkdirSync(HOME, { recursive: true });
    this.known.clear();
    const [earlier, later] = [this.files.stamp(), this.files.stamp()];
    for (const [path, bytes] of project) this.store(`${HOME}/${path}`, bytes, isBuilt(bytes) ? earlier : later);
  }

  async update(changes: readonly FileChange[]): Promise<void> {
    const now = this.files.stamp();
    for (const { path, bytes } of changes) {
      if (bytes) this.store(`${HOME}/${path}`, bytes, now);
      else {
        this.known.delete(`${HOME}/${path}`);
        await this.files.rm(`${HOME}/${path}`, { force: true });
      }
    }
  }

  /** Tells the editor what commands have changed since it was last told. */
  async flush(): Promise<void> {
    const present = await this.files.filesUnder(HOME);
    const removed = [...this.known.keys()].filter((path) => !present.has(path));
    const written = [...present.keys()].filter((path) => present.get(path) !== this.known.get(path));
    this.known = present;
    const changes = [...removed, ...written].map((path) => ({
      path: path.slice(HOME.length + 1),
      bytes: present.get(path) ?? null,
    }));
    if (changes.length > 0) this.report(changes);
  }

  private store(path: string, bytes: Uint8Array, mtime: Date): void {
    const runs = isScript(bytes) || (isElf(bytes) && !path.endsWith('.o'));
    this.files.writeFileSync(path, bytes, undefined, { mtime, mode: runs ? EXECUTABLE : undefined });
    this.known.set(path, bytes);
  }
}
