import type { Files } from '../formats/project/project.ts';
import { withEnding } from '../toolchain/paths.ts';
import { decodeText } from '../toolchain/source-text.ts';
import { quoteWord, runCommand } from './run-command.ts';

const SOURCE = /\.[cs]$/i;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;
const DEFINES_MAIN = /\bmain\s*\([^;{}]*\)\s*\{|^\s*main:/m;

/** The sources that define `main`, and the rest. */
export function sortSources(files: Files): { programs: string[]; shared: string[] } {
  // Assembly that gcc -S wrote would define everything a second time.
  const isListing = (path: string): boolean => path.endsWith('.s') && files.has(withEnding(path, '.c'));
  const sources = [...files.keys()].filter((path) => SOURCE.test(path) && !isListing(path));
  const programs = sources.filter((path) => DEFINES_MAIN.test(decodeText(files.get(path)!).replace(COMMENTS, '')));
  return { programs, shared: sources.filter((path) => !programs.includes(path)) };
}

/**
 * What Run types. Of several programs, it takes the one being edited, and builds it with the Makefile if that has a
 * rule for it.
 */
export function runLineFor(files: Files, editing: string | null): string {
  const { programs, shared } = sortSources(files);
  const main = programs.find((path) => path === editing) ?? programs.at(0) ?? shared.shift();
  const makefile = ['Makefile', 'makefile'].find((name) => files.has(name));
  const made =
    makefile && main && programMadeBy(decodeText(files.get(makefile)!), withEnding(main, ''), programs.length === 1);
  if (made) return `make${made.byDefault ? '' : ` ${quoteWord(made.name)}`} && ${quoteWord(`./${made.name}`)}`;
  return runCommand(main ? [main, ...shared] : ['main.c']);
}

/** A target named after the program's source or, if there is only one program, the first that is linked from objects. */
function programMadeBy(makefile: string, stem: string, alone: boolean): { name: string; byDefault: boolean } | null {
  const plain = makefile.replace(/#.*/g, '').replaceAll('\\\n', ' ');
  const variables = new Map(
    [...plain.matchAll(/^(\w+)\s*[:?]?=(.*)/gm)].map(([, name, value]) => [name, value.trim()]),
  );
  const expanded = plain.replace(/\$[({](\w+)[)}]/g, (whole, name: string) => variables.get(name) ?? whole);
  const rules = [...expanded.matchAll(/^([^\s.:=%][^:=%\n]*):(?!=)(.*)/gm)].map(([, targets, needs]) => ({
    targets: targets.trim().split(/\s+/),
    needs: needs.trim().split(/\s+/),
  }));
  const mentions = ({ targets, needs }: (typeof rules)[number], name: string): boolean =>
    [...targets, ...needs].includes(name);
  const linked = rules.find(
    ({ targets, needs }) => !/\.[oahs]$/.test(targets[0]) && needs.some((need) => /\.[co]\)?$/.test(need)),
  );
  const name = rules.some((rule) => mentions(rule, stem)) ? stem : alone ? linked?.targets[0] : undefined;
  return name === undefined || name.includes('$') ? null : { name, byDefault: mentions(rules[0], name) };
}
