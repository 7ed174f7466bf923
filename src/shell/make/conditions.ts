// ifeq, ifneq, ifdef, ifndef, else and endif.
import { MakeError } from './error.ts';
import type { Expander } from './expander.ts';
import { closing, splitArguments, strip } from './text.ts';
import type { Scope } from './variables.ts';

const TEST = /^if(n?)(eq|def)(?:[ \t]+|(?=\())(.*)$/s;

export class Conditions {
  /** For each open conditional: its lines are being read, or it is looking for a branch, or it has had one. */
  private readonly open: ('reading' | 'seeking' | 'done')[] = [];

  constructor(
    private readonly expander: Expander,
    private readonly scope: Scope,
  ) {}

  get skipping(): boolean {
    return this.open.some((state) => state !== 'reading');
  }

  /** Takes the line if it is one of ours. */
  async take(line: string): Promise<boolean> {
    const { open } = this;
    if (TEST.test(line)) {
      open.push(this.skipping ? 'done' : await this.test(line));
      return true;
    }
    const [, keyword, rest = ''] = /^(else|endif)(?:[ \t]+(if.*)?)?$/s.exec(line) ?? [];
    if (!keyword) return false;
    const state = open.pop();
    if (!state) throw new MakeError(`extraneous '${keyword}'`, this.expander.place);
    if (keyword === 'else') open.push(state !== 'seeking' ? 'done' : rest ? await this.test(rest) : 'reading');
    return true;
  }

  finish(): void {
    if (this.open.length > 0) throw new MakeError("missing 'endif'", this.expander.place);
  }

  private async test(line: string): Promise<'reading' | 'seeking'> {
    const { expander, scope } = this;
    const [, negated, kind, rest = ''] = TEST.exec(line) ?? [];
    let holds: boolean;
    if (kind === 'def') holds = Boolean(scope.get(strip(await expander.expand(rest, scope)))?.value);
    else {
      const [first, second] = await expander.expandAll(this.operands(rest.trim()), scope);
      holds = first === second;
    }
    return holds === !negated ? 'reading' : 'seeking';
  }

  private operands(text: string): string[] {
    const quoted = /^(["'])(.*?)\1\s*(["'])(.*?)\3$/s.exec(text);
    if (quoted) return [quoted[2], quoted[4]];
    const inside = text.startsWith('(') ? splitArguments(text.slice(1, Math.max(0, closing(text, 0))), 2) : [];
    if (inside.length === 2) return [inside[0].trimEnd(), inside[1].trimStart()];
    throw new MakeError('invalid syntax in conditional', this.expander.place, 'The form is: ifeq ($(NAME),value)');
  }
}
