import { expect, test } from 'vitest';
import { ByteLog } from './byte-log.ts';

test('a log that has wrapped gives its newest bytes in order', () => {
  const log = new ByteLog(4);
  for (let byte = 0; byte < 6; byte++) log.push(byte);
  expect([0, 3, 6].map((position) => [...log.since(position)])).toEqual([[2, 3, 4, 5], [3, 4, 5], []]);
});
