// GNU inline assembly: turns constraints into register demands, and the template into text with holes for registers.
import type { InlineAssembly, Instruction } from '../ir/module.ts';
import { bitsOf, memberType, wordCount } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import { LOW_COUNT, PC, REGISTER_NAMES, registerNamed, SP } from '../registers.ts';
import { withOffset } from '../symbols.ts';
import type { Builder } from '../words/builder.ts';
import { ANY_REGISTER, type Block, type TemplatePart, type Value } from '../words/code.ts';
import type { Context, Words } from './context.ts';
import { extend } from './integers.ts';

/** An instruction that word code has no operation for. `$0` and so on are its results and then its arguments. */
export function machineInstruction(
  builder: Builder,
  text: string,
  args: Value[],
  resultCount = 0,
  clobbers = 0,
): Words {
  const operation = builder.append('asm', args, resultCount);
  const anywhere = (values: Value[]): number[] => values.map(() => ANY_REGISTER);
  operation.constraints = { args: anywhere(args), results: anywhere(operation.results), clobbers };
  operation.template = text.split(/\$(\d)/).map((part, at): TemplatePart => {
    if (at % 2 === 0) return part;
    return Number(part) < resultCount
      ? { of: 'result', index: Number(part) }
      : { of: 'arg', index: Number(part) - resultCount };
  });
  return [...operation.results];
}

/** What `%0` and so on stand for. */
type Operand =
  | { readonly kind: 'register'; readonly parts: TemplatePart[]; readonly results: number[] }
  | { readonly kind: 'memory' | 'label'; readonly part: TemplatePart }
  | { readonly kind: 'constant'; readonly text: string };

const HIGH_CHOICES = [12, 8, 9, 10, 11];

class Statement {
  readonly args: Value[] = [];
  readonly constraints = {
    args: [] as number[],
    results: [] as number[],
    ties: [] as (number | undefined)[],
    early: [] as boolean[],
    clobbers: 0,
  };
  readonly operands: Operand[] = [];
  /** The allocator hands out low registers only, so an operand in a high one is copied there or back. */
  readonly before: TemplatePart[] = [];
  readonly after: TemplatePart[] = [];

  constructor(private readonly builder: Builder) {}

  fail(message: string): never {
    return refuse(message, this.builder.location);
  }

  /** The register for each word of an operand, or ANY_REGISTER. */
  private registersFor(code: string, count: number): number[] {
    const name = /\{(\w+)\}/.exec(code)?.[1];
    const first = name && (registerNamed(name) ?? this.fail(`'${name}' is not a register of the Cortex-M0+`));
    if (typeof first !== 'number' && !/[rlhgX]/.test(code))
      this.fail(`the asm constraint '${code}' cannot be met by this operand`);
    return Array.from({ length: count }, (_, index) => {
      const isHigh = typeof first !== 'number' && !/[rlgX]/.test(code);
      const free = (): number =>
        HIGH_CHOICES.find((high) => !((this.constraints.clobbers >> high) & 1)) ??
        this.fail('this asm statement needs more high registers than there are');
      const register = typeof first === 'number' ? first + index : isHigh ? free() : ANY_REGISTER;
      if (register >= LOW_COUNT) this.clobber(register);
      return register;
    });
  }

  clobber(register: number | undefined): void {
    if (register !== undefined && register !== SP && register !== PC) this.constraints.clobbers |= 1 << register;
  }

  addArg(value: Value, register = ANY_REGISTER): TemplatePart {
    const part = { of: 'arg', index: this.args.push(value) - 1 } as const;
    this.constraints.args.push(register < LOW_COUNT ? register : ANY_REGISTER);
    if (register < LOW_COUNT) return part;
    if (register !== SP && register !== PC) this.before.push(`mov ${REGISTER_NAMES[register]}, `, part, '\n');
    return REGISTER_NAMES[register];
  }

  addOutput(code: string, count: number): void {
    const { results, early } = this.constraints;
    const indices: number[] = [];
    const parts = this.registersFor(code, count).map((register): TemplatePart => {
      const part = { of: 'result', index: results.push(register < LOW_COUNT ? register : ANY_REGISTER) - 1 } as const;
      indices.push(part.index);
      early.push(code.includes('&'));
      if (register < LOW_COUNT) return part;
      this.after.push('\nmov ', part, `, ${REGISTER_NAMES[register]}`);
      return REGISTER_NAMES[register];
    });
    this.operands.push({ kind: 'register', parts, results: indices });
  }

  addInput(code: string, words: Words): void {
    const [first] = words;
    const tied = /^\d/.test(code) ? this.operands[parseInt(code)] : undefined;
    const isConstant =
      first.kind === 'symbol' ? /[isX]/.test(code) : first.kind === 'number' && fitsImmediate(code, first.number);
    if (tied?.kind === 'register') {
      tied.results.forEach((result, index) => {
        const [part, word] = [tied.parts[index], words[index] ?? this.builder.number(0)];
        if (typeof part !== 'string') this.constraints.ties[result] = this.args.length;
        this.addArg(word, typeof part === 'string' ? registerNamed(part) : this.constraints.results[result]);
      });
      this.operands.push(tied);
    } else if (isConstant && !code.includes('{')) {
      const whole = words.reduceRight((sum, word) => (sum << 32n) | BigInt(word.number >>> 0), 0n);
      const text = first.symbol
        ? withOffset(first.symbol, first.number)
        : String(BigInt.asIntN(32 * words.length, whole));
      this.operands.push({ kind: 'constant', text });
    } else {
      const parts = this.registersFor(code, words.length).map((register, index) => this.addArg(words[index], register));
      this.operands.push({ kind: 'register', parts, results: [] });
    }
  }

