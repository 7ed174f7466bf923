import { quoteWord, runCommand } from '../../shell/run-command.ts';
import { withEnding } from '../../toolchain/paths.ts';
import { textOf } from './files.ts';
import type { Project } from './store.ts';

const SOURCE = /\.[cs]$/i;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;
const DEFINES_MAIN = /\bmain\s*\([^;{}]*\)\s*\{|^\s*main:/m;

/**
 * What Run types. Of several programs, it takes the one being edited, and builds it with the Makefile if that has a
 * rule for it.
 */
export function runLineFor({ files, runLine }: Pick<Project, 'files' | 'runLine'>, editing: string | null): string {
  if (runLine !== null) return runLine;
  const text = (path: string): string => textOf(files.get(path)!);
  // Assembly that gcc -S wrote would define everything a second time.
  const isListing = (path: string): boolean => path.endsWith('.s') && files.has(withEnding(path, '.c'));
  const sources = [...files.keys()].filter((path) => SOURCE.test(path) && !isListing(path));
  const programs = sources.filter((path) => DEFINES_MAIN.test(text(path).replace(COMMENTS, '')));
  const main = programs.find((path) => path === editing) ?? programs.at(0) ?? sources.at(0);

  const makefile = ['Makefile', 'makefile'].find((name) => files.has(name));
  const made = makefile && main && programMadeBy(text(makefile), withEnding(main, ''), programs.length === 1);
  if (made) return `make${made.byDefault ? '' : ` ${quoteWord(made.name)}`} && ${quoteWord(`./${made.name}`)}`;
  const shared = sources.filter((path) => path !== main && !programs.includes(path));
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
