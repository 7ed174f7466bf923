// Running a rule's commands.
import { withEnding } from '../../toolchain/paths.ts';
import { describePlace, type Place } from './error.ts';
import type { Expander } from './expander.ts';
import { logicalLines } from './lines.ts';
import type { Makefile, Rule } from './makefile.ts';
import type { Options } from './options.ts';
import { folderPart } from './text.ts';
import type { Scope } from './variables.ts';

const PREFIX = /^[@+\- \t]*/;

function automaticVariables({ target, prerequisites, orderOnly, stem }: Rule, newer: string[]): [string, string][] {
  const lists = {
    '@': [target],
    '<': prerequisites.slice(0, 1),
    '^': [...new Set(prerequisites)],
    '+': prerequisites,
    '?': [...new Set(newer)],
    '|': [...new Set(orderOnly)],
    '*': [stem ?? (/\.[chsSoa]$/.test(target) ? withEnding(target, '') : '')].filter(Boolean),
  };
  return Object.entries(lists).flatMap(([name, list]): [string, string][] => [
    [name, list.join(' ')],
    [`${name}D`, list.map((path) => folderPart(path).slice(0, -1) || '.').join(' ')],
    [`${name}F`, list.map((path) => path.slice(folderPart(path).length)).join(' ')],
  ]);
}

export class Recipes {
  commandsRun = 0;

  constructor(
    private readonly makefile: Makefile,
    private readonly expander: Expander,
    private readonly options: Options,
    /** What every command inherits. */
    private readonly env: Readonly<Record<string, string>>,
  ) {}

  /** Whether it succeeded. `newer` are the prerequisites that are newer than the target. */
  async run(rule: Rule, newer: string[], outer: Scope): Promise<boolean> {
    const { expander } = this;
    const scope = outer.with(automaticVariables(rule, newer));
    const commands: { text: string; place: Place }[] = [];
    for (const { text, place } of rule.recipe) {
      expander.place = place;
      const prefix = PREFIX.exec(text)![0] + (/\$[({]MAKE[)}]/.test(text) ? '+' : '');
      for (const line of logicalLines(await expander.expand(text, scope)))
        commands.push({ text: prefix + line.text, place });
    }
    const env = { ...this.env };
    const { exported, exportsAll } = this.makefile;
    const passed = (name: string): boolean => /^\w+$/.test(name) && scope.get(name)?.origin !== 'default';
    for (const name of exportsAll ? scope.names().filter(passed) : exported)
      env[name] = await expander.valueOf(name, scope);
    for (const { text, place } of commands) if (!(await this.command(text, place, rule.target, env))) return false;
    return true;
  }

  private async command(line: string, place: Place, target: string, env: Record<string, string>): Promise<boolean> {
    const { options, makefile } = this;
    const { world } = this.expander;
    const [prefix] = PREFIX.exec(line)!;
    const text = line.slice(prefix.length);
    if (!text) return true;
    this.commandsRun++;
    const silent = prefix.includes('@') || options.silent || makefile.marks('.SILENT', target, true);
    if (options.dryRun || !silent) await world.print(text);
    if (options.dryRun && !prefix.includes('+')) return true;
    const status = await world.call.script(text, { cwd: world.cwd, env });
    await world.checkpoint();
    if (status === 0) return true;
    const ignored = prefix.includes('-') || options.ignoreErrors || makefile.marks('.IGNORE', target, true);
    const failure = `[${describePlace(place)}: ${target}] Error ${status}`;
    if (!ignored) await world.complain(`${world.name}: *** ${failure}`);
    else if (!options.silent) await world.complain(`${world.name}: ${failure} (ignored)`);
    return ignored;
  }
}
