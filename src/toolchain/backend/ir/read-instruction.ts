import { MetadataNode } from './metadata.ts';
import type { InlineAssembly, Instruction, Operand } from './module.ts';
import { BOOLEAN, memberCount, memberType, type Type, WORD } from './types.ts';
import { CASTS, newInstruction, type ValueReader } from './value-reader.ts';

const BINARY = new Set('add sub mul udiv sdiv urem srem shl lshr ashr and or xor fadd fsub fmul fdiv frem'.split(' '));

/** Instructions that are a plain list of typed operands, with the type of their result. */
const LISTS = new Map<string, (types: Type[], indices: number[]) => Type | undefined>([
  ['fneg', ([type]) => type],
  ['freeze', ([type]) => type],
  ['select', (types) => types[2]],
  ['extractvalue', ([type], indices) => type && indices.reduce(memberType, type)],
  ['insertvalue', ([type]) => type],
  ['extractelement', ([type]) => type && memberType(type, 0)],
  ['insertelement', ([type]) => type],
  ['shufflevector', ([type, , mask]) => mask && lanesLike(mask, memberType(type, 0))],
  ['atomicrmw', (types) => types[1]],
  ['cmpxchg', ([, type]) => type && { kind: 'struct', fields: [type, BOOLEAN], packed: false }],
]);

function lanesLike(shape: Type, element: Type): Type {
  return shape.kind === 'vector' ? { kind: 'vector', count: memberCount(shape), element } : element;
}

export function readInstruction(reader: ValueReader): Instruction {
  if (reader.token[0] === '#') return readDebugRecord(reader);
  let name: string | undefined;
  if (reader.token[0] === '%') {
    name = reader.name('%');
    reader.expect('=');
  }
  const tail = /^(must|no)?tail$/.test(reader.token) ? reader.next() : undefined;
  const instruction = newInstruction(reader.next());
  instruction.name = name;
  if (tail) instruction.keywords.push(tail);
  if (instruction.opcode === 'call' || instruction.opcode === 'callbr') readCall(reader, instruction);
  else readHead(reader, instruction);
  readTail(reader, instruction);
  const resultOf = LISTS.get(instruction.opcode);
  if (resultOf) {
    const types = instruction.operands.map((operand) => operand.type);
    instruction.type = resultOf(types, instruction.indices ?? []) ?? reader.fail('more operands before this');
  }
  return instruction;
}

/** The part whose form depends on the opcode. */
function readHead(reader: ValueReader, instruction: Instruction): void {
  const { opcode, operands, keywords, labels } = instruction;
  // Two of atomicrmw's operations and of fcmp's predicates are spelt like constants.
  if (opcode === 'atomicrmw' || opcode === 'fcmp') while (!reader.atType) keywords.push(reader.next());
  if (opcode !== 'fence') reader.keywords(keywords);
  if (BINARY.has(opcode) || opcode === 'icmp' || opcode === 'fcmp') {
    const type = reader.type();
    operands.push(reader.operand(type));
    reader.expect(',');
    operands.push(reader.operand(type));
    instruction.type = BINARY.has(opcode) ? type : lanesLike(type, BOOLEAN);
  } else if (CASTS.has(opcode)) {
    operands.push(reader.typedOperand());
    reader.expect('to');
    instruction.type = reader.type();
  } else if (opcode === 'load') {
    instruction.type = reader.type();
  } else if (opcode === 'alloca' || opcode === 'getelementptr') {
    instruction.objectType = reader.type();
    instruction.type = WORD;
  } else if (opcode === 'phi') {
    instruction.type = reader.type();
  } else if (opcode === 'switch') {
    readItem(reader, instruction);
    reader.expect(',');
    readItem(reader, instruction);
    reader.expect('[');
    while (!reader.accept(']')) if (!reader.accept(',')) readItem(reader, instruction);
  } else if (opcode === 'indirectbr') {
    readItem(reader, instruction);
    reader.expect(',');
    labels.push(...readLabels(reader));
  } else if (opcode === 'ret') {
    if (!reader.accept('void')) readItem(reader, instruction);
  } else if (!LISTS.has(opcode) && !['store', 'br', 'fence', 'unreachable'].includes(opcode)) {
    // Passed over here, and refused with its source line when the function is translated.
    while (!reader.atLineEnd && reader.token !== '!dbg') reader.next();
  }
}

/** Further operands, labels, indices, orderings, the alignment and attached metadata, to the end of the line. */
function readTail(reader: ValueReader, instruction: Instruction): void {
  while (!reader.atLineEnd) {
    if (reader.accept(',')) continue;
    if (reader.accept('!dbg')) instruction.location = reader.metadata();
    else if (reader.accept('align')) instruction.align = reader.integer();
    else if (reader.token[0] === '!') {
      reader.next();
      reader.metadata();
    } else if (instruction.opcode === 'phi') {
      reader.expect('[');
      instruction.operands.push(reader.operand(instruction.type));
      reader.expect(',');
      instruction.labels.push(reader.name('%'));
      reader.expect(']');
    } else if (reader.atType) readItem(reader, instruction);
    else if (/^\d/.test(reader.token)) (instruction.indices ??= []).push(reader.integer());
    else {
      instruction.keywords.push(reader.next());
      reader.skipParentheses();
    }
  }
}

function readItem(reader: ValueReader, instruction: Instruction): void {
  if (reader.accept('label')) instruction.labels.push(reader.name('%'));
  else instruction.operands.push(reader.typedOperand());
}

function readLabels(reader: ValueReader): string[] {
  reader.expect('[');
  return reader.list(']', () => {
    reader.expect('label');
    return reader.name('%');
  });
}

function readCall(reader: ValueReader, instruction: Instruction): void {
  const result = reader.passing();
  instruction.type = reader.type();
  reader.skipParentheses();
  const callee = reader.accept('asm') ? readAssembly(reader) : reader.operand(WORD);
  reader.expect('(');
  const passing = reader.list(')', () => {
    const type = reader.type();
    const attributes = reader.passing();
    instruction.operands.push(reader.operand(type));
    return attributes;
  });
  instruction.call = { callee, passing, result };
  if (reader.token[0] === '#' && !reader.atLineEnd) reader.next();
  // Operand bundles only carry hints for the optimiser.
  if (!reader.atLineEnd && reader.accept('[')) while (!reader.accept(']')) reader.next();
  if (instruction.opcode !== 'callbr') return;
  reader.expect('to');
  readItem(reader, instruction);
  instruction.labels.push(...readLabels(reader));
}

function readAssembly(reader: ValueReader): InlineAssembly {
  reader.keywords([]);
  const template = reader.string();
  reader.expect(',');
  return { template, constraints: reader.string() };
}

function readDebugRecord(reader: ValueReader): Instruction {
  const kind = reader.next();
  const instruction = newInstruction('debug');
  reader.expect('(');
  const [value, variable, expression, location] = reader.list(')', () => reader.field());
  if (kind === '#dbg_label') return instruction;
  if (!(variable instanceof MetadataNode && expression instanceof MetadataNode && location instanceof MetadataNode)) {
    return reader.fail('a variable, an expression and a location before this');
  }
  const values = value instanceof MetadataNode ? value.items : [value];
  instruction.operands.push(...values.filter((item): item is Operand => typeof item === 'object' && 'type' in item));
  instruction.record = { variable, expression, isAddress: kind === '#dbg_declare' };
  instruction.location = location;
  return instruction;
}
