/** The headers that number the whole chip: its addresses, interrupts and DMA requests. */
import { INTERRUPTS } from '../../registers/interrupts.ts';
import { findRegister } from '../../registers/lookup.ts';
import { RP2040_BLOCKS } from '../../registers/rp2040.ts';
import type { NamedValue } from '../../registers/types.ts';
import { type Constant, doc, enumeration, header, unsigned } from './c-text.ts';

const SPARE_IRQS = 6;

const BASE_NAMES: Readonly<Record<string, string>> = {
  SSI: 'XIP_SSI',
  USB: 'USBCTRL_REGS',
  USB_DPRAM: 'USBCTRL_DPRAM',
};

export const baseMacro = (blockName: string): string => `${BASE_NAMES[blockName] ?? blockName}_BASE`;

const MEMORIES: readonly (readonly [string, number, string])[] = [
  ['REG_ALIAS_RW_BITS', 0x0000, 'Added to a register’s address for a plain read or write.'],
  ['REG_ALIAS_XOR_BITS', 0x1000, 'Added to a register’s address so that a write flips bits.'],
  ['REG_ALIAS_SET_BITS', 0x2000, 'Added to a register’s address so that a write sets bits.'],
  ['REG_ALIAS_CLR_BITS', 0x3000, 'Added to a register’s address so that a write clears bits.'],
  ['ROM_BASE', 0x00000000, 'The boot ROM.'],
  ['XIP_BASE', 0x10000000, 'Flash, read through the cache.'],
  ['XIP_MAIN_BASE', 0x10000000, 'Flash, read through the cache.'],
  ['XIP_NOALLOC_BASE', 0x11000000, 'Flash: looks in the cache, and adds nothing to it.'],
  ['XIP_NOCACHE_BASE', 0x12000000, 'Flash: always reads the chip, and updates the cache.'],
  ['XIP_NOCACHE_NOALLOC_BASE', 0x13000000, 'Flash, with the cache left out altogether.'],
  ['XIP_SRAM_BASE', 0x15000000, 'The cache’s 16 KB, as memory while the cache is off.'],
  ['XIP_SRAM_END', 0x15004000, 'Just past the cache’s memory.'],
  ['SRAM_BASE', 0x20000000, 'The 264 KB of RAM.'],
  ['SRAM_STRIPED_BASE', 0x20000000, 'RAM banks 0 to 3, taking turns word by word.'],
  ['SRAM_STRIPED_END', 0x20040000, 'Just past the four large RAM banks.'],
  ['SRAM4_BASE', 0x20040000, 'The first small RAM bank.'],
  ['SRAM5_BASE', 0x20041000, 'The second small RAM bank.'],
  ['SRAM_END', 0x20042000, 'Just past the RAM.'],
  ...[0, 1, 2, 3].map((n) => [`SRAM${n}_BASE`, 0x21000000 + 0x10000 * n, `RAM bank ${n} alone.`] as const),
  ['USBCTRL_BASE', 0x50100000, 'The USB controller, starting with its buffer memory.'],
  ['XIP_AUX_BASE', 0x50400000, 'A fast way for the DMA to read the flash stream.'],
];

export function addressMapHeader(): [string, string] {
  const blocks = RP2040_BLOCKS.map(({ name, base, description }) => [baseMacro(name), base, description] as const);
  const body = [...MEMORIES, ...blocks].flatMap(([name, at, text]) => [doc(text), `#define ${name} ${unsigned(at)}`]);
  return header('hardware/regs/addressmap.h', 'Where everything is.', ['hardware/platform_defs.h'], body);
}

/** An enumeration for C, and the same names as macros for assembly. */
function forBothLanguages(constants: readonly Constant[], inC: readonly string[]): string[] {
  const macros = constants.map(({ name, value }) => `#define ${name} ${value}`);
  return ['#ifndef __ASSEMBLER__', ...inC, '#else', ...macros, '#endif'];
}

export function interruptsHeader(): [string, string] {
  const spares = Array.from({ length: SPARE_IRQS }, (_, n) => [`SPARE_IRQ_${n}`, 'Raised only by software.']);
  const irqs = [...Object.entries(INTERRUPTS), ...spares].map(([name, description], value) => ({
    name,
    value,
    description,
  }));
  const handlerNames = irqs.map(
    ({ name, value }) => `#define isr_${name.replace('_IRQ', '').toLowerCase()} isr_irq${value}`,
  );
  const numbers = forBothLanguages(irqs, enumeration('irq_num_rp2040', 'irq_num_t', irqs, 'IRQ_COUNT'));
  const note = '// A function with one of these names goes straight into the vector table.';
  return header('hardware/regs/intctrl.h', 'The interrupts’ numbers.', [], [...numbers, '', note, ...handlerNames]);
}

export function namedValues(fieldPath: string): readonly NamedValue[] {
  return findRegister(fieldPath).field?.values ?? [];
}

export function dreqHeader(): [string, string] {
  const requests = namedValues('DMA.CH0_CTRL_TRIG.TREQ_SEL').map((request) => ({
    ...request,
    name: `DREQ_${request.name.replace(/^TIMER/, 'DMA_TIMER').replace('PERMANENT', 'FORCE')}`,
  }));
  const body = forBothLanguages(requests, enumeration('dreq_num_rp2040', 'dreq_num_t', requests, 'DREQ_COUNT'));
  return header('hardware/regs/dreq.h', 'The signals that can set a DMA channel’s pace.', [], body);
}
