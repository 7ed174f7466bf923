import type { Place } from './error.ts';

/** From weakest to strongest: an assignment does not replace one of a stronger origin. */
const ORIGINS = ['default', 'environment', 'file', 'command line', 'override', 'automatic'] as const;

export type Origin = (typeof ORIGINS)[number];

export interface Variable {
  readonly value: string;
  /** Expanded each time it is used, and not once when it was set. */
  readonly recursive: boolean;
  readonly origin: Origin;
  readonly place?: Place;
}

export class Scope {
  private readonly own = new Map<string, Variable>();

  constructor(private readonly outer?: Scope) {}

  get(name: string): Variable | undefined {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  set(name: string, variable: Variable): void {
    const present = this.get(name);
    if (!present || ORIGINS.indexOf(present.origin) <= ORIGINS.indexOf(variable.origin)) this.own.set(name, variable);
  }

  names(): string[] {
    return [...(this.outer?.names() ?? []), ...this.own.keys()];
  }

  delete(name: string): void {
    this.own.delete(name);
  }

  /** An inner scope with these values, as for a recipe, a loop or a call. */
  with(values: Iterable<readonly [string, string]>): Scope {
    const inner = new Scope(this);
    for (const [name, value] of values) inner.own.set(name, { value, recursive: false, origin: 'automatic' });
    return inner;
  }
}
