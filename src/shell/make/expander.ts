// Replaces `$(...)` with variables' values and functions' results, and carries out assignments.
import { BUILT_IN, MakeError, type Place } from './error.ts';
import { FUNCTIONS, type MakeFunction } from './functions.ts';
import { TEXT_FUNCTIONS } from './text-functions.ts';
import { closing, splitArguments, substitute } from './text.ts';
import type { Origin, Scope, Variable } from './variables.ts';
import type { World } from './world.ts';

const MOST_DEPTH = 500;
const MOST_CHARACTERS = 4 * 1024 * 1024;

export interface Assignment {
  readonly name: string;
  readonly operator: string;
  readonly text: string;
  readonly origin: Origin;
}

function findFunction(name: string): MakeFunction | undefined {
  const change = TEXT_FUNCTIONS.get(name);
  if (!change) return FUNCTIONS.get(name);
  return {
    ...{ least: change.length, most: change.length },
    run: async (args, expander, scope) => change(...(await expander.expandAll(args, scope))),
  };
}

export class Expander {
  /** The line being read or run, for messages. */
  place: Place = BUILT_IN;
  private depth = 0;
  private readonly expanding = new Set<Variable>();

  constructor(
    readonly world: World,
    /** Reads text as part of the makefile. */
    readonly evaluate: (text: string, scope: Scope) => Promise<void>,
  ) {}

  async expand(text: string, scope: Scope): Promise<string> {
    await this.world.checkpoint();
    if (!text.includes('$')) return text;
    try {
      if (++this.depth > MOST_DEPTH) throw new MakeError(`variables and calls are nested over ${MOST_DEPTH} deep`);
      let result = '';
      let done = 0;
      for (let at = text.indexOf('$'); at >= 0 && at + 1 < text.length; at = text.indexOf('$', done)) {
        const next = text[at + 1];
        const bracketed = next === '(' || next === '{';
        const end = bracketed ? closing(text, at + 1) : at + 1;
        if (end < 0) throw new MakeError('unterminated variable reference', undefined, `A $${next} is never closed.`);
        const value = next === '$' ? '$' : await this.reference(bracketed ? text.slice(at + 2, end) : next, scope);
        result = this.limited(result + text.slice(done, at) + value);
        done = end + 1;
      }
      return result + text.slice(done);
    } catch (error) {
      throw error instanceof MakeError && !error.place ? new MakeError(error.message, this.place, error.hint) : error;
    } finally {
      this.depth--;
    }
  }

  async expandAll(texts: readonly string[], scope: Scope): Promise<string[]> {
    const values: string[] = [];
    for (const text of texts) values.push(await this.expand(text, scope));
    return values;
  }

  limited(text: string): string {
    if (text.length > MOST_CHARACTERS) throw new MakeError('a value has grown to over 4 MB', this.place);
    return text;
  }

  async valueOf(name: string, scope: Scope): Promise<string> {
    const variable = scope.get(name);
    if (!variable?.recursive) return variable?.value ?? '';
    if (this.expanding.has(variable)) {
      const hint = `To add to it, write ${name} += more`;
      throw new MakeError(`Recursive variable '${name}' references itself (eventually)`, variable.place, hint);
    }
    this.expanding.add(variable);
    return this.expand(variable.value, scope).finally(() => this.expanding.delete(variable));
  }

  /** Sets a variable in `into`. What is expanded now is expanded in `scope`. */
  async assign({ name, operator, text, origin }: Assignment, into: Scope, scope = into): Promise<void> {
    const present = into.get(name);
    if (operator === '?=' && present) return;
    const appended = operator === '+=' ? present : undefined;
    const recursive = appended?.recursive ?? !operator.startsWith(':');
    let value = recursive && operator !== '!=' ? text : await this.expand(text, scope);
    if (operator === '!=') value = await this.world.outputOf(value);
    if (appended?.value) value = value ? this.limited(`${appended.value} ${value}`) : appended.value;
    into.set(name, { value, recursive, origin, place: this.place });
  }

  private async reference(inside: string, scope: Scope): Promise<string> {
    const [opening, name] = /^([a-z-]+)[ \t]+/.exec(inside) ?? ['', ''];
    const found = findFunction(name);
    if (found) {
      const args = splitArguments(inside.slice(opening.length), found.most);
      if (args.length >= found.least) return found.run(args, this, scope);
      throw new MakeError(`insufficient number of arguments (${args.length}) to function '${name}'`);
    }
    const expanded = await this.expand(inside, scope);
    const [, variable, from, to] = /^([^:]*):([^=]*)=(.*)$/s.exec(expanded) ?? [];
    if (variable === undefined) return this.valueOf(expanded, scope);
    const value = await this.valueOf(variable, scope);
    return from.includes('%') ? substitute(from, to, value) : substitute(`%${from}`, `%${to}`, value);
  }
}
