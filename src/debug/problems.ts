import type { Machine, Origin } from '../board/machine.ts';
import type { Warning } from '../sim/warning.ts';

/** A program that goes wrong in more ways than this has told us enough. */
const MOST_PROBLEMS = 200;

/** A warning, as it first happened, and how often it has. */
export interface Problem extends Omit<Warning, 'pc'>, Origin {
  count: number;
}

export interface Problems {
  /** Oldest first. */
  readonly list: readonly Problem[];
  /** Rises whenever `list` or a count changes. */
  readonly version: number;
  clear(): void;
}

/** Collects a machine's warnings. Those that say the same about the same register or pin are one problem. */
export function collectProblems(machine: Machine, onNew?: (problem: Problem) => void): Problems {
  let known = new Map<string, Problem>();
  let version = 0;

  machine.onWarning((warning, origin) => {
    const key = `${warning.id} ${warning.pin ?? ''} ${warning.register ?? origin.pc} ${warning.fix}`;
    const problem = known.get(key);
    version++;
    if (problem) return void problem.count++;
    if (known.size === MOST_PROBLEMS) return;
    const fresh = { ...warning, ...origin, count: 1 };
    known.set(key, fresh);
    onNew?.(fresh);
  });
  const copy = (problems: Iterable<[string, Problem]> = []): Map<string, Problem> =>
    new Map([...problems].map(([key, problem]) => [key, { ...problem }]));
  machine.arena.keepNotes({
    save: () => copy(known),
    load(notes) {
      known = copy(notes);
      version++;
    },
  });

  return {
    get list() {
      return [...known.values()];
    },
    get version() {
      return version;
    },
    clear() {
      known.clear();
      version++;
    },
  };
}
