import { expect, test } from 'vitest';
import { gcc } from '../../toolchain/testing/compile-program.ts';
import { readListing } from './listing.ts';

test('a listing ties instructions to their lines, and leaves out directives and debugging data', async () => {
  const source = 'void first(void), second(void);\nint both(void) {\n  first();\n\n  second();\n  return 1;\n}\n';
  const listing = readListing((await gcc(['-S', '-o', '-', 'été/a.c'], { 'été/a.c': source })).stdout, 'été/a.c');
  expect(listing[0].text).toBe('both:');
  expect(listing.filter(({ text }) => text.includes('bl '))).toEqual([
    { text: '  bl     first', sourceLine: 3 },
    { text: '  bl     second', sourceLine: 5 },
  ]);
  expect(listing.filter(({ text }) => text.includes('.'))).toEqual([]);
});
