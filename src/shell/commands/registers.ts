// peek and poke: registers by name, and memory by address.
import { wordForField } from '../../debug/register-access.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { BLOCKS, findRegister, type FoundRegister, registerAt } from '../../registers/lookup.ts';
import type { FieldDef } from '../../registers/types.ts';
import type { Command } from '../command.ts';
import { parseNumber } from './flags.ts';

const MOST_WORDS = 4096;

function locate(text: string): { address: number; found?: FoundRegister } {
  if (!/^\d/.test(text)) {
    const found = findRegister(text);
    return { address: found.address, found };
  }
  const address = parseNumber(text, 'the address');
  if (address % 4) throw new Error(`the address of a word must be a multiple of 4, and ${text} is not`);
  return { address };
}

/** The names at the level being typed: blocks, then registers, then fields. */
function completeRegister(word: string, earlier: readonly string[]): string[] {
  if (earlier.some((arg) => !arg.startsWith('-'))) return [];
  const [blockName, registerName, fieldName] = word.toUpperCase().split('.');
  if (registerName === undefined) return BLOCKS.map(({ name }) => `${name}.`);
  const registers = BLOCKS.find(({ name }) => name === blockName)?.registers ?? [];
  if (fieldName === undefined) return registers.map(({ name }) => `${blockName}.${name}`);
  const fields = registers.find(({ name }) => name === registerName)?.fields ?? [];
  return fields.map(({ name }) => `${blockName}.${registerName}.${name}`);
}

function fieldValue(word: number, { mask, lsb, width }: FieldDef): string {
  const value = (word & mask) >>> lsb;
  return width > 8 ? `0x${value.toString(16)}` : String(value);
}

export const peek: Command = {
  names: ['peek'],
  usage: 'REGISTER|ADDRESS',
  summary: 'Read a register or memory, changing nothing',
  details: `  peek SIO.GPIO_OUT       a register; add -f to list its fields
  peek UART0.UARTFR.TXFE  one field
  peek 0x20000000 8       eight words of memory`,
  complete: completeRegister,
  async run({ args, host, stdout }) {
    const [target, countText = '1'] = args.filter((arg) => arg !== '-f');
    if (target === undefined) throw new Error('name a register or an address, as in: peek SIO.GPIO_OUT');
    const { address, found } = locate(target);
    const count = parseNumber(countText, 'the count');
    if (count < 1 || count > MOST_WORDS) throw new Error(`the count must be from 1 to ${MOST_WORDS}`);
    const words = await Promise.all(Array.from({ length: count }, (_, n) => host.peek((address + 4 * n) >>> 0)));
    const shown = words.map((word) => `0x${hexDigits(word)}`);
    if (count > 1) {
      for (let n = 0; n < count; n += 4) {
        await stdout.write(`0x${hexDigits(address + 4 * n)}: ${shown.slice(n, n + 4).join(' ')}\n`);
      }
      return;
    }
    if (found?.field) return stdout.write(`${fieldValue(words[0], found.field)}\n`);
    const fields = args.includes('-f') ? ((found ?? registerAt(address))?.register.fields ?? []) : [];
    await stdout.write(`${shown[0]}\n${fields.map((f) => `  ${f.name} = ${fieldValue(words[0], f)}\n`).join('')}`);
  },
};

export const poke: Command = {
  names: ['poke'],
  usage: 'REGISTER|ADDRESS VALUE',
  summary: 'Write a register or memory, as code would',
  details: `  poke SIO.GPIO_OUT_XOR 0x02000000    a whole register
  poke IO_BANK0.GPIO25_CTRL.FUNCSEL 5  one field, leaving the others
  poke 0x20000000 $((1 << 25))         a word of memory`,
  complete: completeRegister,
  async run({ args, host }) {
    if (args.length !== 2) throw new Error('give a register and a value, as in: poke SIO.GPIO_OUT 0x02000000');
    const { address, found } = locate(args[0]);
    const value = parseNumber(args[1], 'the value', found?.field?.width);
    await host.poke(address, found?.field ? wordForField(found, await host.peek(address), value) : value);
  },
};
