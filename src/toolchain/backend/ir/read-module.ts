import type { BasicBlock, Global, IrFunction, Module, Parameter } from './module.ts';
import { readInstruction } from './read-instruction.ts';
import { nameOf } from './scanner.ts';
import { WORD } from './types.ts';
import { ValueReader } from './value-reader.ts';

/** Reads the text that `clang -emit-llvm` prints. Throws a BuildError if it is anything else. */
export function readModule(text: string): Module {
  const reader = new ValueReader(text);
  const { addressedLabels } = reader;
  const module: Module = {
    addressedLabels,
    globals: new Map(),
    assembly: [],
    namedMetadata: new Map(),
    sourceName: '',
  };
  const attributeGroups = new Map<string, string[]>();
  while (reader.token) {
    const sigil = reader.token[0];
    if (sigil === '!') readMetadata(reader, module);
    else if (sigil === '@') readVariable(reader, module);
    else if (sigil === '%') readStruct(reader);
    else if (reader.token === 'define' || reader.token === 'declare') {
      const definition = readFunction(reader);
      module.globals.set(definition.name, definition);
    } else if (reader.accept('attributes')) attributeGroups.set(reader.next(), restOfLine(reader));
    else if (reader.accept('module')) {
      reader.expect('asm');
      module.assembly.push(reader.string());
    } else if (reader.accept('source_filename')) {
      reader.expect('=');
      module.sourceName = reader.string();
    } else if (reader.token === 'target' || sigil === '$') {
      reader.next();
      restOfLine(reader);
    } else reader.fail('a definition');
  }
  for (const { keywords } of module.globals.values()) {
    for (const keyword of [...keywords]) attributeGroups.get(keyword)?.forEach((word) => keywords.add(word));
  }
  return module;
}

function restOfLine(reader: ValueReader): string[] {
  const tokens: string[] = [];
  while (!reader.atLineEnd) tokens.push(reader.next());
  return tokens;
}

function readStruct(reader: ValueReader): void {
  const struct = reader.namedStruct(reader.name('%'));
  reader.expect('=');
  reader.expect('type');
  if (reader.accept('opaque')) return;
  const body = reader.type();
  Object.assign(struct, body.kind === 'struct' ? body : reader.fail('a struct before this'));
}

function readMetadata(reader: ValueReader, module: Module): void {
  if (/^!\d/.test(reader.token)) {
    const node = reader.metadata();
    reader.expect('=');
    reader.accept('distinct');
    reader.metadataBody(node);
  } else {
    const name = reader.name('!');
    reader.expect('=');
    module.namedMetadata.set(name, reader.metadata());
  }
}

function readVariable(reader: ValueReader, { globals }: Module): void {
  const name = reader.name('@');
  reader.expect('=');
  const global: Global = { name, keywords: new Set(), debug: [] };
  const { keywords } = global;
  reader.passing(keywords);
  const type = reader.type();
  if (keywords.has('alias') || keywords.has('ifunc')) {
    const isFunction = reader.token === '(';
    reader.skipParentheses();
    reader.expect(',');
    const target = reader.atType ? reader.typedOperand() : reader.operand(WORD);
    globals.set(name, { ...readProperties(reader, global), kind: 'alias', target, isFunction });
  } else {
    const initialiser = keywords.has('external') || keywords.has('extern_weak') ? undefined : reader.operand(type);
    globals.set(name, { ...readProperties(reader, global), kind: 'variable', type, initialiser });
  }
}

/** What follows a variable's value or a function's parameters. */
function readProperties(reader: ValueReader, global: Global): Global {
  while (!reader.atLineEnd && reader.token !== '{') {
    if (reader.accept('section')) global.section = reader.string();
    else if (reader.accept('align')) global.align = reader.integer();
    else if (reader.accept('!dbg')) global.debug.push(reader.metadata());
    else global.keywords.add(reader.next());
  }
  return global;
}

function readFunction(reader: ValueReader): IrFunction {
  const isDefinition = reader.next() === 'define';
  while (reader.token[0] === '!') reader.next();
  const keywords = new Set<string>();
  const result = reader.passing(keywords);
  reader.type();
  const name = reader.name('@');
  const parameters: Parameter[] = [];
  reader.expect('(');
  const count = reader.list(')', () => {
    if (reader.accept('...')) return;
    const [type, passing] = [reader.type(), reader.passing()];
    parameters.push({ type, passing, name: isDefinition ? reader.name('%') : '' });
  }).length;
  const global = readProperties(reader, { name, keywords, debug: [] });
  // Values with no name are numbered in order, and the entry block takes the number after the parameters.
  const entryLabel = String(parameters.filter((parameter) => /^\d+$/.test(parameter.name)).length);
  const blocks = isDefinition ? readBlocks(reader, entryLabel) : [];
  return { ...global, kind: 'function', result, parameters, variadic: count > parameters.length, blocks };
}

function readBlocks(reader: ValueReader, entryLabel: string): BasicBlock[] {
  reader.expect('{');
  const blocks: BasicBlock[] = reader.beforeColon ? [] : [{ label: entryLabel, instructions: [] }];
  while (!reader.accept('}')) {
    if (reader.beforeColon) {
      blocks.push({ label: nameOf(reader.next()), instructions: [] });
      reader.next();
    } else blocks[blocks.length - 1].instructions.push(readInstruction(reader));
  }
  return blocks;
}
