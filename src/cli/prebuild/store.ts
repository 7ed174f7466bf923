// The prebuild's files: its private cache, and built/.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { contentHash } from '../../toolchain/content-hash.ts';
import type { BuiltFile, Manifest } from '../../toolchain/sysroot.ts';
import { BUILT, CACHE } from './folders.ts';

/** A reader sees the old file or the new, never part of one. */
export function writeWhole(file: string, content: Uint8Array | string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, content);
  renameSync(`${file}.${process.pid}`, file);
}

const slotFile = (slot: string): string => path.join(CACHE, contentHash(slot));

/** Each slot keeps only its latest version, so the cache does not grow. */
export function remember(slot: string, version: string, value: unknown): void {
  writeWhole(slotFile(slot), serialize({ version, value }));
}

export function recall<T>(slot: string, version: string): T | undefined {
  try {
    const kept = deserialize(readFileSync(slotFile(slot))) as { version: string; value: T };
    return kept.version === version ? kept.value : undefined;
  } catch {
    // Absent, or written by a newer Node.
    return undefined;
  }
}

/** Skips a step that has succeeded for this version, while its results are still `present`. */
export async function unlessDone(
  step: string,
  version: string,
  present: boolean,
  work: () => Promise<boolean>,
): Promise<boolean> {
  if (present && recall(step, version)) return true;
  remember(step, version, false);
  const succeeded = await work();
  remember(step, version, succeeded);
  return succeeded;
}

export function isPublished({ name }: BuiltFile): boolean {
  return existsSync(path.join(BUILT, name));
}

/** Gzipped files end in .bin, since some servers would inflate a .gz on the way. */
export function publish(stem: string, ending: 'zip' | 'bin', bytes: Uint8Array): BuiltFile {
  const file = { name: `${stem}-${contentHash(bytes)}.${ending}`, size: bytes.length };
  if (!isPublished(file)) writeWhole(path.join(BUILT, file.name), bytes);
  return file;
}

/** Also removes the files that it does not list. */
export function publishManifest(manifest: Manifest): void {
  const text = JSON.stringify(manifest);
  writeWhole(path.join(BUILT, 'manifest.json'), text);
  const unlisted = readdirSync(BUILT).filter((name) => name !== 'manifest.json' && !text.includes(`"${name}"`));
  for (const name of unlisted) rmSync(path.join(BUILT, name), { recursive: true });
}
