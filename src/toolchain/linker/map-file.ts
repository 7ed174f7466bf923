// The map file: what went where, and why, for someone who wonders where the memory went.

import { symbolAddress } from '../../formats/elf/types.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import type { Placement } from './addresses.ts';
import type { Definition, InputSection, ObjectFile, OutputSection } from './objects.ts';
import type { GlobalSymbols } from './symbols.ts';

const hex = (value: number): string => `0x${hexDigits(value)}`;

function row(name: string, address: number, size: number, remark: string): string {
  return `${name.padEnd(40)} ${hex(address)} ${String(size).padStart(8)}  ${remark}`.trimEnd();
}

function describeSections(outputs: Iterable<OutputSection>, globals: GlobalSymbols): string[] {
  const symbolsIn = new Map<InputSection | null, Definition[]>();
  for (const definition of globals.definitions.values()) {
    const list = symbolsIn.get(definition.section) ?? [];
    symbolsIn.set(definition.section, list);
    list.push(definition);
  }
  const lines: string[] = [];
  for (const { name, memory, address, loadAddress, size, inputs } of outputs) {
    if (memory === 'none' || size === 0) continue;
    lines.push('', row(name, address, size, loadAddress === address ? '' : `copied from ${hex(loadAddress)}`));
    for (const input of inputs.filter(({ header }) => header.size > 0)) {
      lines.push(row(` ${input.header.name}`, input.address, input.header.size, input.object.name));
      for (const { symbol } of (symbolsIn.get(input) ?? []).sort((a, b) => a.symbol.value - b.symbol.value)) {
        lines.push(`${''.padEnd(40)} ${hex(input.address + symbolAddress(symbol))} ${''.padEnd(11)} ${symbol.name}`);
      }
    }
  }
  return lines;
}

export function writeMap(
  outputs: Iterable<OutputSection>,
  objects: readonly ObjectFile[],
  globals: GlobalSymbols,
  { memories, symbols }: Placement,
): string {
  const used = objects.filter(({ wantedFor, sections }) => wantedFor !== null && sections.some((s) => s?.live));
  const removed = objects
    .flatMap(({ wantedFor, sections }) => (wantedFor === null ? sections : []))
    .filter((section) => section !== null)
    .filter(({ live, isDebug, header }) => !live && !isDebug && header.size > 0);
  return [
    'Memory',
    '',
    ...memories.map(({ name, start, size, used }) =>
      row(name, start, used, `of ${size} bytes (${((100 * used) / size).toFixed(1)}%)`),
    ),
    '',
    'Sections',
    ...describeSections(outputs, globals),
    '',
    "The linker's symbols",
    '',
    ...Object.entries(symbols).map(([name, value]) => `${name.padEnd(40)} ${hex(value)}`),
    '',
    'Library members, and the symbol that each was first wanted for',
    '',
    ...used.map(({ name, wantedFor }) => `${name.padEnd(40)} ${wantedFor}`),
    '',
    'Unused sections that were removed',
    '',
    ...removed.map(
      ({ header, object }) => `${header.name.padEnd(51)} ${String(header.size).padStart(8)}  ${object.name}`,
    ),
    '',
  ].join('\n');
}
