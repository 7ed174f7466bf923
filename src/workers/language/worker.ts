// Apart from the compiler's worker, so that completion never waits for a build.
import { expose } from 'comlink';
import { ping, type Supervisable } from '../supervisable.ts';
import { createDownloadHost } from '../toolchain-downloads.ts';
import { createLanguageService, type LanguageService } from './service.ts';

type Promised<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export interface LanguageWorker extends Promised<LanguageService>, Supervisable {
  /** Comes before every other call. `baseUrl` is that of the built/ folder. */
  connect(baseUrl: string): void;
}

let baseUrl: string;
let loading: Promise<LanguageService> | undefined;

async function service(): Promise<LanguageService> {
  try {
    return await (loading ??= createDownloadHost({ baseUrl }).headers().then(createLanguageService));
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

const worker: LanguageWorker = {
  ping,
  connect: (url) => void (baseUrl = url),
  complete: async (question) => (await service()).complete(question),
  describe: async (question) => (await service()).describe(question),
  define: async (question) => (await service()).define(question),
  headerNames: async () => (await service()).headerNames(),
  readLibraryFile: async (path) => (await service()).readLibraryFile(path),
};

expose(worker);
