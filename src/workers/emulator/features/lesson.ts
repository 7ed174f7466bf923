import { parseCondition } from '../../../lessons/conditions.ts';
import { type Desk, Witness } from '../../../lessons/witness.ts';
import type { Session } from '../session.ts';

export interface LessonChecks {
  readonly views: {
    /** For each condition, null if it holds, and otherwise what is missing. */
    check(conditions: readonly string[], desk: Desk): Record<string, string | null>;
  };
}

export function createLessonChecks({ machine, program }: Session): LessonChecks {
  const witness = new Witness(machine, program);
  return {
    views: {
      check: (conditions, desk) =>
        Object.fromEntries(conditions.map((text) => [text, parseCondition(text)(witness, desk)])),
    },
  };
}
