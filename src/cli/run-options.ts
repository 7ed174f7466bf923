import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Engine } from '../chip/cpu/types.ts';
import { findRegister, type FoundRegister, UnknownRegisterError } from '../registers/lookup.ts';
import { MICROSECOND, MILLISECOND, SECOND } from '../sim/time.ts';
import type { BuildOptions } from './build.ts';
import { parsePort } from './serve.ts';

const UNITS: Readonly<Record<string, number>> = {
  ns: 1,
  us: MICROSECOND,
  µs: MICROSECOND,
  ms: MILLISECOND,
  s: SECOND,
  m: 60 * SECOND,
  h: 3600 * SECOND,
};
/** Time is exact up to 104 days. */
const LONGEST_RUN = 2400 * UNITS.h;
const LAST_PIN = 29;

export interface TimedPoke {
  readonly target: FoundRegister;
  readonly value: number;
  readonly time: number;
}

export interface RunOptions extends BuildOptions {
  readonly for?: number;
  readonly until?: string;
  readonly wire?: [number, number][];
  readonly poke?: TimedPoke[];
  readonly peek?: { name: string; target: FoundRegister }[];
  readonly engine: Engine;
  readonly baud?: number;
  readonly report?: string;
  readonly vcd?: string;
  readonly pcap?: string;
  readonly gdb?: number;
  readonly rom?: string;
}

function refuse(message: string): never {
  throw new InvalidArgumentError(message);
}

function parseTime(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+) ?([a-zµ]+)$/.exec(text) ?? [];
  if (text === '0') return 0;
  if (!Object.hasOwn(UNITS, unit)) refuse('A time is a number and a unit (us, ms, s, m or h), such as 250ms.');
  const time = Math.round(Number(amount) * UNITS[unit]);
  return time <= LONGEST_RUN ? time : refuse('A run can last 2400h at most.');
}

function parseWire(text: string): [number, number] {
  const [, from, to] = (
    /^GP(?:IO)?(\d+)=GP(?:IO)?(\d+)$/i.exec(text) ?? refuse('A wire joins two pins, as in GP2=GP3.')
  ).map(Number);
  return Math.max(from, to) <= LAST_PIN ? [from, to] : refuse(`The pins are GP0 to GP${LAST_PIN}.`);
}

function parseRegister(name: string): FoundRegister {
  try {
    return findRegister(name);
  } catch (error) {
    throw error instanceof UnknownRegisterError ? new InvalidArgumentError(error.message) : error;
  }
}

function parsePoke(text: string): TimedPoke {
  const [, name, written, time = '0'] =
    /^([^=]+)=([^@]+)(?:@(.+))?$/.exec(text) ?? refuse('A poke looks like SIO.GPIO_OUT=0x1@10ms.');
  const target = parseRegister(name);
  const named = target.field?.values.find((entry) => entry.name.toUpperCase() === written.toUpperCase());
  const value = named?.value ?? Number(written.replaceAll('_', '').trim() || NaN);
  const width = target.field?.width ?? 32;
  if (!Number.isInteger(value)) refuse(`${written} is not a whole number, such as 5, 0x1f or 0b101.`);
  if (value < 0 || value >= 2 ** width)
    refuse(`${written} does not fit in the ${width} bit${width > 1 ? 's' : ''} of ${name}.`);
  return { target, value, time: parseTime(time) };
}

function parseBaud(text: string): number {
  return /^[1-9]\d{0,6}$/.test(text) ? Number(text) : refuse('A baud rate is a whole number, such as 115200.');
}

const repeated =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, parse(text)];

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run firmware, or sources after building them; standard input and output are the serial port')
    .argument('<INPUT...>')
    .option('--for <TIME>', 'stop at this simulated time, such as 250ms', parseTime)
    .option(
      '--until <TEXT>',
      'stop once the serial output contains this',
      (text) => text || refuse('The text is empty.'),
    )
    .option('--wire <GPa=GPb>', 'a jumper wire; may be repeated', repeated(parseWire))
    .option('--poke <REGISTER=VALUE@TIME>', 'a bus write to a register or field; may be repeated', repeated(parsePoke))
    .option(
      '--peek <REGISTER>',
      'report the value at the end; may be repeated',
      repeated((name) => ({ name, target: parseRegister(name) })),
    )
    .addOption(
      new Option('--engine <NAME>', 'what runs the instructions').choices(['jit', 'interpreter']).default('jit'),
    )
    .option('--baud <RATE>', 'decode GP0 at this rate, whatever drives it, instead of following UART0', parseBaud)
    .option('--report <FILE>', 'write a summary as JSON')
    .option('--vcd <FILE>', 'write a trace of the pins')
    .option('--pcap <FILE>', 'write a capture of the USB packets')
    .option('--gdb <PORT>', 'wait for GDB on 127.0.0.1', parsePort)
    .option('--rom <FILE>', 'use this boot ROM image')
    .addOption(new Option('-O, --optimize <LEVEL>', 'for sources: how much to optimise').choices([...'0g1s23z']))
    .option('-I, --include <FOLDER>', 'for sources: where to find headers', repeated(String))
    .option('-D, --define <NAME[=VALUE]>', 'for sources: a macro', repeated(String))
    .option('--bare', 'for sources: leave resets and clocks to the program')
    .action(async (inputs: string[], options: RunOptions) => {
      const { run } = await import('./run.ts');
      process.exitCode = await run(inputs, options);
    });
}
