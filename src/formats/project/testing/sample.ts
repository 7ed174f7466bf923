import { readFileSync } from 'node:fs';

const encode = (text: string) => new TextEncoder().encode(text);

/** What the samples of every format version hold. */
export const SAMPLE = {
  name: 'Café sample',
  files: new Map([
    ['main.c', encode('#include "lib/déjà vu.h"\nint main(void) { return ANSWER; }\n')],
    ['lib/déjà vu.h', encode('#define ANSWER 42\r\n')],
    ['data.bin', Uint8Array.of(0, 10, 255)],
  ]),
  board: { wires: [[2, 3]], parts: [{ id: 'led 1', kind: 'led', pins: { pin: 15 }, options: { colour: 'blue' } }] },
  lesson: { id: 'blink', step: 1, done: [0] },
};

export const SHARED_SAMPLE = {
  ...SAMPLE,
  panels: ['gpio'],
  watched: ['SIO.GPIO_IN'],
  run: true,
  firmware: { name: 'main', bytes: Uint8Array.of(1, 2, 3) },
  moment: { time: 900, steps: 5, inputs: [{ time: 800, steps: 4, input: { kind: 'pin', pin: 3, drive: 'high' } }] },
};

/** A file that a release wrote. These are never changed: a new format version adds files. */
export const storedSample = (name: string) => readFileSync(new URL(name, import.meta.url));
