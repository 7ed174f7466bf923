// The make command: reads the makefiles, remakes them if they have rules, then makes the goals.
import { resolvePath } from '../../toolchain/paths.ts';
import { type Call, type Command, INTERRUPTED } from '../command.ts';
import { Builder } from './builder.ts';
import { BUILT_IN, describePlace, Interruption, MakeError } from './error.ts';
import { decodeFlags, encodeFlags, type Options, parseOptions } from './options.ts';
import { Reader, splitAssignment } from './reader.ts';
import { Recipes } from './recipes.ts';
import { Search } from './search.ts';
import { names, words } from './text.ts';
import { World } from './world.ts';

const FAILED = 2;
const MOST_LEVELS = 16;
const MOST_READINGS = 8;
const USUAL_NAMES = ['GNUmakefile', 'makefile', 'Makefile'];

async function readMakefiles(world: World, options: Options): Promise<Reader> {
  const reader = new Reader(world);
  const { makefile, expander } = reader;
  const { variables, exported } = makefile;
  if (options.noBuiltInRules) makefile.builtInRules = [];
  const given = { MAKELEVEL: '0', ...world.call.env, CURDIR: world.cwd, MAKECMDGOALS: options.goals.join(' ') };
  for (const [name, value] of Object.entries(given))
    variables.set(name, { value, recursive: false, origin: 'environment' });
  for (const name of Object.keys(world.call.env)) if (!/^MAKE(LEVEL|FLAGS)$/.test(name)) exported.add(name);
  for (const text of options.assignments) {
    const assignment = splitAssignment(text);
    if (!assignment?.name) throw new MakeError(`'${text}' is not of the form NAME=value`);
    await expander.assign({ ...assignment, origin: 'command line' }, variables);
    exported.add(assignment.name);
  }
  const present = await Promise.all(USUAL_NAMES.map((name) => world.exists(name)));
  const usual = USUAL_NAMES.filter((_, index) => present[index]).slice(0, 1);
  for (const name of options.files.length > 0 ? options.files : usual) await reader.readFile(name, BUILT_IN);
  return reader;
}

/** Whether a rule changed one of the makefiles, such as a list of dependencies. */
async function remakeMakefiles({ makefile }: Reader, builder: Builder, world: World): Promise<boolean> {
  let changed = false;
  for (const { name } of makefile.files) {
    if (makefile.marks('.PHONY', name) || (await builder.rulesFor(name)).length === 0) continue;
    const before = await world.modifiedAt(name);
    await builder.update(name);
    changed ||= (await world.modifiedAt(name)) !== before;
  }
  const missing = makefile.files.find(({ neededAt }) => neededAt);
  if (changed || !missing) return changed;
  throw new MakeError(`${missing.name}: No such file or directory`, missing.neededAt);
}

async function noMakefile(world: World): Promise<MakeError> {
  const [near] = await world.glob('[Mm][Aa][Kk][Ee][Ff][Ii][Ll][Ee]*');
  const hint = near
    ? `Rename ${near} to Makefile.`
    : 'Write a Makefile, or name a program: make hellopi builds hellopi.c.';
  return new MakeError('No targets specified and no makefile found', undefined, hint);
}

async function makeGoals(reader: Reader, builder: Builder, recipes: Recipes, options: Options): Promise<number> {
  const { makefile, expander } = reader;
  const { world } = expander;
  const goals = options.goals.flatMap((goal) => names(goal.replaceAll(' ', '\\ ')));
  if (goals.length === 0) goals.push((await expander.valueOf('.DEFAULT_GOAL', makefile.variables)).trim());
  if (!goals[0]) throw makefile.files.length > 0 ? new MakeError('No targets') : await noMakefile(world);
  let status = 0;
  for (const goal of goals) {
    const before = recipes.commandsRun;
    const made = await builder.update(goal);
    if (!made) {
      status = FAILED;
      if (!options.keepGoing) break;
      await world.complain(`${world.name}: Target '${goal}' not remade because of errors.`);
    } else if (recipes.commandsRun === before && !options.silent) {
      const current = made.hasRecipe && !makefile.marks('.PHONY', goal);
      await world.print(`${world.name}: ${current ? `'${goal}' is up to date` : `Nothing to be done for '${goal}'`}.`);
    }
  }
  await builder.tidy();
  return status;
}

async function build(world: World, given: Options, level: number): Promise<number> {
  if (level >= MOST_LEVELS) {
    throw new MakeError(
      `make has started itself ${level} times over`,
      undefined,
      'A recipe runs make on its own target.',
    );
  }
  for (let reading = 0; reading < MOST_READINGS; reading++) {
    const reader = await readMakefiles(world, given);
    const { makefile, expander } = reader;
    const folders = words((await expander.valueOf('VPATH', makefile.variables)).replaceAll(':', ' '));
    const recipes = new Recipes(makefile, expander, given, {
      MAKELEVEL: String(level + 1),
      MAKEFLAGS: encodeFlags(given),
    });
    const builder = new Builder(makefile, expander, new Search(makefile, world, folders), recipes, given);
    const changed = await remakeMakefiles(reader, builder, world);
    // With -B, every reading would remake them again.
    if (!changed || (given.always && reading > 0)) return makeGoals(reader, builder, recipes, given);
  }
  throw new MakeError('a rule changes the makefile every time it is read');
}

async function reporting(call: Call, name: string, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Interruption) return INTERRUPTED;
    if (!(error instanceof MakeError)) throw error;
    const { place, message, hint } = error;
    await call.stderr.write(`${place?.line ? describePlace(place) : name}: *** ${message}.  Stop.\n`);
    if (hint) await call.stderr.write(`hint: ${hint}\n`);
    return FAILED;
  }
}

async function run(call: Call): Promise<number> {
  const level = Number(call.env.MAKELEVEL) || 0;
  const name = level ? `make[${level}]` : 'make';
  return reporting(call, name, async () => {
    const options = parseOptions([...decodeFlags(call.env.MAKEFLAGS ?? ''), ...call.args]);
    const world = new World(call, options.folders.reduce(resolvePath, call.cwd), name);
    if (options.version) return world.print("Picopoke's make, which reads most of GNU make's language").then(() => 0);
    if (!(await world.exists('.'))) throw new MakeError(`${options.folders.join('/')}: No such file or directory`);
    const announces = (level > 0 || options.folders.length > 0) && !options.silent && !options.hideFolder;
    if (announces) await world.print(`${name}: Entering directory '${world.cwd}'`);
    const status = await reporting(call, name, () => build(world, options, level));
    if (announces && status !== INTERRUPTED) await world.print(`${name}: Leaving directory '${world.cwd}'`);
    return status;
  });
}

export const make: Command = {
  names: ['make'],
  usage: '[TARGET...]',
  summary: 'Build what has changed, as the Makefile says',
  details: `  NAME=value  set a variable            -f FILE  read this makefile
  -n          only show the commands    -C DIR   work in this folder
  -B          rebuild everything        -s       do not show the commands
  -k          go on after an error      -i       ignore errors
  -r          use no built-in rules`,
  run,
};
