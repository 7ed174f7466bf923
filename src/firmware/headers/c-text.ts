/** The pieces of C that all the generated headers are made of. */
import { hexDigits } from '../../formats/memory-layout.ts';

export interface Constant {
  readonly name: string;
  readonly value: number;
  readonly description?: string;
}

/** An unsigned constant that an assembly file can use too: `_u` adds the suffix only in C. */
export const unsigned = (value: number, digits = 8): string => `_u(0x${hexDigits(value, digits)})`;

/** The editor shows a comment of this form on hover. */
export const doc = (text: string): string => `/** ${text} */`;

export function enumeration(tag: string, type: string, constants: readonly Constant[], countName?: string): string[] {
  return [
    `typedef enum ${tag} {`,
    ...constants.flatMap(({ name, value, description }) => [
      ...(description ? [`    ${doc(description)}`] : []),
      `    ${name} = ${value},`,
    ]),
    ...(countName ? [`    ${countName}`] : []),
    `} ${type};`,
  ];
}

/** A header as a path and its text. The guard has the Pico SDK's name, which some programs test. */
export function header(
  path: string,
  summary: string,
  includes: readonly string[],
  body: readonly string[],
): [string, string] {
  const guard = `_${path.toUpperCase().replace(/\W/g, '_')}`;
  const opening = [`// ${summary}`, '// Generated from the register map.', `#ifndef ${guard}`, `#define ${guard}`, ''];
  return [
    path,
    [...opening, ...includes.map((name) => `#include "${name}"`), '', ...body, '', '#endif', ''].join('\n'),
  ];
}
