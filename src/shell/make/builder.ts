// Brings targets up to date: prerequisites first, then the recipe if any of them is newer.
import { ending } from '../../toolchain/paths.ts';
import { describePlace, Interruption, MakeError } from './error.ts';
import type { Expander } from './expander.ts';
import type { Makefile, Rule } from './makefile.ts';
import type { Options } from './options.ts';
import type { Recipes } from './recipes.ts';
import type { Search } from './search.ts';
import { stemOf } from './text.ts';
import { Scope } from './variables.ts';
import type { World } from './world.ts';

const MOST_DEPTH = 1000;
/** The time of a target that was made but is not a file: it is newer than anything. */
const JUST_MADE = Infinity;

export interface Made {
  /** With the folder in which it was found, if that was on a search path. */
  readonly path: string;
  readonly time: number;
  readonly hasRecipe: boolean;
}

export class Builder {
  /** Null for a target that failed. */
  private readonly made = new Map<string, Made | null>();
  private readonly world: World;
  /** The targets under way, each needed by the one before it. */
  private readonly stack: string[] = [];

  constructor(
    private readonly makefile: Makefile,
    private readonly expander: Expander,
    private readonly search: Search,
    private readonly recipes: Recipes,
    private readonly options: Options,
  ) {
    this.world = expander.world;
  }

  /** Null if a command failed, which has been reported. */
  async update(target: string, scope = this.makefile.variables): Promise<Made | null> {
    if (this.made.has(target)) return this.made.get(target)!;
    if (this.stack.length > MOST_DEPTH) throw new MakeError(`targets depend on each other over ${MOST_DEPTH} deep`);
    this.stack.push(target);
    const made = await this.consider(target, await this.scopeFor(target, scope)).finally(() => this.stack.pop());
    this.made.set(target, made);
    return made;
  }

  /** One rule with all the target's prerequisites and its recipe, or its double-colon rules. */
  async rulesFor(target: string): Promise<Rule[]> {
    const written = this.makefile.rules.get(target) ?? [];
    if (written.some(({ separate }) => separate)) return written;
    const own = written.findLast(({ recipe }) => recipe.length > 0);
    const main = own ?? (this.isPhony(target) ? null : await this.search.patternRuleFor(target));
    const all = [...(main ? [main] : []), ...written.filter((rule) => rule !== main)];
    if (all.length === 0) return [];
    const [prerequisites, orderOnly] = [all.flatMap((rule) => rule.prerequisites), all.flatMap((r) => r.orderOnly)];
    return [{ ...all[0], prerequisites, orderOnly }];
  }

  /** Removes the files that were made only on the way to others. */
  async tidy(): Promise<void> {
    const { makefile, world, options } = this;
    const precious = makefile.rules.get('.PRECIOUS')?.flatMap(({ prerequisites }) => prerequisites) ?? [];
    const spent = [...this.search.intermediates].filter(
      (name) =>
        this.made.get(name) &&
        !makefile.mentioned.has(name) &&
        !makefile.marks('.SECONDARY', name, true) &&
        !precious.some((pattern) => stemOf(pattern, name) !== null),
    );
    if (spent.length > 0 && !options.silent) await world.print(`rm ${spent.join(' ')}`);
    if (!options.dryRun) for (const name of spent) await world.remove(name);
  }

  private isPhony(target: string): boolean {
    return this.makefile.marks('.PHONY', target);
  }

  private async scopeFor(target: string, outer: Scope): Promise<Scope> {
    const own = this.makefile.targetVariables.filter(({ pattern }) => stemOf(pattern, target) !== null);
    const scope = own.length > 0 ? new Scope(outer) : outer;
    for (const { assignment } of own) await this.expander.assign(assignment, scope);
    return scope;
  }