  expand(number: number, modifier = ''): TemplatePart[] {
    const operand = this.operands[number];
    if (operand.kind === 'label') return [operand.part];
    if (operand.kind === 'memory') return modifier === 'm' ? [operand.part] : ['[', operand.part, ']'];
    if (operand.kind === 'constant') {
      const forms: Record<string, string> = {
        '': `#${operand.text}`,
        c: operand.text,
        a: operand.text,
        P: operand.text,
        n: `-(${operand.text})`,
        B: `~(${operand.text})`,
        L: `((${operand.text}) & 0xffff)`,
      };
      if (Object.hasOwn(forms, modifier)) return [forms[modifier]];
    } else if (operand.kind === 'register') {
      const [low, high] = operand.parts;
      if (modifier === '' || modifier === 'Q') return [low];
      if (modifier === 'a') return ['[', low, ']'];
      if ((modifier === 'R' || modifier === 'H') && high) return [high];
    }
    return this.fail(`the asm modifier '%${modifier}' does not suit operand ${number}`);
  }
}

/** The ranges are those of GCC's manual for Thumb-1. A constant with no register to fall back on is left to the assembler. */
function fitsImmediate(code: string, number: number): boolean {
  if (/[inX]/.test(code) && !/[rl]/.test(code)) return true;
  const ranges: Record<string, boolean> = {
    ...{ I: number >= 0 && number <= 255, J: number >= -255 && number <= -1, K: true, L: Math.abs(number) <= 7 },
    ...{
      M: number >= 0 && number <= 1020 && number % 4 === 0,
      N: number >= 0 && number <= 31,
      O: Math.abs(number) <= 508 && number % 4 === 0,
    },
    ...{ i: true, n: true },
  };
  return [...code].some((letter) => ranges[letter]);
}

export function lowerAssembly(
  context: Context,
  instruction: Instruction,
  { template, constraints }: InlineAssembly,
): Words {
  const { builder } = context;
  const statement = new Statement(builder);
  const codes = constraints ? constraints.split(',') : [];
  for (const code of codes) if (code[0] === '~') statement.clobber(registerNamed(code.slice(2, -1)));
  const outputCount = codes.filter((code) => code[0] === '=' && !code.includes('*')).length;
  let [outputs, inputs, labels] = [0, 0, 0];
  for (const code of codes) {
    if (code[0] === '~') continue;
    if (code[0] === '!') statement.operands.push({ kind: 'label', part: { of: 'successor', index: ++labels } });
    else if (code.includes('*')) {
      if (!/[mQoVUgX\d]/.test(code)) statement.fail('an asm operand this large must use the constraint "m"');
      const [address] = context.words(instruction.operands[inputs++]);
      const known = statement.args.findIndex(
        (arg, at) =>
          arg === address &&
          statement.constraints.args[at] === ANY_REGISTER &&
          !statement.constraints.ties.includes(at),
      );
      statement.operands.push({
        kind: 'memory',
        part: known < 0 ? statement.addArg(address) : { of: 'arg', index: known },
      });
    } else if (code[0] === '=') {
      statement.addOutput(
        code,
        wordCount(outputCount > 1 ? memberType(instruction.type, outputs++) : instruction.type),
      );
    } else {
      const operand = instruction.operands[inputs++];
      const isSigned = operand.kind === 'number' && !/[rl{\d]/.test(code) && bitsOf(operand.type) > 1;
      statement.addInput(
        code.replace('%', ''),
        extend(builder, context.words(operand), bitsOf(operand.type), isSigned),
      );
    }
  }
  const unique = context.newLabel().replace(/\D/g, '');
  const parts = template.split(/(\$\$|\$[(|)]|\$\d+|\$\{[^}]*\})/).flatMap((piece, at): TemplatePart[] => {
    if (at % 2 === 0) return [piece];
    const [, number, modifier] = /(\d+)(?::(\w))?/.exec(piece) ?? [];
    if (number) return statement.expand(Number(number), modifier);
    return [{ $$: '$', '$(': '{', '$|': '|', '$)': '}', '${:uid}': unique, '${:comment}': '@' }[piece] ?? '.L'];
  });
  const operation = builder.append('asm', statement.args, statement.constraints.results.length);
  operation.constraints = statement.constraints;
  operation.template = [...statement.before, ...parts, ...statement.after];
  return [...operation.results];
}

/** Makes the statement just appended the end of its block. `enter` fills in each way out of it. */
export function branchFromAssembly(builder: Builder, labels: readonly string[], enter: (label: string) => void): void {
  const exits: Block[] = labels.map(() => builder.newBlock());
  builder.block.successors = exits;
  exits.forEach((exit, index) => {
    builder.enter(exit);
    enter(labels[index]);
  });
}
