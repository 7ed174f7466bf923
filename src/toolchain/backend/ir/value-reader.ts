// Reads the parts that every kind of IR statement shares: types, operands, attributes and metadata.
import { type Field, MetadataNode } from './metadata.ts';
import type { Instruction, Operand, Passing } from './module.ts';
import { bytesOf, nameOf, Scanner } from './scanner.ts';
import { intType, memberCount, type StructType, type Type, VOID, WORD } from './types.ts';

const SIMPLE_TYPES = new Map<string, Type>([
  ...[1, 8, 16, 32, 64].map((bits) => [`i${bits}`, intType(bits)] as const),
  ['ptr', WORD],
  ['void', VOID],
  ['half', { kind: 'float', bits: 16 }],
  ['float', { kind: 'float', bits: 32 }],
  ['double', { kind: 'float', bits: 64 }],
  ['label', { kind: 'label' }],
  ['metadata', { kind: 'metadata' }],
]);

export const CASTS = new Set(
  'trunc zext sext fptrunc fpext fptoui fptosi uitofp sitofp ptrtoint ptrtoaddr inttoptr bitcast'.split(' '),
);
const CONSTANT_OPERATORS = new Set([...CASTS, 'getelementptr', 'add', 'sub', 'xor']);
const CONSTANT_WORDS = new Set([
  ...CONSTANT_OPERATORS,
  ...'true false null undef poison zeroinitializer blockaddress splat asm'.split(' '),
]);

export function newInstruction(opcode: string): Instruction {
  return { opcode, name: undefined, type: VOID, operands: [], keywords: [], labels: [], location: undefined };
}

export class ValueReader extends Scanner {
  readonly addressedLabels = new Map<string, Set<string>>();
  private readonly structs = new Map<string, StructType>();
  private readonly nodes = new Map<string, MetadataNode>();

