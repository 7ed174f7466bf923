import { readFileSync } from 'node:fs';
import type { PartSpec } from '../src/formats/board.ts';
import { compileProgram } from '../src/toolchain/testing/compile-program.ts';

export interface Workload {
  readonly name: string;
  /** What it must print. */
  readonly result: number;
  /** It touches no hardware, so its result is what the host's GCC gives for the same source. */
  readonly pure?: boolean;
  /** Whether rp2040js has the hardware that it needs. */
  readonly onPeer: boolean;
  readonly parts?: PartSpec[];
  /** What the strip must show at the end. */
  readonly colours?: number[];
}

function nextRandom(seed: number): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  return (seed ^ (seed << 5)) >>> 0;
}

function bitBanged(): number {
  let [seed, result] = [3, 0];
  for (let round = 0; round < 900_000; round++) result = (result * 3 + (((seed = nextRandom(seed)) >> 7) & 1)) >>> 0;
  return result;
}

function stirred(): number {
  let seed = 1;
  for (let count = 0; count < 750_000; count++) seed = nextRandom(seed);
  return seed;
}

function churned(): number {
  const [first, second] = [new Uint32Array(256), new Uint32Array(256)];
  const churn = (table: Uint32Array, seed: number): number => {
    for (let i = 0; i < 4096; i++) table[(seed = nextRandom(seed)) >>> 24] += i;
    return seed + table[seed & 255];
  };
  let seed = 5;
  for (let round = 0; round < 4000; round++) seed = (churn(first, seed) ^ churn(second, (seed + 1) >>> 0)) >>> 0;
  return seed;
}

export const WORKLOADS: readonly Workload[] = [
  { name: 'integers', result: 811740215, pure: true, onPeer: true },
  { name: 'calls', result: 4211739214, pure: true, onPeer: true },
  { name: 'floats', result: 3792954282, pure: true, onPeer: true },
  { name: 'bit-banging', result: bitBanged(), onPeer: true },
  { name: 'interrupts', result: stirred(), onPeer: true },
  { name: 'two-cores', result: churned(), onPeer: false },
  {
    name: 'strip',
    result: 0,
    onPeer: false,
    parts: [{ id: 'strip', kind: 'ws2812', pins: { data: 2 }, options: { count: 60 } }],
    colours: Array.from({ length: 60 }, (_, led) => led * 0x010101),
  },
  { name: 'fast-pin', result: 2000, onPeer: false },
  { name: 'sleeping', result: 600, onPeer: false },
];

export function workloadPath(file: string): string {
  return new URL(`workloads/${file}`, import.meta.url).pathname;
}

export function buildWorkload(name: string, flags: string[] = []): Promise<Uint8Array> {
  const files = [`${name}.c`, 'report.h', 'strip.pio'].map((file) => [file, readFileSync(workloadPath(file), 'utf8')]);
  return compileProgram(Object.fromEntries(files), ['-O2', '-ffp-contract=off', ...flags]);
}
