// Finished compilations: those of this session, and those shipped for the lessons and examples.
import { contentHash } from './content-hash.ts';
import type { Diagnostic } from './diagnostic.ts';
import { type FileReads, stillCurrent } from './file-reads.ts';
import type { FileReader, ToolchainHost } from './types.ts';

export interface Compilation {
  readonly output: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
  /** The user's files that it depends on. */
  readonly reads: FileReads;
}

const MAX_REMEMBERED = 64;

export class CompilationCache {
  private readonly recent = new Map<string, Compilation>();

  constructor(private readonly host: ToolchainHost) {}

  static key(command: readonly string[], source: Uint8Array): string {
    return contentHash([...command, contentHash(source)].join('\0'));
  }

  async find(key: string, files: FileReader): Promise<Compilation | undefined> {
    const remembered = this.recent.get(key);
    if (remembered && stillCurrent(remembered.reads, files)) return remembered;
    const record = await this.host.prebuilt?.(key);
    const shipped = record && decodeRecord(record);
    return shipped && stillCurrent(shipped.reads, files) ? shipped : undefined;
  }

  add(key: string, compilation: Compilation): void {
    this.recent.delete(key);
    this.recent.set(key, compilation);
    if (this.recent.size > MAX_REMEMBERED) this.recent.delete(this.recent.keys().next().value!);
    this.host.compiled?.(key, encodeRecord(compilation));
  }
}

/** One line of JSON, then the output. */
function encodeRecord({ output, diagnostics, reads }: Compilation): Uint8Array {
  const head = new TextEncoder().encode(`${JSON.stringify({ diagnostics, reads })}\n`);
  const record = new Uint8Array(head.length + output.length);
  record.set(head);
  record.set(output, head.length);
  return record;
}

function decodeRecord(record: Uint8Array): Compilation {
  const split = record.indexOf(0x0a);
  const head = JSON.parse(new TextDecoder().decode(record.subarray(0, split))) as Omit<Compilation, 'output'>;
  return { ...head, output: record.slice(split + 1) };
}
