// GCC's command line, read into plain options.
import { BuildError } from './diagnostic.ts';
import { ending } from './paths.ts';

export type Language = 'c' | 'assembler' | 'assembler-with-cpp' | 'pio' | 'header' | 'object' | 'library';
export type Level = '0' | 'g' | '1' | 's' | 'z' | '2' | '3';

export interface Input {
  /** As typed; for a library, the name after `-l`. */
  readonly name: string;
  readonly language: Language;
}

export interface GccOptions {
  /** Where to stop. */
  stage: 'preprocess' | 'check' | 'assembly' | 'object' | 'link';
  /** Set when the command only asks for information. */
  query?: 'help' | 'version' | 'machine';
  inputs: Input[];
  output?: string;
  level: Level;
  /** With this off, only line numbers are recorded. */
  debugInfo: boolean;
  includeFolders: string[];
  libraryFolders: string[];
  /** Passed to Clang as they are. */
  clangFlags: string[];
  /** `-M` and `-MM` print the rule, `-MD` and `-MMD` write it beside the object. */
  dependencies: { mode?: 'print' | 'write'; file?: string; target?: string; phony?: boolean };
  startUp: 'sdk' | 'bare' | 'none';
  standardLibraries: boolean;
  layout: 'flash' | 'ram';
  entry?: string;
  keep: string[];
  gcSections: boolean;
  mapFile?: string;
  /** Options that were understood but can have no effect. */
  ignored: string[];
}

const LANGUAGES: Record<string, Language | undefined> = {
  '.c': 'c',
  '.i': 'c',
  '.h': 'header',
  '.s': 'assembler',
  '.asm': 'assembler',
  '.sx': 'assembler-with-cpp',
  '.pio': 'pio',
};
const STAGES = ['preprocess', 'check', 'assembly', 'object', 'link'] as const;
const LEVELS: Record<string, Level | undefined> = { '': '1', fast: '3' };

/** Spelt the same by GCC and by Clang's front end. */
const SHARED =
  /^-(w|P|C|dM|pedantic(-errors)?|W(?![lap],).+|f(freestanding|no-builtin(-.+)?|wrapv|common|gnu89-inline|(no-)?unroll-loops|no-inline(-functions)?|no-jump-tables|ms-extensions|pack-struct=\d+))$/;
/** These ask for what is done anyway. */
const ALREADY_SO =
  /^-(pipe|static|pthread|s|-?specs=.*|m(thumb|cpu=cortex-m0(plus)?|arch=armv6s?-m|float-abi=soft|little-endian)|f(function-sections|data-sections|short-enums|unsigned-char|omit-frame-pointer|builtin|hosted|strict-aliasing|no-(common|pic|pie|exceptions|stack-protector)|diagnostics-.*|message-length=.*))$/;
const TRANSLATED: Record<string, string[] | undefined> = {
  '-ansi': ['-std=c89'],
  '-W': ['-Wextra'],
  '-fno-strict-aliasing': ['-relaxed-aliasing'],
  '-fsigned-char': ['-fsigned-char'],
  '-nostdinc': ['-nostdsysteminc'],
};

function refuse(message: string, hint?: string): never {
  throw new BuildError([{ severity: 'error', message, hint }]);
}

export function languageOf(name: string): Language {
  const end = ending(name);
  if (end === '.S') return 'assembler-with-cpp';
  if (/^\.(cc|cpp|cxx|c\+\+|ino)$/i.test(end)) refuse(`${name} is C++, and this compiler takes only C`);
  return LANGUAGES[end.toLowerCase()] ?? 'object';
}

