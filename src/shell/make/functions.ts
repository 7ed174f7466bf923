// The functions that choose what to expand, or that reach outside the text.
import { describePlace, MakeError } from './error.ts';
import type { Expander } from './expander.ts';
import { strip, words } from './text.ts';
import type { Scope } from './variables.ts';

export interface MakeFunction {
  readonly least: number;
  readonly most: number;
  /** Its arguments have not been expanded. */
  run(args: string[], expander: Expander, scope: Scope): Promise<string>;
}

/** A function of one argument, which is expanded first. */
function simple(run: (text: string, expander: Expander, scope: Scope) => Promise<string | void>): MakeFunction {
  return {
    ...{ least: 1, most: 1 },
    run: async ([text], expander, scope) => (await run(await expander.expand(text, scope), expander, scope)) ?? '',
  };
}

/** Expands arguments until one is empty or, for `or`, until one is not. */
function logical(stopsAtEmpty: boolean): MakeFunction {
  return {
    ...{ least: 1, most: Infinity },
    async run(args, expander, scope) {
      let value = '';
      for (const arg of args) {
        value = await expander.expand(arg.trim(), scope);
        if ((value === '') === stopsAtEmpty) break;
      }
      return value;
    },
  };
}

const choose: MakeFunction = {
  ...{ least: 2, most: 3 },
  run: async ([condition, then, otherwise = ''], expander, scope) =>
    expander.expand((await expander.expand(condition.trim(), scope)) ? then : otherwise, scope),
};

const foreach: MakeFunction = {
  ...{ least: 3, most: 3 },
  async run([variable, list, body], expander, scope) {
    const name = strip(await expander.expand(variable, scope));
    let result = '';
    for (const word of words(await expander.expand(list, scope))) {
      result = expander.limited(`${result} ${await expander.expand(body, scope.with([[name, word]]))}`);
    }
    return result.slice(1);
  },
};

const call: MakeFunction = {
  ...{ least: 1, most: Infinity },
  async run(args, expander, scope) {
    const values = await expander.expandAll(args, scope);
    // The arguments of an outer call must not show through.
    while (scope.get(String(values.length))) values.push('');
    const variable = scope.get(strip(values[0]));
    if (!variable?.recursive) return variable?.value ?? '';
    return expander.expand(variable.value, scope.with(values.map((value, index) => [String(index), value])));
  },
};

async function eachWord(text: string, find: (word: string) => Promise<string[]>): Promise<string> {
  return (await Promise.all(words(text).map(find))).flat().join(' ');
}

export const FUNCTIONS = new Map<string, MakeFunction>(
  Object.entries({
    ...{ if: choose, and: logical(true), or: logical(false), foreach, call },
    value: simple(async (name, _, scope) => scope.get(name)?.value),
    origin: simple(async (name, _, scope) => scope.get(name)?.origin ?? 'undefined'),
    flavor: simple(async (name, _, scope) => {
      const variable = scope.get(name);
      return !variable ? 'undefined' : variable.recursive ? 'recursive' : 'simple';
    }),
    eval: simple((text, expander, scope) => expander.evaluate(text, scope)),
    shell: simple((command, { world }) => world.outputOf(command)),
    wildcard: simple((text, { world }) => eachWord(text, (pattern) => world.glob(pattern))),
    abspath: simple((text, { world }) => eachWord(text, async (name) => [world.path(name)])),
    realpath: simple((text, { world }) =>
      eachWord(text, async (name) => ((await world.exists(name)) ? [world.path(name)] : [])),
    ),
    info: simple((text, { world }) => world.print(text)),
    warning: simple((text, { world, place }) => world.complain(`${describePlace(place)}: ${text}`)),
    error: simple((text) => Promise.reject(new MakeError(text))),
  }),
);
