// The conditions that a lesson's checks are written in. They look at what the machine does, never at the source.
import { peekRegister } from '../debug/register-access.ts';
import { FormatError } from '../formats/format-error.ts';
import { contains, ROM } from '../formats/memory-layout.ts';
import { findRegister } from '../registers/lookup.ts';
import { Level } from '../sim/net.ts';
import type { Desk, Witness } from './witness.ts';

/** Null when it holds, and otherwise a sentence on what is missing. */
export type Condition = (witness: Witness, desk: Desk) => string | null;

const hex = (value: number): string => (value < 10 ? `${value}` : `0x${value.toString(16)}`);
const round = (value: number): number => Number(value.toPrecision(3));
const unless = (holds: boolean, missing: string): string | null => (holds ? null : missing);

function prints(pattern: string): Condition {
  const wanted = new RegExp(pattern, 'm');
  return ({ output }) =>
    unless(
      wanted.test(output),
      output ? `The output ends ${JSON.stringify(output.slice(-60))}.` : 'Nothing has been printed.',
    );
}

function register(name: string, bit: string | undefined, wanted: string): Condition {
  const target = findRegister(name);
  return ({ machine }) => {
    const word = peekRegister(machine, target);
    const value = bit === undefined ? word : (word >>> Number(bit)) & 1;
    return unless(value === Number(wanted), `${bit === undefined ? '' : `Bit ${bit} of `}${name} is ${hex(value)}.`);
  };
}

function level(pin: string, wanted: string): Condition {
  return ({ machine }) => {
    const found = Level[machine.nets[Number(pin)].level].toLowerCase();
    return unless(found === wanted, `GP${pin} is ${found}.`);
  };
}

function pulses(pin: string, least: string, most: string, unit: string): Condition {
  return (witness) => {
    const found = witness.pulses(Number(pin));
    if (!found) return `GP${pin} is not going up and down.`;
    const value = unit === 'Hz' ? found.hertz : found.percentHigh;
    const seen = unit === 'Hz' ? `repeats at ${round(value)} Hz` : `is high for ${round(value)}% of the time`;
    return unless(value >= Number(least) && value <= Number(most), `GP${pin} ${seen}.`);
  };
}

/** `wanted` is a quoted text, or 32-bit words. */
function memory(name: string, wanted: string): Condition {
  const isText = wanted.startsWith('"');
  const size = isText ? 1 : 4;
  const values = isText ? [...new TextEncoder().encode(JSON.parse(wanted))] : wanted.split(' ').map(Number);
  return ({ machine, program }) => {
    const start = program?.info?.addressOf(name);
    if (!start) return `The program on the board has no variable called ${name}.`;
    const found = values.map((_, n) => machine.peek(start + n * size, size));
    const at = found.findIndex((value, n) => value !== values[n]);
    return at < 0 ? null : `${values.length > 1 ? `${name}[${at}]` : name} is ${hex(found[at])}.`;
  };
}

function part(id: string, pattern: string): Condition {
  const wanted = new RegExp(pattern);
  return ({ machine }) => {
    const found = machine.parts.get(id);
    if (!found) return `The board has no ${id}.`;
    return unless(wanted.test(JSON.stringify(found.state())), `${id} does not show that yet.`);
  };
}

function warning(verb: string, id: string): Condition {
  return ({ problems, program, machine }) => {
    const found = problems.list.find((problem) => problem.id === id);
    if (verb === 'warns') return unless(found !== undefined, 'That has not happened yet.');
    return found?.message ?? unless(program !== null || machine.now > 0, 'No program is running.');
  };
}

const inBootloader: Condition = ({ machine, program }) => {
  const waiting = contains(ROM, machine.cores[0].registers[15] >>> 0) && machine.usb.storage.bound;
  return unless(program !== null && waiting, program ? 'The program in flash has started.' : 'Flash is empty.');
};

function host(source: string, pattern: string): Condition {
  const wanted = new RegExp(pattern, 'm');
  return ({ machine: { usb } }) => {
    const text = source === 'dmesg' ? usb.kernel.log.text() : usb.hid.desktop().typed;
    return unless(
      wanted.test(text),
      text
        ? `The host has ${JSON.stringify(
            text
              .trimEnd()
              .split(/\n.*\] /)
              .at(-1)!
              .slice(-60),
          )}.`
        : 'The host has had nothing.',
    );
  };
}

function carried(pattern: string): Condition {
  const wanted = new RegExp(pattern, 'm');
  return ({ usbText }) => unless(wanted.test(usbText), 'That has not been on the cable yet.');
}

const PIN = '([12]?\\d)';
const FORMS: readonly [string, (...found: string[]) => Condition][] = [
  ['prints /(.+)/', prints],
  ['register (\\S+)(?: bit (\\d+))? = (\\w+)', register],
  [`pin ${PIN} (high|low|floating)`, level],
  [`pin ${PIN} ([\\d.]+) to ([\\d.]+) (Hz|%)`, pulses],
  ['memory (\\w+) = (.+)', memory],
  ['part (.+?) /(.+)/', part],
  ['(warns|never warns) (\\S+)', warning],
  ['(dmesg|typed) /(.+)/', host],
  ['usb carries /(.+)/', carried],
  ['bootloader', () => inBootloader],
  [
    'flashed (.+)',
    (name) =>
      ({ program }) =>
        unless(program?.name === name, `The board has ${program?.name ?? 'no program'}.`),
  ],
  [
    'file (.+)',
    (name) =>
      (_, { files }) =>
        unless(files.includes(name), `There is no file called ${name}.`),
  ],
  [
    'build fails',
    () =>
      (_, { buildFailed }) =>
        unless(buildFailed, 'The compiler has not refused a program.'),
  ],
];

export function parseCondition(text: string): Condition {
  for (const [pattern, make] of FORMS) {
    const found = new RegExp(`^${pattern}$`).exec(text);
    if (found) return make(...found.slice(1));
  }
  throw new FormatError(`"${text}" is not a condition, such as "pin 25 high" or "prints /Hello/"`);
}
