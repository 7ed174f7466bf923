// Gives every section its address, checks that the program fits, and defines the symbols that start-up code needs.

import { BOOT2_CODE_SIZE, BOOT2_SIZE } from '../../formats/boot2-crc.ts';
import { alignUp, FLASH, type Region, ROM, SRAM } from '../../formats/memory-layout.ts';
import type { Layout, OutputName } from './layout.ts';
import { type InputSection, linkError, type OutputSection } from './objects.ts';

export interface Memories {
  /** Flash, or the ROM. The `ram` layout does not use it. */
  readonly code: Region;
  /** The stacks take the top of it. */
  readonly ram: Region;
}

export interface MemoryUse extends Region {
  readonly name: string;
  readonly used: number;
}

export interface Placement {
  readonly symbols: Readonly<Record<string, number>>;
  readonly memories: readonly MemoryUse[];
}

/** Each core has one of the two small banks at the top of SRAM. */
const STACK_SIZE = 4096;
/** VTOR holds the top 24 bits of an address. */
const VECTOR_ALIGNMENT = 256;

export function defaultMemories(layout: Layout): Memories {
  return { code: layout === 'rom' ? ROM : FLASH, ram: SRAM };
}

function alignmentOf({ header: { name, align } }: InputSection): number {
  return Math.max(align, name === '.vectors' || name === '.ram_vector_table' ? VECTOR_ALIGNMENT : 1);
}

/** Returns the address after it. Start-up code copies and clears whole words, so sections in memory end on one. */
function place(output: OutputSection, from: number): number {
  let address = (output.address = output.loadAddress = from);
  let previous = '';
  for (const input of output.inputs) {
    // A vector table may come in several pieces, of which only the first needs its alignment.
    const align = input.header.name === previous ? input.header.align : alignmentOf(input);
    previous = input.header.name;
    input.address = alignUp(address, align);
    if (input === output.inputs[0]) output.address = output.loadAddress = input.address;
    address = input.address + input.header.size;
  }
  const end = output.memory === 'none' ? address : alignUp(address, 4);
  output.size = end - output.address;
  return end;
}

function checkFits({ name, size, used }: MemoryUse, contents: readonly OutputSection[]): void {
  if (used <= size) return;
  const count = (bytes: number): string => bytes.toLocaleString('en');
  const largest = contents.flatMap(({ inputs }) => inputs).sort((a, b) => b.header.size - a.header.size);
  const parts = largest.slice(0, 3).map(({ header, object, index }) => {
    const symbols = object.elf.symbols.filter(({ section, size }) => section === index && size * 2 > header.size);
    return `${symbols[0]?.name ?? header.name} in ${object.name} (${count(header.size)} bytes)`;
  });
  const advice = name === 'RAM' ? ' Data that never changes stays in flash if it is const.' : '';
  throw linkError(
    `the program is ${count(used - size)} bytes too large for ${name}: it needs ${count(used)}, and there are ${count(size)}`,
    `The largest parts are ${parts.join(', ')}.${advice}`,
  );
}

function sizeSecondStage(boot2: OutputSection): void {
  const last = boot2.inputs.at(-1);
  const size = last ? last.address + last.header.size - boot2.address : 0;
  // One of exactly 256 bytes has room for its checksum already.
  if (size > BOOT2_CODE_SIZE && size !== BOOT2_SIZE) {
    throw linkError(`the second stage (.boot2) is ${size} bytes long, and the limit is ${BOOT2_CODE_SIZE}`);
  }
  if (last) boot2.size = BOOT2_SIZE;
}

export function assignAddresses(
  outputs: ReadonlyMap<string, OutputSection>,
  layout: Layout,
  { code, ram }: Memories,
): Placement {
  const named = (name: OutputName): OutputSection => outputs.get(name)!;
  const next = { code: code.start, ram: ram.start, none: 0 };
  for (const output of outputs.values()) {
    const end = place(output, next[output.memory]);
    if (output.name === '.boot2') sizeSecondStage(output);
    if (output.memory !== 'none') next[output.memory] = Math.max(end, output.address + output.size);
  }
  const data = named('.data');
  if (layout !== 'ram') {
    data.loadAddress = next.code;
    next.code += data.size;
  }

  const top = ram.start + ram.size;
  const limit = top - 2 * STACK_SIZE;
  const all = [...outputs.values()];
  const codeUse = { name: layout === 'rom' ? 'ROM' : 'flash', ...code, used: next.code - code.start };
  const ramUse = { name: 'RAM', start: ram.start, size: limit - ram.start, used: next.ram - ram.start };
  checkFits(
    ramUse,
    all.filter(({ memory }) => memory === 'ram'),
  );
  checkFits(codeUse, [...all.filter(({ memory }) => memory === 'code'), data]);

  const bounds = (name: OutputName, start: string, end: string): Record<string, number> => {
    return { [start]: named(name).address, [end]: named(name).address + named(name).size };
  };
  const heap = alignUp(next.ram, 8);
  const symbols = {
    __flash_binary_start: layout === 'ram' ? ram.start : code.start,
    __flash_binary_end: data.loadAddress + data.size,
    __logical_binary_start: named('.text').address,
    __etext: data.loadAddress,
    ...bounds('.binary_info', '__binary_info_start', '__binary_info_end'),
    ...bounds('.preinit_array', '__preinit_array_start', '__preinit_array_end'),
    ...bounds('.init_array', '__init_array_start', '__init_array_end'),
    ...bounds('.fini_array', '__fini_array_start', '__fini_array_end'),
    ...bounds('.data', '__data_start__', '__data_end__'),
    ...bounds('.bss', '__bss_start__', '__bss_end__'),
    ...{ __end__: heap, end: heap, __HeapLimit: limit, __StackLimit: limit },
    ...{ __StackOneBottom: limit, __StackOneTop: top - STACK_SIZE, __StackBottom: top - STACK_SIZE, __StackTop: top },
  };
  for (const { header, address, isDebug } of all.flatMap(({ inputs }) => inputs)) {
    if (isDebug || !/^\w+$/.test(header.name)) continue;
    const table: Record<string, number> = symbols;
    table[`__start_${header.name}`] ??= address;
    table[`__stop_${header.name}`] = address + header.size;
  }
  return { symbols, memories: layout === 'ram' ? [ramUse] : [codeUse, ramUse] };
}
