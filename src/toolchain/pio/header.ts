// Writes name.pio.h, with the names that programs for the Pico SDK expect.

import { hexDigits } from '../../formats/memory-layout.ts';
import { disassemblePio } from '../../isa/pio.ts';
import type { PioProgram } from './program.ts';
import type { PioSymbol } from './scope.ts';

function defines(prefix: string, symbols: readonly PioSymbol[]): string[] {
  return symbols.map(
    ({ name, value, isLabel }) => `#define ${prefix}${isLabel ? `offset_${name} ${value}u` : `${name} ${value}`}`,
  );
}

function configuration({ name, sideSet, setPins, status, fifo, clockDivider, ...program }: PioProgram): string[] {
  const calls = [`wrap(&c, offset + ${name}_wrap_target, offset + ${name}_wrap)`];
  for (const side of ['in', 'out'] as const) {
    const shift = program[side];
    if (!shift) continue;
    calls.push(
      `${side}_pin_count(&c, ${shift.pins})`,
      `${side}_shift(&c, ${shift.right}, ${shift.automatic}, ${shift.threshold})`,
    );
  }
  if (setPins !== undefined) calls.push(`set_pin_count(&c, ${setPins})`);
  if (sideSet)
    calls.push(`sideset(&c, ${sideSet.bits + Number(sideSet.optional)}, ${sideSet.optional}, ${sideSet.pindirs})`);
  if (status) calls.push(`mov_status(&c, STATUS_${status.fifo === 'txfifo' ? 'TX' : 'RX'}_LESSTHAN, ${status.below})`);
  if (fifo === 'tx' || fifo === 'rx') calls.push(`fifo_join(&c, PIO_FIFO_JOIN_${fifo.toUpperCase()})`);
  if (clockDivider) calls.push(`clkdiv_int_frac(&c, ${clockDivider >> 8}, ${clockDivider & 0xff})`);
  return calls.map((call) => `    sm_config_set_${call};`);
}

function section(program: PioProgram): string[] {
  const { name, words, wrap, wrapTarget, sideSet, origin = -1, symbols, code } = program;
  const listing = words.map((word, i) => {
    const marks = `${i === wrapTarget ? '  <- wrap target' : ''}${i === wrap ? '  -> wrap' : ''}`;
    return `    0x${hexDigits(word, 4)}, // ${String(i).padStart(2)}: ${disassemblePio(word, sideSet)}${marks}`;
  });
  return [
    `// The program ${name}.`,
    '',
    `#define ${name}_wrap_target ${wrapTarget}`,
    `#define ${name}_wrap ${wrap}`,
    `#define ${name}_pio_version 0`,
    ...defines(`${name}_`, symbols),
    '',
    `static const uint16_t ${name}_program_instructions[] = {`,
    ...listing,
    '};',
    '',
    '#if !PICO_NO_HARDWARE',
    `static const struct pio_program ${name}_program = {`,
    `    .instructions = ${name}_program_instructions, .length = ${words.length}, .origin = ${origin},`,
    '};',
    '',
    `static inline pio_sm_config ${name}_program_get_default_config(uint offset) {`,
    '    pio_sm_config c = pio_get_default_sm_config();',
    ...configuration(program),
    '    return c;',
    '}',
    ...code,
    '#endif',
    '',
  ];
}

export function writeHeader(
  source: string,
  symbols: readonly PioSymbol[],
  code: readonly string[],
  programs: readonly PioProgram[],
): string {
  return [
    `// Made from ${JSON.stringify(source)}. Change that file, not this one.`,
    '',
    '#pragma once',
    '',
    '#include <stdint.h>',
    '#if !PICO_NO_HARDWARE',
    '#include "hardware/pio.h"',
    '#endif',
    '',
    ...defines('', symbols),
    ...code,
    ...(symbols.length + code.length ? [''] : []),
    ...programs.flatMap(section),
  ].join('\n');
}
