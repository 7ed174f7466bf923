// The program in its own terms: the call stack, variables and expressions.
import { evaluate } from '../../../debug/source/evaluate.ts';
import type { Scope } from '../../../debug/source/scope.ts';
import { childrenOf, numberOf, type Value, ValueError } from '../../../debug/source/values.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import type { Session } from '../session.ts';

export interface Call {
  readonly name: string;
  readonly address: number;
  readonly source: SourceLine | null;
  readonly interruptedBy: string | null;
}

export interface Variable {
  /** Tells it from every other row, and is what `opened` lists. */
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  readonly text: string;
  readonly address?: number;
  readonly opens: boolean;
}

export interface VariablesRequest {
  readonly core: number;
  /** Of the frame, with 0 for the innermost. */
  readonly depth: number;
  readonly watches: readonly string[];
  readonly opened: readonly string[];
}

export interface Source {
  readonly views: {
    stack(core: number): Call[];
    variables(request: VariablesRequest): Record<'watches' | 'locals' | 'globals', Variable[]>;
    /** Null if the expression has none here. */
    value(expression: string, core: number, depth: number): string | null;
  };
}

/** The result, or what is wrong. */
function attempt<Result>(work: () => Result): Result | ValueError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

function partsOf(scope: Scope, value: Value): [string, Value][] {
  const { type } = value;
  if (type.kind !== 'pointer') return childrenOf(value);
  if (type.target().kind === 'void' || !numberOf(value)) return [];
  const target = scope.follow(value);
  return target.type.kind === 'struct' ? childrenOf(target) : [['*', target]];
}

export function createSource({ debug }: Session): Source {
  function variables({ core, depth, watches, opened }: VariablesRequest): ReturnType<Source['views']['variables']> {
    const scope = debug.scope(core, depth);
    const rows = (values: Iterable<[string, Value | ValueError]>, parent: string, depth = 0): Variable[] =>
      [...values].flatMap(([name, value]) => {
        const row = { path: `${parent}/${name}`, name, depth };
        if (value instanceof ValueError) return { ...row, text: `<${value.message}>`, opens: false };
        const found = attempt(() => partsOf(scope, value));
        const parts = found instanceof ValueError ? [] : found;
        const own = { ...row, text: scope.format(value), address: value.address, opens: parts.length > 0 };
        return opened.includes(row.path) ? [own, ...rows(parts, row.path, depth + 1)] : own;
      });
    return {
      watches: rows(
        watches.map((text) => [text, attempt(() => evaluate(text, scope))]),
        'watch',
      ),
      locals: rows(scope.locals(), 'local'),
      globals: rows(scope.globals(), 'global'),
    };
  }

  return {
    views: {
      stack: (core) =>
        debug.stack(core).map(({ name, address, source, interruptedBy }) => ({ name, address, source, interruptedBy })),
      variables,
      value(expression, core, depth) {
        const scope = debug.scope(core, depth);
        const value = attempt(() => evaluate(expression, scope));
        // A function's name has no value worth showing.
        const isCode = debug.info?.functionAt((value as Value).address ?? 0) !== undefined;
        return value instanceof ValueError || isCode ? null : scope.format(value);
      },
    },
  };
}
