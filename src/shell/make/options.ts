// make's command line.
import { MakeError } from './error.ts';

/** Each switch's letter, then its long names. */
const SWITCHES = {
  always: ['B', 'always-make'],
  ignoreErrors: ['i', 'ignore-errors'],
  keepGoing: ['k', 'keep-going'],
  dryRun: ['n', 'dry-run', 'just-print'],
  noBuiltInRules: ['r', 'no-builtin-rules'],
  silent: ['s', 'silent', 'quiet'],
  version: ['v', 'version'],
  hideFolder: ['no-print-directory'],
};

type Switch = keyof typeof SWITCHES;

export interface Options extends Partial<Record<Switch, boolean>> {
  readonly files: string[];
  readonly folders: string[];
  readonly goals: string[];
  readonly assignments: string[];
}

export function parseOptions(args: readonly string[]): Options {
  const options: Options = { files: [], folders: [], goals: [], assignments: [] };
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, joined] = /^--([^=]*)=?(.*)$/s.exec(arg) ?? /^-(.)(.*)$/s.exec(arg) ?? [];
    const found = (Object.keys(SWITCHES) as Switch[]).find((key) => SWITCHES[key].includes(name));
    if (name === undefined) (arg.includes('=') ? options.assignments : options.goals).push(arg);
    else if (found) {
      options[found] = true;
      if (joined && !arg.startsWith('--')) rest.unshift(`-${joined}`);
    } else if (['f', 'file', 'C', 'directory'].includes(name)) {
      const value = joined || rest.shift();
      if (value === undefined) throw new MakeError(`${arg} must be followed by a name`);
      (name.startsWith('f') ? options.files : options.folders).push(value);
    } else if (name === 'j' || name === 'jobs') {
      // There is one compiler, so jobs run one at a time whatever is asked.
      if (!joined && /^\d+$/.test(rest[0] ?? '')) rest.shift();
    } else throw new MakeError(`unrecognized option '${arg}'`, undefined, 'make --help lists the options.');
  }
  return options;
}

/** `MAKEFLAGS`, by which a make passes its switches and variables to one that it starts. */
export function encodeFlags(options: Options): string {
  const switches = (Object.keys(SWITCHES) as Switch[]).filter((key) => options[key]).map((key) => SWITCHES[key][0]);
  const assignments = options.assignments.map((text) => text.replace(/[\\ ]/g, '\\$&'));
  return [...switches.map((name) => (name.length > 1 ? `--${name}` : `-${name}`)), ...assignments].join(' ');
}

export function decodeFlags(text: string): string[] {
  return (text.match(/(?:\\.|[^ ])+/gs) ?? []).map((word) => word.replace(/\\(.)/gs, '$1'));
}
