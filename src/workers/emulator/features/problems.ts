// The machine's warnings, each with the line to blame.
import { collectProblems } from '../../../debug/problems.ts';
import type { Warning } from '../../../sim/warning.ts';
import { type Author, describeOrigin } from '../places.ts';
import type { Session } from '../session.ts';

export interface ProblemReport extends Omit<Warning, 'pc'> {
  /** When it first happened. */
  readonly time: number;
  readonly count: number;
  readonly author: Author;
  /** Whose registers to show. */
  readonly core: number;
}

export interface Problems {
  readonly views: { list(): ProblemReport[]; count(): number };
  readonly actions: { clear(): void };
}

export function createProblems({ machine, program }: Session): Problems {
  const problems = collectProblems(machine);
  return {
    views: {
      list: () =>
        problems.list.map(({ master, pc, lr, ...problem }) => ({
          ...problem,
          author: describeOrigin({ master, pc, lr }, program),
          core: (master ?? 0) & 1,
        })),
      count: () => problems.list.length,
    },
    actions: { clear: () => problems.clear() },
  };
}
