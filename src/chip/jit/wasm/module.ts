import { type Code, END, I32, toBytes, unsigned } from './code.ts';

/** The signatures that every module declares. All values are 32-bit integers. */
export enum Signature {
  NoneToNone,
  NoneToOne,
  TwoToOne,
}

export interface FunctionParts {
  /** What a profiler shows. */
  readonly name: string;
  readonly signature: Signature;
  /** Beyond the parameters. */
  readonly locals: number;
  readonly body: Code;
  readonly memory: WebAssembly.Memory;
  readonly table?: WebAssembly.Table;
  /** What the body can call, by index. They take and give nothing. */
  readonly callees?: readonly (() => void)[];
}

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const [CUSTOM, TYPES, IMPORTS, FUNCTIONS, EXPORTS, BODIES] = [0, 1, 2, 3, 7, 10];
const [FUNCTION, TABLE, MEMORY] = [0, 1, 2];
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const FUNCTION_NAMES = 1;
const ANY_SIZE = [0, 0];

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const text = (ascii: string): Code => vector([...ascii].map((letter) => letter.charCodeAt(0)));
const sized = (code: Code): Code => vector(toBytes(code));
const section = (id: number, items: readonly Code[]): Code => [id, sized(vector(items))];
const type = (parameters: number[], results: number[]): Code => [FUNCTION_TYPE, vector(parameters), vector(results)];

/** Makes a module of one function, and gives that function. */
export function instantiate({
  name,
  signature,
  locals,
  body,
  memory,
  table,
  callees = [],
}: FunctionParts): () => number {
  const imported = (field: string, description: Code): Code => [text('host'), text(field), description];
  const index = callees.length;
  const bytes = toBytes([
    HEADER,
    section(TYPES, [type([], []), type([], [I32]), type([I32, I32], [I32])]),
    section(IMPORTS, [
      imported('memory', [MEMORY, ANY_SIZE]),
      ...(table ? [imported('table', [TABLE, FUNCTION_REFERENCE, ANY_SIZE])] : []),
      ...callees.map((_, n) => imported(`${n}`, [FUNCTION, Signature.NoneToNone])),
    ]),
    section(FUNCTIONS, [signature]),
    section(EXPORTS, [[text('run'), FUNCTION, index]]),
    section(BODIES, [sized([vector([[locals, I32]]), body, END])]),
    [CUSTOM, sized([text('name'), section(FUNCTION_NAMES, [[index, text(name)]])])],
  ]);
  const host = { memory, ...(table && { table }), ...Object.fromEntries(callees.entries()) };
  return new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), { host }).exports.run as () => number;
}
