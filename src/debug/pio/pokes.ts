// Works a state machine from outside, by the same bus writes that a program would make.
import type { Machine } from '../../board/machine.ts';
import { PinFunction } from '../../chip/peripherals/gpio/port.ts';
import { encodePio, PIO_MEMORY_WORDS, type PioOperation } from '../../isa/pio.ts';
import { findRegister } from '../../registers/lookup.ts';
import { assemblePio } from '../../toolchain/pio/assemble-pio.ts';
import { BuildError } from '../../toolchain/diagnostic.ts';
import { pokeRegister } from '../register-access.ts';

const LED = 25;
const SLOWEST_DIVIDER = 0xffff;
const BYTES = [0xa5, 0x0f, 0x33];
const PROGRAM: readonly [operation: PioOperation, delay: number][] = [
  [{ op: 'pull', ifEmpty: false, block: true }, 0],
  [{ op: 'set', destination: 'x', value: 7 }, 0],
  [{ op: 'out', destination: 'pins', count: 1 }, 31],
  [{ op: 'jmp', condition: 'x--', address: 2 }, 0],
];

/** A first program, at address 0: it takes a byte from its FIFO and shows it on the LED, a bit at a time. */
export function loadPioExample(machine: Machine, block: number, index: number): void {
  const poke = (name: string, value: number): void => pokeRegister(machine, findRegister(name), value);
  const [pio, sm] = [`PIO${block}`, `PIO${block}.SM${index}`];
  for (const name of [pio, 'IO_BANK0', 'PADS_BANK0']) poke(`RESETS.RESET.${name}`, 0);
  PROGRAM.forEach(([operation, delay], address) =>
    poke(`${pio}.INSTR_MEM${address}`, encodePio(operation, { side: null, delay })),
  );
  poke(`${sm}_CLKDIV.INT`, SLOWEST_DIVIDER);
  poke(`${sm}_EXECCTRL.WRAP_BOTTOM`, 0);
  poke(`${sm}_EXECCTRL.WRAP_TOP`, PROGRAM.length - 1);
  for (const group of ['OUT', 'SET']) {
    poke(`${sm}_PINCTRL.${group}_BASE`, LED);
    poke(`${sm}_PINCTRL.${group}_COUNT`, 1);
  }
  poke(`IO_BANK0.GPIO${LED}_CTRL.FUNCSEL`, block === 0 ? PinFunction.Pio0 : PinFunction.Pio1);
  poke(`${sm}_INSTR`, encodePio({ op: 'set', destination: 'pindirs', value: 1 }));
  poke(`${sm}_INSTR`, encodePio({ op: 'jmp', condition: '', address: 0 }));
  for (const byte of BYTES) poke(`${pio}.TXF${index}`, byte);
  enableStateMachine(machine, block, index, true);
}

export function enableStateMachine(machine: Machine, block: number, index: number, enabled: boolean): void {
  const field = findRegister(`PIO${block}.CTRL.SM_ENABLE`);
  const others = machine.peek(field.address) & ~(1 << index);
  pokeRegister(machine, field, others | (Number(enabled) << index));
}

/** Assembles one line for the machine's side-set, and has it run at once. Throws if the line is wrong. */
export function executeLine(machine: Machine, block: number, index: number, line: string): void {
  const { bits, optional } = machine.chip.pio[block].machines[index].program.settings.sideSet;
  const sideSet = bits > 0 ? `.side_set ${bits}${optional ? ' opt' : ''}` : '';
  if (!/^\s*[a-z]+(\s[^:]|\s*$)/i.test(line)) throw new Error('Write one instruction, such as set x, 5.');
  // A jump may go anywhere in memory, so the line stands at the head of a program that fills it.
  const filling = '\n.word 0'.repeat(PIO_MEMORY_WORDS - 1);
  let word: number;
  try {
    [word] = assemblePio(`.program typed\n${sideSet}\n${line}${filling}\n`, 'typed.pio').programs[0].words;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const [{ message, hint = '' }] = error.diagnostics;
    throw new Error(`${message[0].toUpperCase()}${message.slice(1)}. ${hint}`.trim(), { cause: error });
  }
  pokeRegister(machine, findRegister(`PIO${block}.SM${index}_INSTR`), word);
}
