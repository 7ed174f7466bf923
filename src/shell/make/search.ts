// Finding files along the search paths, and the pattern rule that can make a target.
import type { Makefile, Rule } from './makefile.ts';
import { folderPart, stemOf, withStem } from './text.ts';
import type { World } from './world.ts';

const LONGEST_CHAIN = 6;

/** A pattern without a slash is matched against the name without its folder. */
function applied(rule: Rule, target: string): Rule | null {
  const folder = rule.target.includes('/') ? '' : folderPart(target);
  const stem = stemOf(rule.target, target.slice(folder.length));
  if (!stem) return null;
  const fill = (list: readonly string[]): string[] =>
    list.map((name) => (name.includes('%') ? folder + withStem(name, stem) : name));
  return {
    ...rule,
    target,
    stem: folder + stem,
    prerequisites: fill(rule.prerequisites),
    orderOnly: fill(rule.orderOnly),
  };
}

export class Search {
  /** Files that no makefile names, and that are made only as a step from one pattern rule to another. */
  readonly intermediates = new Set<string>();

  constructor(
    private readonly makefile: Makefile,
    private readonly world: World,
    /** The folders in `VPATH`. */
    private readonly folders: readonly string[],
  ) {}

  /** The name under which the file exists, or null. */
  async locate(name: string): Promise<string | null> {
    const paths = this.makefile.searchPaths.filter(({ pattern }) => stemOf(pattern, name) !== null);
    const folders = [...paths.flatMap(({ folders }) => folders), ...this.folders];
    for (const path of [name, ...folders.map((folder) => `${folder.replace(/\/$/, '')}/${name}`)]) {
      if (await this.world.exists(path)) return path;
    }
    return null;
  }

  /** The rule with the shortest stem whose prerequisites are at hand or, failing that, can be made. */
  async patternRuleFor(target: string, chain: readonly Rule[] = []): Promise<Rule | null> {
    await this.world.checkpoint();
    const { patternRules, builtInRules } = this.makefile;
    const fitting = [...patternRules, ...builtInRules].filter((rule) => applied(rule, target));
    const specific = chain.length > 0 || /\.[chsSo]$/.test(target) || fitting.some((rule) => rule.target !== '%');
    const candidates = fitting
      .filter((rule) => rule.recipe.length > 0 && !chain.includes(rule) && !(specific && rule.target === '%'))
      .map((pattern) => ({ pattern, rule: applied(pattern, target)! }))
      .sort((a, b) => a.rule.stem!.length - b.rule.stem!.length);
    for (const { rule } of candidates) if ((await this.lacking(rule)).length === 0) return rule;
    if (chain.length >= LONGEST_CHAIN) return null;
    for (const { pattern, rule } of candidates) {
      const lacking = await this.lacking(rule);
      const steps = await Promise.all(lacking.map((name) => this.patternRuleFor(name, [...chain, pattern])));
      if (steps.includes(null)) continue;
      for (const name of lacking) this.intermediates.add(name);
      return rule;
    }
    return null;
  }

  private async lacking({ target, prerequisites, orderOnly }: Rule): Promise<string[]> {
    const { rules } = this.makefile;
    const promised = (name: string): boolean =>
      rules.has(name) || (rules.get(target) ?? []).some((rule) => rule.prerequisites.includes(name));
    const unsure = [...prerequisites, ...orderOnly].filter((name) => !promised(name));
    const found = await Promise.all(unsure.map((name) => this.locate(name)));
    return unsure.filter((_, index) => found[index] === null);
  }
}
