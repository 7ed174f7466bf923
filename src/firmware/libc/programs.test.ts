import { expect, test } from 'vitest';
import { capturedOutput } from './testing/captured.ts';
import { expectedOutput, PROGRAMS, readProgramFile } from './testing/programs.ts';

test.each(PROGRAMS)('%s prints what it does with glibc', async (name) => {
  const output = await capturedOutput({ [name]: readProgramFile(name), 'common.h': readProgramFile('common.h') });
  expect(output.toString()).toBe(expectedOutput(name));
});