  get atType(): boolean {
    return SIMPLE_TYPES.has(this.token) || /^(i\d+$|[%[{<]|bfloat$)/.test(this.token);
  }

  private get atKeyword(): boolean {
    return /^[a-z_]\w*$/.test(this.token) && !this.atType && !CONSTANT_WORDS.has(this.token);
  }

  namedStruct(name: string): StructType {
    let type = this.structs.get(name);
    if (!type) this.structs.set(name, (type = { kind: 'struct', fields: [], packed: false }));
    return type;
  }

  type(): Type {
    const simple = SIMPLE_TYPES.get(this.token);
    if (simple) {
      this.next();
      if (this.accept('addrspace')) this.skipParentheses();
      return simple;
    }
    if (/^i[1-9]\d{0,6}$/.test(this.token)) return intType(Number(this.next().slice(1)));
    if (this.token[0] === '%') return this.namedStruct(this.name('%'));
    if (this.accept('{')) return { kind: 'struct', fields: this.list('}', () => this.type()), packed: false };
    if (this.accept('[')) return this.sequence('array', ']');
    if (!this.accept('<')) this.fail('a type');
    if (!this.accept('{')) return this.sequence('vector', '>');
    const fields = this.list('}', () => this.type());
    this.expect('>');
    return { kind: 'struct', fields, packed: true };
  }

  private sequence(kind: 'array' | 'vector', close: string): Type {
    const count = this.integer();
    this.expect('x');
    const element = this.type();
    this.expect(close);
    return { kind, count, element };
  }

  /** Collects bare words into `keywords`, up to the next type or operand. */
  keywords(keywords: string[]): void {
    while (!this.atLineEnd && this.atKeyword) keywords.push(this.next());
  }

  /** The attributes of a parameter or result. Those that do not bear on passing it go to `others`. */
  passing(others?: Set<string>): Passing {
    const passing: Passing = {};
    while (this.atKeyword) {
      const word = this.next();
      if (word === 'zeroext') passing.extend = 'zero';
      else if (word === 'signext') passing.extend = 'sign';
      else if (word === 'align') passing.align = this.integer();
      else if (word === 'byval') {
        this.expect('(');
        passing.byValue = this.type();
        this.expect(')');
      } else {
        others?.add(word);
        this.skipParentheses();
      }
    }
    return passing;
  }

  typedOperand(): Operand {
    return this.operand(this.type());
  }

  operand(type: Type): Operand {
    const { token } = this;
    if (type.kind === 'metadata') return { kind: 'metadata', type, node: this.metadata() };
    if (token[0] === '%') return { kind: 'local', type, name: this.name('%') };
    if (token[0] === '@') return { kind: 'global', type, name: this.name('@') };
    if (type.kind === 'int' && /^-?\d+$/.test(token)) return { kind: 'number', type, value: BigInt(this.next()) };
    if (type.kind === 'float' && /^[-+\d]/.test(token)) return { kind: 'number', type, value: this.float(type.bits) };
    if (token.startsWith('c"')) return { kind: 'string', type, bytes: bytesOf(this.next().slice(1)) };
    if (CONSTANT_OPERATORS.has(token)) return { kind: 'expression', type, instruction: this.expression(type) };
    if (this.accept('true')) return { kind: 'number', type, value: 1n };
    if (this.accept('false') || this.accept('null')) return { kind: 'number', type, value: 0n };
    if (this.accept('zeroinitializer')) return { kind: 'zero', type, undefined: false };
    if (this.accept('undef') || this.accept('poison')) return { kind: 'zero', type, undefined: true };
    if (this.accept('blockaddress')) {
      this.expect('(');
      const owner = this.name('@');
      this.expect(',');
      const label = this.name('%');
      this.expect(')');
      this.addressedLabels.set(owner, (this.addressedLabels.get(owner) ?? new Set<string>()).add(label));
      return { kind: 'blockaddress', type, owner, label };
    }
    const members = this.members(type);
    if (members.length !== memberCount(type)) this.fail(`${memberCount(type)} members before this`);
    return { kind: 'aggregate', type, members };
  }

  private members(type: Type): Operand[] {
    const upTo = (close: string): Operand[] => this.list(close, () => this.typedOperand());
    if (this.accept('splat')) {
      this.expect('(');
      const [lane] = upTo(')');
      return Array.from({ length: memberCount(type) }, () => lane);
    }
    if (this.accept('[')) return upTo(']');
    if (this.accept('{')) return upTo('}');
    if (!this.accept('<')) this.fail('a value');
    if (!this.accept('{')) return upTo('>');
    const members = upTo('}');
    this.expect('>');
    return members;
  }

  /** A `float` is written as the double of the same value, and a `half` as its own bits after `0xH`. */
  private float(bits: number): bigint {
    const view = new DataView(new ArrayBuffer(8));
    if (/^0xH[0-9A-F]{4}$/.test(this.token)) return BigInt(`0x${this.next().slice(3)}`);
    if (/^0x[0-9A-F]+$/.test(this.token)) view.setBigUint64(0, BigInt(this.next()));
    else view.setFloat64(0, Number.isNaN(Number(this.token)) ? this.fail('a number') : Number(this.next()));
    const double = view.getBigUint64(0);
    if (bits === 64) return double;
    // JavaScript may change a NaN's payload, so that is moved by hand.
    if (Number.isNaN(view.getFloat64(0))) return ((double >> 63n) << 31n) | ((double >> 29n) & 0x7fffffffn);
    view.setFloat32(0, view.getFloat64(0));
    return BigInt(view.getUint32(0));
  }

  private expression(type: Type): Instruction {
    const instruction = { ...newInstruction(this.next()), type };
    this.keywords(instruction.keywords);
    this.expect('(');
    if (instruction.opcode === 'getelementptr') {
      instruction.objectType = this.type();
      this.expect(',');
    }
    do instruction.operands.push(this.typedOperand());
    while (this.accept(','));
    if (this.accept('to')) this.type();
    this.expect(')');
    return instruction;
  }

  /** A reference such as `!7`, which may come before its definition, or a node written in place. */
  metadata(): MetadataNode {
    if (!/^!\d+$/.test(this.token)) return this.metadataBody(new MetadataNode());
    const id = this.next();
    let node = this.nodes.get(id);
    if (!node) this.nodes.set(id, (node = new MetadataNode()));
    return node;
  }

  metadataBody(node: MetadataNode): MetadataNode {
    if (this.token[0] !== '!') this.fail('metadata');
    node.kind = this.next().slice(1);
    this.expect(node.kind ? '(' : '{');
    this.list(node.kind ? ')' : '}', () => {
      if (!this.beforeColon) return node.items.push(this.field());
      const name = this.next();
      this.next();
      return (node.fields[name] = this.field());
    });
    return node;
  }

  field(): Field {
    const { token } = this;
    if (token[0] === '"') return this.string();
    if (token.startsWith('!"')) return nameOf(this.next().slice(1));
    if (token[0] === '!') return this.metadata();
    if (this.accept('null')) return undefined;
    if (token.charCodeAt(0) > 57 || token[0] === '%') if (this.atType) return this.typedOperand();
    let text = this.next();
    while (this.accept('|')) text += `|${this.next()}`;
    return text;
  }
}