  private async consider(target: string, scope: Scope): Promise<Made | null> {
    const rules = await this.rulesFor(target);
    const path = this.isPhony(target) ? null : await this.search.locate(target);
    const time = path === null ? null : await this.world.modifiedAt(path);
    if (rules.length === 0 && time === null && !this.isPhony(target)) return this.noRule(target);
    await this.warnOfOverriding(target);
    const hasRecipe = rules.some(({ recipe }) => recipe.length > 0);
    let remade = false;
    for (const rule of rules) {
      const outcome = await this.apply(rule, time, scope);
      if (outcome === 'failed') return null;
      remade ||= outcome === 'remade';
    }
    if (!remade) return { path: path ?? target, time: time ?? JUST_MADE, hasRecipe };
    const untimed = this.options.dryRun || this.isPhony(target);
    return { path: target, time: (untimed ? null : await this.world.modifiedAt(target)) ?? JUST_MADE, hasRecipe };
  }

  private async apply(rule: Rule, time: number | null, scope: Scope): Promise<'failed' | 'remade' | 'current'> {
    const forced = time === null || this.options.always || (rule.separate && rule.prerequisites.length === 0);
    if (!forced && (await this.currentWithoutIntermediates(rule, time, scope))) return 'current';
    const needs = await this.updateAll(rule.prerequisites, scope);
    if (!needs || !(await this.updateAll(rule.orderOnly, scope))) return 'failed';
    const newer = needs.filter((need) => forced || need.time > time).map(({ path }) => path);
    if ((!forced && newer.length === 0) || rule.recipe.length === 0) return 'current';
    const { target } = rule;
    try {
      const prerequisites = needs.map(({ path }) => path);
      if (await this.recipes.run({ ...rule, prerequisites }, newer, scope)) return 'remade';
      if (this.makefile.rules.has('.DELETE_ON_ERROR')) await this.discard(target, time);
      return 'failed';
    } catch (error) {
      if (error instanceof Interruption) await this.discard(target, time);
      throw error;
    }
  }

  /** An intermediate file that is gone need not be made again, if what it came from is older than the target. */
  private async currentWithoutIntermediates(rule: Rule, time: number, scope: Scope): Promise<boolean> {
    if (!rule.prerequisites.some((name) => this.search.intermediates.has(name))) return false;
    const sources = new Set(rule.prerequisites);
    for (const name of sources) {
      if (this.search.intermediates.has(name)) {
        for (const source of (await this.rulesFor(name))[0]?.prerequisites ?? []) sources.add(source);
      } else if (((await this.updateAll([name], scope))?.[0]?.time ?? JUST_MADE) > time) return false;
    }
    return true;
  }

  private async updateAll(targets: readonly string[], scope: Scope): Promise<Made[] | null> {
    const { world, stack } = this;
    const results: (Made | null)[] = [];
    for (const target of targets) {
      if (stack.includes(target))
        await world.complain(`${world.name}: Circular ${stack.at(-1)} <- ${target} dependency dropped.`);
      else results.push(await this.update(target, scope));
      if (results.at(-1) === null && !this.options.keepGoing) break;
    }
    return results.includes(null) ? null : (results as Made[]);
  }

  /** Removes a target that its recipe left half made. */
  private async discard(target: string, before: number | null): Promise<void> {
    const { world } = this;
    const now = await world.modifiedAt(target);
    if (now === null || now === before || this.isPhony(target) || this.makefile.marks('.PRECIOUS', target)) return;
    if ((await world.call.files.stat(world.path(target))).isDirectory) return;
    await world.complain(`${world.name}: *** Deleting file '${target}'`);
    await world.remove(target);
  }

  private async warnOfOverriding(target: string): Promise<void> {
    const withRecipes = this.makefile.rules.get(target)?.filter(({ recipe, separate }) => recipe.length && !separate);
    const [old, last] = (withRecipes ?? []).slice(-2).map(({ recipe }) => describePlace(recipe[0].place));
    if (!last) return;
    await this.world.complain(`${last}: warning: overriding recipe for target '${target}'`);
    await this.world.complain(`${old}: warning: ignoring old recipe for target '${target}'`);
  }

  private async noRule(target: string): Promise<null> {
    const parent = this.stack.at(-2);
    const message = `No rule to make target '${target}'${parent ? `, needed by '${parent}'` : ''}`;
    const source = ending(target) === '.o' ? target.replace(/o$/, 'c') : ending(target) ? target : `${target}.c`;
    if (!this.options.keepGoing)
      throw new MakeError(message, undefined, `There is no file ${source}. Check its spelling.`);
    await this.world.complain(`${this.world.name}: *** ${message}.`);
    return null;
  }
}
