// Reads makefiles, line by line, into a `Makefile`.
import { BuildError } from '../../toolchain/diagnostic.ts';
import { decodeSource } from '../../toolchain/source-text.ts';
import { Conditions } from './conditions.ts';
import { MakeError, type Place } from './error.ts';
import { type Assignment, Expander } from './expander.ts';
import { joined, type Line, logicalLines, separatorHint, withoutComment } from './lines.ts';
import { Makefile, type RecipeLine } from './makefile.ts';
import { addRules } from './rule-line.ts';
import { findOutside, names, strip, trimStart, words } from './text.ts';
import type { Scope } from './variables.ts';
import type { World } from './world.ts';

const MOST_INCLUDE_DEPTH = 32;
const MODIFIERS = /^(?:(?:override|export)[ \t]+(?![:+?!]*=))*/;
const DEFINE = /^define[ \t]+([^ \t:+?!=]+)[ \t]*([:+?!]*=)?/;
const DIRECTIVE = /^([-s]?include|export|unexport|undefine|vpath)(?:[ \t]+(.*))?$/s;

/** Splits `NAME = text`, or gives null for any other line. */
export function splitAssignment(line: string): Omit<Assignment, 'origin'> | null {
  const at = findOutside(line, ':=');
  const [colons] = /^:{0,2}=/.exec(line.slice(at)) ?? [];
  if (at < 0 || !colons) return null;
  const start = colons === '=' && /[+?!]/.test(line[at - 1] ?? '') ? at - 1 : at;
  const name = trimStart(line.slice(0, start)).trimEnd();
  if (findOutside(name, ' \t') >= 0) return null;
  return { name, operator: line.slice(start, at + colons.length), text: trimStart(line.slice(at + colons.length)) };
}

export class Reader {
  readonly makefile = new Makefile();
  readonly expander: Expander;
  private depth = 0;

  constructor(private readonly world: World) {
    this.expander = new Expander(world, async (text, scope) => {
      const { place } = this.expander;
      await this.read(text, scope, () => place);
    });
  }

  async readFile(name: string, neededAt?: Place): Promise<void> {
    const { world, makefile, expander } = this;
    const bytes = await world.call.files.readFileBuffer(world.path(name)).catch(() => null);
    makefile.files.push({ name, neededAt: bytes ? undefined : neededAt });
    if (!bytes) return;
    if (++this.depth > MOST_INCLUDE_DEPTH) throw new MakeError(`${name} includes itself`, expander.place);
    await expander.assign({ name: 'MAKEFILE_LIST', operator: '+=', text: name, origin: 'file' }, makefile.variables);
    let text: string;
    try {
      text = decodeSource(bytes, name);
    } catch (error) {
      throw error instanceof BuildError ? new MakeError(`${name}: ${error.diagnostics[0].message}`) : error;
    }
    await this.read(text, makefile.variables, (line) => ({ file: name, line }));
    this.depth--;
  }

  private async read(source: string, scope: Scope, placeOf: (line: number) => Place): Promise<void> {
    const conditions = new Conditions(this.expander, scope);
    const lines = logicalLines(source).reverse();
    /** Where lines that start with a Tab go. */
    let recipe: RecipeLine[] | null = null;
    for (let next = lines.pop(); next; next = lines.pop()) {
      const { text } = next;
      const place = (this.expander.place = placeOf(next.number));
      if (recipe && text.startsWith('\t')) {
        if (!conditions.skipping) recipe.push({ text: text.slice(1).replaceAll('\n\t', '\n'), place });
        continue;
      }
      const line = trimStart(withoutComment(joined(text)));
      if (line === '' || (!splitAssignment(line) && (await conditions.take(line)))) continue;
      const [modifiers] = MODIFIERS.exec(line)!;
      const [, name, operator = '='] = DEFINE.exec(line.slice(modifiers.length)) ?? [];
      const assignment = name
        ? { name, operator, text: this.definition(lines) }
        : splitAssignment(line.slice(modifiers.length));
      if (conditions.skipping) continue;
      const underRule = recipe !== null;
      recipe = null;
      if (assignment) await this.makeAssignment(assignment, modifiers, scope);
      else if (DIRECTIVE.test(line)) await this.directive(line, scope);
      else if (text.startsWith('\t')) {
        throw new MakeError(
          'recipe commences before first target',
          place,
          'Only a command starts with a Tab, and it goes under a rule.',
        );
      } else recipe = await this.rule(text, scope, underRule);
    }
    conditions.finish();
  }

