// Variables, aliases and the lists of constructors, with their sections and linkage.
import type { Alias, Global, Module, Operand, Variable } from '../ir/module.ts';
import { alignOf, sizeOf } from '../ir/types.ts';
import { bareName, quoteText, secondCoreName, symbolName } from '../symbols.ts';
import { expressionOf, isAllZero, writeConstant } from './constants.ts';

const WEAK = ['weak', 'weak_odr', 'linkonce', 'linkonce_odr', 'extern_weak'];
const DEFAULT_PRIORITY = 65_535n;

export function sectionDirective(name: string, flags: string, type = 'progbits'): string {
  return `\n\t.section ${/^[\w.$]+$/.test(name) ? name : quoteText(name)}, "${flags}", %${type}`;
}

export function declareSymbol(name: string, { keywords }: Global, type: 'function' | 'object'): string[] {
  if (keywords.has('private') && type === 'object') return [];
  const isLocal = keywords.has('internal') || keywords.has('private');
  const linkage = isLocal ? [] : [`\t.${WEAK.some((word) => keywords.has(word)) ? 'weak' : 'global'} ${name}`];
  return [...linkage, ...(keywords.has('hidden') ? [`\t.hidden ${name}`] : []), `\t.type ${name}, %${type}`];
}

export function emitVariable(module: Module, variable: Variable, initialiser: Operand): string[] {
  if (variable.name === 'llvm.global_ctors') return emitCallList(module, '.init_array', initialiser);
  if (variable.name === 'llvm.global_dtors') return emitCallList(module, '.fini_array', initialiser);
  if (variable.name.startsWith('llvm.') || variable.section === 'llvm.metadata') return [];
  const { keywords, type, section, align = alignOf(type) } = variable;
  const symbol = symbolName(module, variable.name);
  if (keywords.has('common')) return [`\t.comm ${symbol}, ${sizeOf(type)}, ${align}`];
  const isConstant = keywords.has('constant');
  const isBlank =
    isAllZero(initialiser) && (section ? /^\.(bss|noinit|uninitialized_data)/.test(section) : !isConstant);
  const usual = `${isBlank ? '.bss' : isConstant ? '.rodata' : '.data'}.${bareName(variable.name)}`;
  const names = keywords.has('thread_local') ? [symbol, secondCoreName(symbol)] : [symbol];
  return [
    sectionDirective(section ?? usual, isConstant ? 'a' : 'aw', isBlank ? 'nobits' : 'progbits'),
    ...names.flatMap((name) => [
      ...(align > 1 ? [`\t.balign ${align}`] : []),
      ...declareSymbol(name, variable, 'object'),
      `${name}:`,
      ...writeConstant(module, initialiser, variable.debug[0]),
      ...(keywords.has('private') ? [] : [`\t.size ${name}, ${sizeOf(type)}`]),
    ]),
  ];
}

function emitCallList(module: Module, section: string, list: Operand): string[] {
  return (list.kind === 'aggregate' ? list.members : []).flatMap((entry) => {
    if (entry.kind !== 'aggregate') return [];
    const [priority, target] = entry.members;
    const rank = priority.kind === 'number' ? priority.value : 0n;
    const name = rank === DEFAULT_PRIORITY ? section : `${section}.${String(rank).padStart(5, '0')}`;
    return [sectionDirective(name, 'aw', section.slice(1)), '\t.balign 4', `\t.word\t${expressionOf(module, target)}`];
  });
}

export function emitAlias(module: Module, alias: Alias): string[] {
  const name = symbolName(module, alias.name);
  return [
    ...declareSymbol(name, alias, alias.isFunction ? 'function' : 'object'),
    `\t.${alias.isFunction ? 'thumb_set' : 'set'} ${name}, ${expressionOf(module, alias.target)}`,
  ];
}
