// What a step's solution does after its edits, a line for each action.
import { FormatError } from '../formats/format-error.ts';
import type { Input } from '../formats/input.ts';

export type Action =
  | { readonly kind: 'run' }
  | { readonly kind: 'command'; readonly line: string }
  | { readonly kind: 'wait'; readonly milliseconds: number }
  | { readonly kind: 'input'; readonly input: Input };

const input = (given: Input): Action => ({ kind: 'input', input: given });

const FORMS: readonly [RegExp, (...found: string[]) => Action][] = [
  [/^Run$/, () => ({ kind: 'run' })],
  [/^\$ (.+)$/, (line) => ({ kind: 'command', line })],
  [/^Wait (\d+) ms$/, (time) => ({ kind: 'wait', milliseconds: Number(time) })],
  [/^Reset$/, () => input({ kind: 'reset' })],
  [/^(Hold|Release) BOOTSEL$/, (verb) => input({ kind: 'bootsel', pressed: verb === 'Hold' })],
  [
    /^(Hold|Release) (?:key (\S+) of )?(.+)$/,
    (verb, key, id) => input({ kind: 'part', id, control: key ?? 'pressed', value: Number(verb === 'Hold') }),
  ],
  [
    /^Set (\w+) of (.+) to ([\d.]+)$/,
    (control, id, value) => input({ kind: 'part', id, control, value: Number(value) }),
  ],
  [/^Type (.+)$/, (text) => input({ kind: 'serial', bytes: [...new TextEncoder().encode(`${text}\r`)] })],
];

export function parseAction(line: string): Action {
  for (const [pattern, make] of FORMS) {
    const found = pattern.exec(line);
    if (found) return make(...found.slice(1));
  }
  throw new FormatError(`"${line}" is not an action, such as "Run", "$ make" or "Hold button 1"`);
}
