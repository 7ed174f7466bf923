// One translation unit of LLVM IR, as much of it as code generation needs.
import type { MetadataNode } from './metadata.ts';
import type { Type } from './types.ts';

export type Operand = { readonly type: Type } & (
  | { readonly kind: 'local'; readonly name: string }
  | { readonly kind: 'global'; readonly name: string }
  /** An integer, or the bits of a floating-point number. */
  | { readonly kind: 'number'; readonly value: bigint }
  /** All bits clear. It also stands for `undef` and `poison`, which may be anything. */
  | { readonly kind: 'zero'; readonly undefined: boolean }
  | { readonly kind: 'aggregate'; readonly members: readonly Operand[] }
  /** One character for each byte. */
  | { readonly kind: 'string'; readonly bytes: string }
  | { readonly kind: 'expression'; readonly instruction: Instruction }
  | { readonly kind: 'blockaddress'; readonly owner: string; readonly label: string }
  | { readonly kind: 'metadata'; readonly node: MetadataNode }
);

/** What the calling convention needs to know about an argument or a result. */
export interface Passing {
  extend?: 'zero' | 'sign';
  /** The operand points to an object of this type, and the callee gets a copy of the object. */
  byValue?: Type;
  align?: number;
}

export interface InlineAssembly {
  readonly template: string;
  readonly constraints: string;
}

export interface Call {
  readonly callee: Operand | InlineAssembly;
  readonly passing: readonly Passing[];
  readonly result: Passing;
}

/** `#dbg_value` and `#dbg_declare`: from here on, a variable's value or address is `expression` of the operands. */
export interface DebugRecord {
  readonly variable: MetadataNode;
  readonly expression: MetadataNode;
  readonly isAddress: boolean;
}

export interface Instruction {
  readonly opcode: string;
  name?: string;
  type: Type;
  readonly operands: Operand[];
  /** Bare words such as `volatile`, `nsw`, a comparison's predicate or an atomic ordering, in order. */
  readonly keywords: string[];
  /** Where a terminator goes, or where each operand of a phi comes from. */
  readonly labels: string[];
  /** What `alloca` reserves, or what `getelementptr` steps over. */
  objectType?: Type;
  indices?: number[];
  align?: number;
  call?: Call;
  record?: DebugRecord;
  location?: MetadataNode;
}

export interface BasicBlock {
  readonly label: string;
  readonly instructions: Instruction[];
}

export interface Global {
  readonly name: string;
  /** Linkage, visibility, attributes and the like: `internal`, `weak`, `hidden`, `constant`, `naked`. */
  readonly keywords: Set<string>;
  section?: string;
  align?: number;
  readonly debug: MetadataNode[];
}

export interface Variable extends Global {
  readonly kind: 'variable';
  readonly type: Type;
  readonly initialiser?: Operand;
}

export interface Alias extends Global {
  readonly kind: 'alias';
  readonly target: Operand;
  readonly isFunction: boolean;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly passing: Passing;
}

export interface IrFunction extends Global {
  readonly kind: 'function';
  readonly result: Passing;
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
  /** Empty for a declaration. */
  readonly blocks: BasicBlock[];
}

export interface Module {
  readonly globals: Map<string, Variable | Alias | IrFunction>;
  /** The lines of `asm` statements outside functions. */
  readonly assembly: string[];
  readonly namedMetadata: Map<string, MetadataNode>;
  /** For each function, the labels whose address is taken. */
  readonly addressedLabels: Map<string, Set<string>>;
  sourceName: string;
}
