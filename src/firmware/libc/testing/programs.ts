import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Portable C programs. Beside each is a .txt file of what it prints with glibc. */
export const PROGRAM_FOLDER = fileURLToPath(new URL('programs/', import.meta.url));
export const PROGRAMS = readdirSync(PROGRAM_FOLDER).filter((name) => name.endsWith('.c'));

export const readProgramFile = (name: string): string => readFileSync(PROGRAM_FOLDER + name, 'utf8');
export const expectedOutput = (program: string): string => readProgramFile(program.replace(/c$/, 'txt'));