export function parseArguments(args: readonly string[]): GccOptions {
  const options: GccOptions = {
    ...{ stage: 'link', inputs: [], level: 'g', debugInfo: true, includeFolders: [], libraryFolders: [] },
    ...{ clangFlags: [], dependencies: {}, startUp: 'sdk', standardLibraries: true, layout: 'flash' },
    ...{ keep: [], gcSections: true, ignored: [] },
  };
  const rest = [...args];
  let language: Language | undefined;
  const stopAt = (stage: GccOptions['stage']): void => {
    if (STAGES.indexOf(stage) < STAGES.indexOf(options.stage)) options.stage = stage;
  };
  const switches: Record<string, (() => void) | undefined> = {
    '-c': () => stopAt('object'),
    '-S': () => stopAt('assembly'),
    '-E': () => stopAt('preprocess'),
    '-fsyntax-only': () => stopAt('check'),
    '--help': () => (options.query = 'help'),
    '--version': () => (options.query = 'version'),
    '-dumpmachine': () => (options.query = 'machine'),
    '--bare': () => (options.startUp = 'bare'),
    '--ram': () => (options.layout = 'ram'),
    '-nostartfiles': () => (options.startUp = 'none'),
    '-nodefaultlibs': () => (options.standardLibraries = false),
    '-nostdlib': () => Object.assign(options, { startUp: 'none', standardLibraries: false }),
    '-MP': () => (options.dependencies.phony = true),
  };
  // Their value is joined on, or is the next argument.
  const valued: Record<string, (value: string) => void> = {
    '-include': (value) => options.clangFlags.push('-include', value),
    '-isystem': (value) => options.includeFolders.push(value),
    '-iquote': (value) => options.includeFolders.push(value),
    '-MF': (value) => (options.dependencies.file = value),
    '-MT': (value) => (options.dependencies.target = value),
    '-o': (value) => (options.output = value),
    '-I': (value) => options.includeFolders.push(value),
    '-L': (value) => options.libraryFolders.push(value),
    '-l': (value) => options.inputs.push({ name: value, language: 'library' }),
    '-D': (value) => options.clangFlags.push(`-D${value}`),
    '-U': (value) => options.clangFlags.push(`-U${value}`),
    '-e': (value) => (options.entry = value),
    '-u': (value) => options.keep.push(value),
    '-x': (value) => (language = namedLanguage(value)),
    '-T': () => refuse('linker scripts are not supported', "The Pico's layout is built in. Use --ram for SRAM only."),
  };

  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const current = arg;
    const prefix = Object.keys(valued).find((name) => current.startsWith(name));
    if (/^[–—−]/.test(arg)) refuse(`'${arg}' starts with a typographic dash`, 'Type a plain - in its place.');
    else if (!arg.startsWith('-') || arg === '-')
      options.inputs.push({ name: arg, language: language ?? languageOf(arg) });
    else if (switches[arg]) switches[arg]!();
    else if (arg === '-v') options.query ??= args.length === 1 ? 'version' : undefined;
    else if (/^-MM?D?$/.test(arg)) options.dependencies.mode = arg.endsWith('D') ? 'write' : 'print';
    else if (/^-O([0-3gsz]|fast)?$/.test(arg)) options.level = LEVELS[arg.slice(2)] ?? (arg.slice(2) as Level);
    else if (/^-g(gdb|dwarf(-\d)?)?[0-3]?$/.test(arg)) options.debugInfo = !/^-g(gdb)?[01]$/.test(arg);
    else if (/^--?std=/.test(arg)) options.clangFlags.push(arg.replace(/^--/, '-'));
    else if (arg.startsWith('-Wl,')) readLinkerOptions(arg.split(',').slice(1), options);
    else if (TRANSLATED[arg]) options.clangFlags.push(...TRANSLATED[arg]!);
    else if (SHARED.test(arg)) options.clangFlags.push(arg);
    else if (ALREADY_SO.test(arg)) continue;
    else if (/^-m(cpu|arch|float-abi|fpu|arm)/.test(arg)) refuse(`'${arg}' does not fit the RP2040's Cortex-M0+`);
    else if (/^-(f|W[ap],)/.test(arg)) options.ignored.push(arg);
    else if (prefix)
      valued[prefix](arg.slice(prefix.length) || (rest.shift() ?? refuse(`missing argument to '${arg}'`)));
    else refuse(`unrecognized command-line option '${arg}'`, unknownOptionHint(arg));
  }
  if (options.dependencies.mode === 'print') stopAt('preprocess');
  return options;
}

function unknownOptionHint(arg: string): string {
  if (/^-0\d?$/.test(arg)) return 'That is a zero. The letter o names the output file, and a capital O optimises.';
  return 'gcc --help lists the options.';
}

function namedLanguage(name: string): Language | undefined {
  if (name === 'c' || name === 'assembler' || name === 'assembler-with-cpp') return name;
  return name === 'none' ? undefined : refuse(`language '${name}' is not supported`);
}

function readLinkerOptions(words: string[], options: GccOptions): void {
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [name, joined] = word.split(/=(.*)/s);
    const value = (): string => joined ?? words.shift() ?? refuse(`missing argument to the linker's '${name}'`);
    if (/^--?Map$/.test(name)) options.mapFile = value();
    else if (name === '-e' || name === '--entry') options.entry = value();
    else if (name === '-u' || name === '--undefined') options.keep.push(value());
    else if (/^--(no-)?gc-sections$/.test(name)) options.gcSections = name === '--gc-sections';
    else if (!/^--(start|end)-group$/.test(name)) refuse(`the linker has no option '${word}'`);
  }
}
