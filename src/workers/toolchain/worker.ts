import { expose } from 'comlink';
import { createToolchain } from '../../toolchain/toolchain.ts';
import type { GccResult, Toolchain } from '../../toolchain/types.ts';
import { ping, type Supervisable } from '../supervisable.ts';
import { createDownloadHost, type DownloadHost, type DownloadProgress } from '../toolchain-downloads.ts';

export interface ToolchainWorker extends Supervisable {
  /** Comes before every other call. `baseUrl` is that of the built/ folder. */
  connect(baseUrl: string, onProgress: (progress: DownloadProgress) => void): void;
  gcc(args: readonly string[], files: ReadonlyMap<string, Uint8Array>, cwd: string): Promise<GccResult>;
}

let host: DownloadHost;
let toolchain: Toolchain;

const worker: ToolchainWorker = {
  ping,
  connect(baseUrl, onProgress) {
    host = createDownloadHost({ baseUrl, onProgress: (progress) => onProgress(progress) });
    toolchain = createToolchain(host);
  },
  gcc: (args, files, cwd) => toolchain.gcc(args, files, cwd),
};

expose(worker);
