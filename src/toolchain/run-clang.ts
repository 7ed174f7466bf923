// Runs Clang as a WASI program. Its only view of the world is a read-only file system that is filled on demand.
import { ConsoleStdout, Fd, File, OpenFile, WASI, wasi } from '@bjorn3/browser_wasi_shim';
import { BuildError } from './diagnostic.ts';
import { resolvePath } from './paths.ts';
import type { FileReader } from './types.ts';

export interface ClangRun {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Far more than a program that fits in flash needs, and far less than a runaway macro would write. */
const MAX_OUTPUT_BYTES = 128 * 1024 * 1024;

/** `file` is the source that is blamed if Clang runs out of memory or stack. */
export function runClang(
  clang: WebAssembly.Module,
  args: readonly string[],
  files: FileReader,
  file: string,
): ClangRun {
  const [stdout, stderr] = [new Capture(), new Capture()];
  const argv = ['llvm', 'clang', '-cc1', ...args];
  const streams = [new OpenFile(new File([])), stdout.stream, stderr.stream];
  const system = new WASI(argv, [], [...streams, new Root(files)], { debug: false });
  // The shim's own version counts characters, which is too few for a file name with accents.
  system.wasiImport.args_sizes_get = (countAddress: number, sizeAddress: number): number => {
    const memory = new DataView(system.inst.exports.memory.buffer);
    memory.setUint32(countAddress, argv.length, true);
    memory.setUint32(sizeAddress, new TextEncoder().encode(argv.join('\0')).length + 1, true);
    return wasi.ERRNO_SUCCESS;
  };
  const instance = new WebAssembly.Instance(clang, { wasi_snapshot_preview1: system.wasiImport });
  try {
    const status = system.start(instance as Parameters<WASI['start']>[0]);
    return { status, stdout: stdout.text, stderr: stderr.text };
  } catch (error) {
    if (!(error instanceof Error) || !['RangeError', 'RuntimeError', 'InternalError'].includes(error.name)) throw error;
    const cause = /LLVM ERROR: (.*)/.exec(stderr.text)?.[1] ?? error.message;
    const hint = 'Look for a macro that expands without end, or for code nested thousands of levels deep.';
    throw new BuildError([{ severity: 'error', file, message: `the compiler gave up on this file (${cause})`, hint }]);
  }
}

class Capture {
  text = '';
  private readonly decoder = new TextDecoder();
  readonly stream = new ConsoleStdout((bytes) => {
    this.text += this.decoder.decode(bytes, { stream: true });
    if (this.text.length > MAX_OUTPUT_BYTES) throw new RangeError('its output is over 128 MB');
  });
}

class Root extends Fd {
  /** Clang tells files apart by inode number, so each path keeps its own. */
  private readonly entries = new Map<string, { file: File | undefined; inode: bigint }>();

  constructor(private readonly files: FileReader) {
    super();
  }

  override fd_prestat_get(): ReturnType<Fd['fd_prestat_get']> {
    return { ret: wasi.ERRNO_SUCCESS, prestat: wasi.Prestat.dir('/') };
  }

  override fd_fdstat_get(): ReturnType<Fd['fd_fdstat_get']> {
    return { ret: wasi.ERRNO_SUCCESS, fdstat: new wasi.Fdstat(wasi.FILETYPE_DIRECTORY, 0) };
  }

  /** A reader knows only files, so any other path counts as a folder, which is harmless when it holds nothing. */
  override path_filestat_get(_flags: number, path: string): ReturnType<Fd['path_filestat_get']> {
    const { file, inode } = this.find(path);
    return { ret: wasi.ERRNO_SUCCESS, filestat: file?.stat() ?? new wasi.Filestat(inode, wasi.FILETYPE_DIRECTORY, 0n) };
  }

  override path_open(_flags: number, path: string): ReturnType<Fd['path_open']> {
    const { file } = this.find(path);
    return file ? { ret: wasi.ERRNO_SUCCESS, fd_obj: new OpenFile(file) } : { ret: wasi.ERRNO_NOENT, fd_obj: null };
  }

  private find(relative: string): { file: File | undefined; inode: bigint } {
    const path = resolvePath('/', relative);
    let entry = this.entries.get(path);
    if (!entry) {
      const bytes = this.files.get(path);
      const file = new File(bytes ?? [], { readonly: true });
      entry = { file: bytes && file, inode: file.ino };
      this.entries.set(path, entry);
    }
    return entry;
  }
}
