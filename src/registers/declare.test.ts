import { expect, test } from 'vitest';
import { bit, block, field, register, RO, RW, W1C, word } from './declare.ts';

test('masks gather the bits of each access kind, unsigned', () => {
  const fields = { TOP: bit(31, RW, ''), LOW: field(3, 0, RW, ''), SEEN: bit(4, W1C, ''), BUSY: bit(8, RO, '') };
  const [control] = block('', { CONTROL: register(0, '', fields) }).registers;
  expect(control.masks).toMatchObject({ 'read-write': 0x8000000f, 'write-1-to-clear': 0x10, 'read-only': 0x100 });
  expect(control.fields.map(({ name }) => name)).toEqual(['LOW', 'SEEN', 'BUSY', 'TOP']);
});

test('a plain word has one field with the name of its register', () => {
  const [count] = block('', { COUNT: word(4, RO, '') }).registers;
  expect(count.fields).toMatchObject([{ name: 'COUNT', lsb: 0, width: 32, mask: 0xffffffff }]);
});

test('overlapping fields and shared offsets are refused', () => {
  expect(() => block('', { A: register(0, '', { X: field(3, 0, RW, ''), Y: bit(3, RW, '') }) })).toThrow(/overlaps/);
  expect(() => block('', { A: word(0, RW, ''), B: word(0, RW, '') })).toThrow(/same offset/);
  expect(() => field(32, 0, RW, '')).toThrow(RangeError);
});