  /** Takes the lines up to `endef`. */
  private definition(lines: Line[]): string {
    const body: string[] = [];
    for (let depth = 1, line = lines.pop(); line; line = lines.pop()) {
      const [first] = words(line.text);
      if (first === 'define') depth++;
      else if (first === 'endef' && --depth === 0) return body.join('\n');
      body.push(joined(line.text));
    }
    throw new MakeError("missing 'endef', unterminated 'define'", this.expander.place);
  }

  private async complete(written: Omit<Assignment, 'origin'>, modifiers: string, scope: Scope): Promise<Assignment> {
    const name = strip(await this.expander.expand(written.name, scope));
    if (!name) throw new MakeError('empty variable name', this.expander.place);
    if (modifiers.includes('export')) this.makefile.exported.add(name);
    return { ...written, name, origin: modifiers.includes('override') ? 'override' : 'file' };
  }

  private async makeAssignment(written: Omit<Assignment, 'origin'>, modifiers: string, scope: Scope): Promise<void> {
    await this.expander.assign(await this.complete(written, modifiers, scope), this.makefile.variables, scope);
  }

  private async directive(line: string, scope: Scope): Promise<void> {
    const { makefile, expander, world } = this;
    const { place } = expander;
    const [, keyword, rest = ''] = DIRECTIVE.exec(line)!;
    const args = names(await expander.expand(rest, scope));
    if (keyword.endsWith('include')) {
      for (const name of await world.globAll(args))
        await this.readFile(name, keyword === 'include' ? place : undefined);
    } else if (keyword === 'vpath') {
      makefile.searchPaths.push({ pattern: args[0] ?? '', folders: args.slice(1).flatMap((list) => list.split(':')) });
    } else if (keyword === 'undefine') makefile.variables.delete(args[0]);
    else if (args.length === 0) makefile.exportsAll = keyword === 'export';
    else for (const name of args) makefile.exported[keyword === 'export' ? 'add' : 'delete'](name);
  }

  /** Gives the recipe that the lines under it belong to. */
  private async rule(text: string, scope: Scope, underRule: boolean): Promise<RecipeLine[] | null> {
    const { makefile, expander, world } = this;
    const { place } = expander;
    const line = withoutComment(joined(text));
    const colon = findOutside(line, ':');
    const rest = trimStart(line.slice(colon + 1));
    const [modifiers] = MODIFIERS.exec(rest)!;
    const written = colon < 0 ? null : splitAssignment(rest.slice(modifiers.length));
    if (written && !written.name.includes(';')) {
      const assignment = await this.complete(written, modifiers, scope);
      const targets = names(await expander.expand(line.slice(0, colon), scope));
      for (const pattern of targets) makefile.targetVariables.push({ pattern, assignment });
      return null;
    }
    const end = findOutside(text, ';#');
    const inline = text[end] === ';';
    const expanded = await expander.expand(inline ? withoutComment(joined(text.slice(0, end))) : line, scope);
    if (!strip(expanded) && !inline) return null;
    if (findOutside(expanded, ':') < 0) throw new MakeError('missing separator', place, separatorHint(text, underRule));
    const recipe = inline ? [{ text: text.slice(end + 1), place }] : [];
    await addRules(makefile, world, expanded, recipe, place);
    return recipe;
  }
}
