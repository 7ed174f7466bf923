import { readFileSync } from 'node:fs';
import { compileProgram } from '../../../toolchain/testing/compile-program.ts';

export const VENDOR = { SEND: 1, SEND_PLAIN: 2, CANCEL: 3, HALT: 4, TYPE: 5, BOOTSEL: 6, CALL: 7, COUNTS: 8 };

export function buildComposite(...flags: string[]) {
  return compileProgram(readFileSync(new URL('composite.c', import.meta.url), 'utf8'), flags);
}
