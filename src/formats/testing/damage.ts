// Seeded damage, for fuzzing. Set FUZZ_RUNS for a longer run.
import fc from 'fast-check';

export const fuzzing = (numRuns: number) => ({
  seed: 2040,
  numRuns: Number(process.env.FUZZ_RUNS ?? numRuns),
  endOnFailure: true,
});

/** Changes a few bytes from `start` to `end`. */
export function damagedBytes(bytes: Uint8Array, start = 0, end = bytes.length) {
  const change = fc.tuple(
    fc.noBias(fc.integer({ min: start, max: end - 1 })),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff)),
  );
  return fc.array(change, { minLength: 1, maxLength: 6 }).map((changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, value] of changes) copy[at] = value;
    return copy;
  });
}

/** Drops words, or replaces them with others from the text or with awkward ones. */
export function damagedText(text: string) {
  const words = text.match(/[\w.%@!]+\s*|[^]/g)!;
  const place = fc.noBias(fc.nat(words.length - 1));
  const word = fc.oneof(
    place.map((n) => words[n]),
    fc.constantFrom('', '', '\n', '(', '"', '-1 ', '0 ', '4294967296 ', '99999999999999999999 '),
  );
  return fc
    .array(fc.tuple(place, word), { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((all, [at, other]) => all.with(at, other), words).join(''));
}

/** Fails on any error but the kinds that name a cause. */
export function worksOrRefuses(work: () => unknown, ...kinds: (new (...args: never[]) => Error)[]): void {
  try {
    work();
  } catch (error) {
    if (!kinds.some((kind) => error instanceof kind)) throw error;
  }
}
