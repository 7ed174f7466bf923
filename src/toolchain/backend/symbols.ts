// How the IR's names are spelt in assembly.
import type { Module } from './ir/module.ts';

const isPlain = (name: string): boolean => /^[A-Za-z_.$\u0080-\uffff][\w.$\u0080-\uffff]*$/.test(name);

/** A leading byte 1 is how Clang marks a name that came from `asm("name")`. */
export const bareName = (name: string): string => (name[0] === '\x01' ? name.slice(1) : name);

export function symbolName(module: Module, name: string): string {
  const isPrivate = module.globals.get(name)?.keywords.has('private');
  const symbol = isPrivate ? `.L${name[0] === '.' ? '' : '_'}${name}` : bareName(name);
  return isPlain(symbol) ? symbol : JSON.stringify(symbol);
}

export function isFunction(module: Module, name: string): boolean {
  const global = module.globals.get(name);
  return global?.kind === 'function' || (global?.kind === 'alias' && global.isFunction);
}

/** The label that `&&label` stands for. */
export function addressLabel(owner: string, label: string): string {
  return `.Lgoto.${owner}.${label}`.replace(/[^\w.]/g, (character) => `$${character.charCodeAt(0)}`);
}

/** Each core is a thread, so a `_Thread_local` variable has a second copy under this name. */
export const secondCoreName = (symbol: string): string => `${symbol}.core1`;

export const withOffset = (symbol: string, offset: number): string =>
  offset === 0 ? symbol : `${symbol}${offset > 0 ? '+' : ''}${offset}`;

/** A string for the assembler, from one character for each byte. */
export function quoteBytes(bytes: string): string {
  const named: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r', '"': '\\"', '\\': '\\\\' };
  const escape = (byte: string): string => named[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${bytes.replace(/[^ !#-[\]-~]/g, escape)}"`;
}

export function quoteText(text: string): string {
  if (!/[^\0-~]/.test(text)) return quoteBytes(text);
  return quoteBytes(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}
