import { describe, expect, test } from 'vitest';
import { runProgram } from '../../chip/testing/programs.ts';
import { FEATURE_PROGRAMS, LEVELS } from './testing/feature-programs.ts';

describe.each(FEATURE_PROGRAMS)('%s', (_, files) => {
  test.each(LEVELS)('passes its own checks at %s', async (level) => {
    const { output, exitCode } = await runProgram(files, { flags: [level] });
    expect({ output, exitCode }).toEqual({ output: 'done\n', exitCode: 0 });
  });
});
