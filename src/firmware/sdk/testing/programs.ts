import { readFileSync } from 'node:fs';

/** The test programs of these names, with check.h, as files for the compiler. */
export function sources(...names: string[]): Record<string, string> {
  const read = (name: string): [string, string] => [name, readFileSync(new URL(name, import.meta.url), 'utf8')];
  return Object.fromEntries([...names, 'check.h'].map(read));
}
