// Fetches the toolchain's large parts from built/ when they are first needed, and keeps them for offline use.
import { type BuiltFile, type Bundle, type Manifest, openBundle } from '../toolchain/sysroot.ts';
import type { ToolchainHost } from '../toolchain/types.ts';

export interface DownloadProgress {
  readonly what: 'compiler' | 'headers' | 'libraries';
  /** In bytes. The last report of a download that succeeds has `loaded` equal to `total`. */
  readonly loaded: number;
  readonly total: number;
}

export interface DownloadOptions {
  /** The URL of the built/ folder. */
  readonly baseUrl: string | URL;
  onProgress?(progress: DownloadProgress): void;
}

export interface DownloadHost extends ToolchainHost {
  headers(): Promise<Bundle>;
}

export function createDownloadHost({ baseUrl, onProgress }: DownloadOptions): DownloadHost {
  const base = String(baseUrl).replace(/\/?$/, '/');
  const store = openStore(`picopoke-toolchain ${base}`);
  let manifest: Promise<Manifest> | undefined;

  async function download(what: DownloadProgress['what']): Promise<Blob[]> {
    try {
      const files = [(await (manifest ??= loadManifest(base, await store)))[what]].flat();
      const total = files.reduce((sum, { size }) => sum + size, 0);
      let loaded = 0;
      const count = (bytes: number): void => onProgress?.({ what, loaded: (loaded += bytes), total });
      count(0);
      return await Promise.all(files.map(async (file) => loadFile(base, file, await store, count)));
    } catch (error) {
      // A new release may have replaced the files, so the next try starts from a fresh list.
      manifest = undefined;
      const message = `The ${what} could not be downloaded (${(error as Error).message}). Check the connection and try again.`;
      throw new Error(message, { cause: error });
    }
  }
  const bundle = async (what: 'headers' | 'libraries'): Promise<Bundle> =>
    openBundle(new Uint8Array(await (await download(what))[0].arrayBuffer()));

  return {
    async clang() {
      const pieces = await Promise.all((await download('compiler')).map((piece) => inflate(piece).blob()));
      return WebAssembly.compile(await new Blob(pieces).arrayBuffer());
    },
    headers: () => bundle('headers'),
    libraries: () => bundle('libraries'),
    async prebuilt(key) {
      try {
        const file = (await (manifest ??= loadManifest(base, await store))).prebuilt[key];
        return file && new Uint8Array(await inflate(await loadFile(base, file, await store)).arrayBuffer());
      } catch {
        // The compiler can make the same object, and its download reports a lasting fault.
        manifest = undefined;
        return undefined;
      }
    },
  };
}

function inflate(gzipped: Blob): Response {
  return new Response(gzipped.stream().pipeThrough(new DecompressionStream('gzip')));
}

/** Cache Storage may be blocked, full or absent. Everything then still works, but is fetched on each visit. */
async function openStore(name: string): Promise<Cache | undefined> {
  try {
    return await caches.open(name);
  } catch {
    return undefined;
  }
}

async function keep(store: Cache | undefined, url: string, content: BodyInit): Promise<void> {
  await store?.put(url, new Response(content)).catch(() => undefined);
}

async function request(url: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

/** From the server if it answers, dropping stored files that are no longer listed; otherwise the stored copy. */
async function loadManifest(base: string, store: Cache | undefined): Promise<Manifest> {
  const url = `${base}manifest.json`;
  try {
    const text = await (await request(url, { cache: 'no-cache' })).text();
    const manifest = JSON.parse(text) as Manifest;
    for (const stored of (await store?.keys()) ?? []) {
      if (!text.includes(stored.url.slice(stored.url.lastIndexOf('/') + 1))) await store?.delete(stored);
    }
    await keep(store, url, text);
    return manifest;
  } catch (error) {
    const stored = await store?.match(url);
    if (!stored) throw error;
    return (await stored.json()) as Manifest;
  }
}

async function loadFile(base: string, file: BuiltFile, store?: Cache, count?: (bytes: number) => void): Promise<Blob> {
  const url = base + file.name;
  const stored = await store?.match(url);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      count?.(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const blob = await new Response((stored ?? (await request(url))).body?.pipeThrough(counter)).blob();
  if (blob.size !== file.size) throw new Error(`${file.name} has ${blob.size} bytes instead of ${file.size}`);
  if (!stored) await keep(store, url, blob);
  return blob;
}
