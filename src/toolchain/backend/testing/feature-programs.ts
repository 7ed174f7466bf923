import { readdirSync, readFileSync } from 'node:fs';

export const LEVELS = ['-O0', '-Og', '-O1', '-Os', '-O2'];

const FOLDER = new URL('features/', import.meta.url);
const read = (name: string): string => readFileSync(new URL(name, FOLDER), 'utf8');

/** Self-checking programs, each as its name and its files. */
export const FEATURE_PROGRAMS = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.c'))
  .map((name) => [name, { [name]: read(name), 'check.h': read('check.h') }] as const);
