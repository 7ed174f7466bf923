// Parses one instruction. Its numbers are checked once the whole program has been read.

import {
  encodePio,
  IN_SOURCES,
  type JMP_CONDITIONS,
  longestDelay,
  MOV_DESTINATIONS,
  MOV_SOURCES,
  OUT_DESTINATIONS,
  PIO_NOP,
  type PioOperation,
  SET_DESTINATIONS,
  type SideSet,
  WAIT_SOURCES,
} from '../../isa/pio.ts';
import { type Expression, inRange, parseExpression, type Resolve } from './expression.ts';
import { type Line, PioError, type Token } from './tokens.ts';

export interface ProgramFacts {
  readonly resolve: Resolve;
  readonly sideSet: SideSet;
  readonly length: number;
}

export type Encode = (program: ProgramFacts) => number;
type Finish = (program: ProgramFacts) => PioOperation;

function number(line: Line, what: string, min: number, max: number, hint?: string): (program: ProgramFacts) => number {
  line.eat(',');
  const expression = parseExpression(line);
  return ({ resolve }) => inRange(expression, resolve, what, min, max, hint);
}

function jumpCondition(line: Line): (typeof JMP_CONDITIONS)[number] {
  if (line.eat('!', '~')) return `!${line.oneOf(['x', 'y', 'osre'])}`;
  const first = line.eat('x', 'y', 'pin');
  if (first === undefined || first === 'pin') return first ?? '';
  if (line.oneOf(first === 'x' ? ['--', '!='] : ['--']) === '--') return `${first}--`;
  return `x!=${line.oneOf(['y'])}`;
}

const PARSERS: Readonly<Record<string, (line: Line) => Finish>> = {
  nop: () => () => PIO_NOP,
  jmp(line) {
    const condition = jumpCondition(line);
    line.eat(',');
    const target = parseExpression(line);
    return ({ resolve, length }) => ({
      op: 'jmp',
      condition,
      address: inRange(target, resolve, 'the target', 0, length - 1),
    });
  },
  wait(line) {
    const omitted = WAIT_SOURCES.some((name) => name === line.peek().text.toLowerCase());
    const polarity = omitted ? (): number => 1 : number(line, 'the level to wait for', 0, 1);
    line.eat(',');
    const source = line.oneOf(WAIT_SOURCES);
    const index = source === 'irq' ? number(line, 'the flag', 0, 7) : number(line, 'the pin', 0, 31);
    const relative = source === 'irq' && line.eat('rel') !== undefined;
    return (program) => ({ op: 'wait', polarity: polarity(program), source, index: index(program), relative });
  },
  in(line) {
    const [source, count] = [line.oneOf(IN_SOURCES), number(line, 'the number of bits', 1, 32)];
    return (program) => ({ op: 'in', source, count: count(program) });
  },
  out(line) {
    const [destination, count] = [line.oneOf(OUT_DESTINATIONS), number(line, 'the number of bits', 1, 32)];
    return (program) => ({ op: 'out', destination, count: count(program) });
  },
  push(line) {
    const [ifFull, block] = [line.eat('iffull') !== undefined, line.eat('block', 'noblock') !== 'noblock'];
    return () => ({ op: 'push', ifFull, block });
  },
  pull(line) {
    const [ifEmpty, block] = [line.eat('ifempty') !== undefined, line.eat('block', 'noblock') !== 'noblock'];
    return () => ({ op: 'pull', ifEmpty, block });
  },
  mov(line) {
    const destination = line.oneOf(MOV_DESTINATIONS);
    line.eat(',');
    const operation = line.eat('!', '~') ? '~' : (line.eat('::') ?? '');
    const source = line.oneOf(MOV_SOURCES);
    return () => ({ op: 'mov', destination, operation, source });
  },
  irq(line) {
    const word = line.eat('set', 'nowait', 'wait', 'clear');
    const action = word === 'wait' || word === 'clear' ? word : 'set';
    const [index, relative] = [number(line, 'the flag', 0, 7), line.eat('rel') !== undefined];
    return (program) => ({ op: 'irq', action, index: index(program), relative });
  },
  set(line) {
    const destination = line.oneOf(SET_DESTINATIONS);
    const value = number(line, 'the value', 0, 31, 'For a larger value, send it through the FIFO and pull it.');
    return (program) => ({ op: 'set', destination, value: value(program) });
  },
};

function sideValue(side: Expression | undefined, start: Token, { resolve, sideSet }: ProgramFacts): number | null {
  const declared = sideSet.bits > 0 || sideSet.optional;
  if (side && !declared) throw new PioError("'side' needs a .side_set at the top of the program", side.token);
  if (side) return inRange(side, resolve, 'the side-set value', 0, 2 ** sideSet.bits - 1);
  if (!declared || sideSet.optional) return null;
  throw new PioError("this instruction needs a 'side' value", start, "Or add 'opt' to .side_set, to make it optional.");
}

export function parseInstruction(line: Line): Encode {
  const start = line.peek();
  const name = line.eat(...Object.keys(PARSERS)) ?? line.expected('an instruction, a directive or a label');
  const finish = PARSERS[name](line);
  let side: Expression | undefined;
  let delay: Expression | undefined;
  for (let i = 0; i < 2; i++) {
    if (!side && line.eat('side', 'sideset', 'side_set')) side = parseExpression(line);
    else if (!delay && line.eat('[')) {
      delay = parseExpression(line);
      line.oneOf([']']);
    }
  }
  return (program) => {
    const { resolve, sideSet } = program;
    const longest = longestDelay(sideSet);
    const hint = longest < 31 ? 'Side-set takes its bits from the delay.' : undefined;
    const cycles = delay ? inRange(delay, resolve, 'the delay', 0, longest, hint) : 0;
    return encodePio(finish(program), { side: sideValue(side, start, program), delay: cycles }, sideSet);
  };
}
