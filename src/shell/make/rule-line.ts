// The kinds of rule: plain, pattern, static pattern, double-colon and suffix.
import { describePlace, MakeError, type Place } from './error.ts';
import type { Makefile, RecipeLine } from './makefile.ts';
import { findOutside, names, stemOf, withStem } from './text.ts';
import type { World } from './world.ts';

const UNSUPPORTED = ['.SECONDEXPANSION', '.ONESHELL'];
const SUFFIXES = ['.o', '.c', '.s', '.S', '.h', '.a'];

function splitAt(text: string, character: string): [string, string | null] {
  const at = findOutside(text, character);
  return at < 0 ? [text, null] : [text.slice(0, at), text.slice(at + 1)];
}

/** `.c.o` is the old way to write `%.o: %.c`. */
function suffixRule(makefile: Makefile, target: string): { target: string; prerequisites: string[] } | null {
  const [, from, to = ''] = /^(\.\w+)(\.\w+)?$/.exec(target) ?? [];
  const known = (suffix: string): boolean => SUFFIXES.includes(suffix) || makefile.marks('.SUFFIXES', suffix);
  return from && known(from) && (!to || known(to)) ? { target: `%${to}`, prerequisites: [`%${from}`] } : null;
}

/** `line` has been expanded, and has a colon. */
export async function addRules(
  makefile: Makefile,
  world: World,
  line: string,
  recipe: RecipeLine[],
  place: Place,
): Promise<void> {
  const [left, right] = splitAt(line, ':');
  const separate = right!.startsWith(':');
  const [second, third] = splitAt(right!.slice(Number(separate)), ':');
  const pattern = third === null ? null : (names(second)[0] ?? '');
  if (pattern?.includes('%') === false) throw new MakeError("target pattern contains no '%'", place);
  const [needs, ordered] = splitAt(third ?? second, '|');
  const prerequisites = await world.globAll(names(needs));
  const orderOnly = await world.globAll(names(ordered ?? ''));
  for (const target of await world.globAll(names(left))) {
    if (UNSUPPORTED.includes(target)) throw new MakeError(`${target} is not supported`, place);
    if (target === '.SUFFIXES' && prerequisites.length === 0) makefile.builtInRules = [];
    const rule = { target, prerequisites, orderOnly, recipe, separate };
    const stem = pattern === null ? undefined : stemOf(pattern, target);
    if (stem === undefined) makefile.add({ ...rule, ...(prerequisites.length ? {} : suffixRule(makefile, target)) });
    else if (stem === null) {
      await world.complain(`${describePlace(place)}: target '${target}' doesn't match the target pattern`);
    } else {
      const fill = (list: string[]): string[] => list.map((name) => withStem(name, stem));
      makefile.add({ ...rule, stem, prerequisites: fill(prerequisites), orderOnly: fill(orderOnly) });
    }
  }
}
