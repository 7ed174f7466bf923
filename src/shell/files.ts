// The shell's file system: in memory, with files that stand for devices, and times that make can trust.
import { type CpOptions, type FileContent, type FsStat, InMemoryFs } from 'just-bash/browser';
import { resolvePath } from '../toolchain/paths.ts';
import { breathe } from './breathe.ts';

export const EXECUTABLE = 0o755;
const MOST_BYTES = 256 * 1024 * 1024;

type WriteOptions = Parameters<InMemoryFs['writeFile']>[2];

/** Takes whatever is written or copied to it, in place of a file. Opening it for writing gives it no bytes. */
export type Device = (bytes: Uint8Array, path: string) => Promise<void>;

/** just-bash carries bytes in strings, one to a character. */
export function fromByteString(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function toByteString(bytes: Uint8Array): string {
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) text += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return text;
}

function toBytes(content: FileContent, options: WriteOptions): Uint8Array {
  if (typeof content !== 'string') return content;
  const encoding = typeof options === 'string' ? options : options?.encoding;
  return encoding === 'binary' ? fromByteString(content) : new TextEncoder().encode(content);
}

export class ShellFiles extends InMemoryFs {
  private readonly devices = new Map<string, Device>();
  private lastTime = 0;

  constructor() {
    super({}, { maxTotalBytes: MOST_BYTES });
  }

  /** Sends writes to this path to a device or, if the path ends in `/`, writes to anything in that folder. */
  mount(path: string, device: Device): void {
    if (path.endsWith('/')) this.mkdirSync(path, { recursive: true });
    else this.writeFileSync(path, '');
    this.devices.set(path, device);
  }

  /** The time now, but always later than the last one given, so that of two files one is the newer. */
  stamp(): Date {
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    return new Date(this.lastTime);
  }

  /** Null if there is no such file. */
  async modifiedAt(path: string): Promise<number | null> {
    return (await this.exists(path)) ? (await this.stat(path)).mtime.getTime() : null;
  }

  /** Every file under a folder, by absolute path. */
  async filesUnder(folder: string): Promise<Map<string, Uint8Array>> {
    const found = new Map<string, Uint8Array>();
    for (const path of this.getAllPaths()) {
      if (!path.startsWith(`${folder}/`)) continue;
      // A folder, or a link that leads nowhere, cannot be read.
      const bytes = await this.readFileBuffer(path).catch(() => null);
      if (bytes) found.set(path, bytes);
    }
    return found;
  }

  override async stat(path: string): Promise<FsStat> {
    await breathe();
    return super.stat(path);
  }

  override async writeFile(path: string, content: FileContent, options?: WriteOptions): Promise<void> {
    const device = this.deviceAt(path);
    if (device) return device(toBytes(content, options), path);
    const mode = (await this.exists(path)) ? (await super.stat(path)).mode : undefined;
    this.writeFileSync(path, content, options, { mode, mtime: this.stamp() });
  }

  override async appendFile(path: string, content: FileContent, options?: WriteOptions): Promise<void> {
    const device = this.deviceAt(path);
    if (device) return device(toBytes(content, options), path);
    await super.appendFile(path, content, options);
    await this.touch(path);
  }

  override async cp(from: string, to: string, options?: CpOptions): Promise<void> {
    const device = this.deviceAt(to);
    if (device) return device(await this.readFileBuffer(from), to);
    await super.cp(from, to, options);
    await this.touch(to);
  }

  override async mv(from: string, to: string): Promise<void> {
    if (!this.deviceAt(to)) return super.mv(from, to);
    await this.cp(from, to);
    await this.rm(from);
  }

  override utimes(path: string, accessed: Date, modified: Date): Promise<void> {
    const meansNow = Math.abs(modified.getTime() - Date.now()) < 100;
    return super.utimes(path, accessed, meansNow ? this.stamp() : modified);
  }

  private touch(path: string): Promise<void> {
    return this.utimes(path, new Date(), new Date());
  }

  private deviceAt(given: string): Device | undefined {
    const path = resolvePath('/', given);
    return this.devices.get(path) ?? this.devices.get(path.slice(0, path.lastIndexOf('/') + 1));
  }
}
