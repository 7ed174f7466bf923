// The nine PIO instructions, declared once for the assembler, the disassembler and the state machines.
//
//   15 14 13 | 12 11 10 9 8       | 7 6 5 | 4 3 2 1 0
//   opcode   | side-set and delay | a     | b

export const PIO_MEMORY_WORDS = 32;

export enum PioOpcode {
  Jmp,
  Wait,
  In,
  Out,
  PushPull,
  Mov,
  Irq,
  Set,
}

// In each table a name's place is its encoding, and null marks an encoding that the RP2040 reserves.
export const JMP_CONDITIONS = ['', '!x', 'x--', '!y', 'y--', 'x!=y', 'pin', '!osre'] as const;
export const WAIT_SOURCES = ['gpio', 'pin', 'irq', null] as const;
export const IN_SOURCES = ['pins', 'x', 'y', 'null', null, null, 'isr', 'osr'] as const;
export const OUT_DESTINATIONS = ['pins', 'x', 'y', 'null', 'pindirs', 'pc', 'isr', 'exec'] as const;
export const MOV_DESTINATIONS = ['pins', 'x', 'y', null, 'exec', 'pc', 'isr', 'osr'] as const;
export const MOV_OPERATIONS = ['', '~', '::', null] as const;
export const MOV_SOURCES = ['pins', 'x', 'y', 'null', null, 'status', 'isr', 'osr'] as const;
export const IRQ_ACTIONS = ['set', 'wait', 'clear'] as const;
export const SET_DESTINATIONS = ['pins', 'x', 'y', null, 'pindirs', null, null, null] as const;

type Name<Table extends readonly (string | null)[]> = NonNullable<Table[number]>;

/** What an instruction does, apart from its side-set and delay. A `count` is 1 to 32. */
export type PioOperation =
  | { op: 'jmp'; condition: Name<typeof JMP_CONDITIONS>; address: number }
  | { op: 'wait'; polarity: number; source: Name<typeof WAIT_SOURCES>; index: number; relative: boolean }
  | { op: 'in'; source: Name<typeof IN_SOURCES>; count: number }
  | { op: 'out'; destination: Name<typeof OUT_DESTINATIONS>; count: number }
  | { op: 'push'; ifFull: boolean; block: boolean }
  | { op: 'pull'; ifEmpty: boolean; block: boolean }
  | {
      op: 'mov';
      destination: Name<typeof MOV_DESTINATIONS>;
      operation: Name<typeof MOV_OPERATIONS>;
      source: Name<typeof MOV_SOURCES>;
    }
  | { op: 'irq'; action: (typeof IRQ_ACTIONS)[number]; index: number; relative: boolean }
  | { op: 'set'; destination: Name<typeof SET_DESTINATIONS>; value: number };

/** As `.side_set` gives it: `bits` counts the pins, so SIDESET_COUNT is one more when it is optional. */
export interface SideSet {
  readonly bits: number;
  readonly optional: boolean;
}

export interface PioTiming {
  /** Null when the instruction leaves the side-set pins alone. */
  readonly side: number | null;
  readonly delay: number;
}

export const NO_SIDE_SET: SideSet = { bits: 0, optional: false };
export const PIO_NOP: PioOperation = { op: 'mov', destination: 'y', operation: '', source: 'y' };

const RELATIVE = 0x10;

/** The side-set that a state machine's PINCTRL.SIDESET_COUNT and EXECCTRL.SIDE_EN describe. */
export function sideSetOf(count: number, enableBit: boolean): SideSet {
  const optional = enableBit && count > 0;
  return { bits: Math.min(count, 5) - Number(optional), optional };
}

/** The longest delay that fits beside `sideSet`. */
export function longestDelay({ bits, optional }: SideSet): number {
  return 31 >> (bits + Number(optional));
}

/** The caller keeps each number within its field. */
export function encodePio(
  operation: PioOperation,
  { side, delay }: PioTiming = { side: null, delay: 0 },
  sideSet: SideSet = NO_SIDE_SET,
): number {
  const sideBits = side === null ? 0 : (sideSet.optional ? 0x10 : 0) | (side * (longestDelay(sideSet) + 1));
  const [opcode, a, b] = fieldsOf(operation);
  return (opcode << 13) | ((sideBits | delay) << 8) | (a << 5) | (b & 31);
}

function fieldsOf(it: PioOperation): [opcode: PioOpcode, a: number, b: number] {
  switch (it.op) {
    case 'jmp':
      return [PioOpcode.Jmp, JMP_CONDITIONS.indexOf(it.condition), it.address];
    case 'wait':
      return [PioOpcode.Wait, (it.polarity << 2) | WAIT_SOURCES.indexOf(it.source), indexField(it)];
    case 'in':
      return [PioOpcode.In, IN_SOURCES.indexOf(it.source), it.count];
    case 'out':
      return [PioOpcode.Out, OUT_DESTINATIONS.indexOf(it.destination), it.count];
    case 'push':
      return [PioOpcode.PushPull, (it.ifFull ? 2 : 0) | Number(it.block), 0];
    case 'pull':
      return [PioOpcode.PushPull, 4 | (it.ifEmpty ? 2 : 0) | Number(it.block), 0];
    case 'mov': {
      const b = (MOV_OPERATIONS.indexOf(it.operation) << 3) | MOV_SOURCES.indexOf(it.source);
      return [PioOpcode.Mov, MOV_DESTINATIONS.indexOf(it.destination), b];
    }
    case 'irq':
      return [PioOpcode.Irq, IRQ_ACTIONS.indexOf(it.action), indexField(it)];
    case 'set':
      return [PioOpcode.Set, SET_DESTINATIONS.indexOf(it.destination), it.value];
  }
}

function indexField({ index, relative }: { index: number; relative: boolean }): number {
  return index | (relative ? RELATIVE : 0);
}

/** Null for a reserved encoding. */
export function decodePio(word: number): PioOperation | null {
  const a = (word >> 5) & 7;
  const b = word & 31;
  const flag = { index: b & 7, relative: (b & RELATIVE) !== 0 };
  switch (((word >> 13) & 7) as PioOpcode) {
    case PioOpcode.Jmp:
      return { op: 'jmp', condition: JMP_CONDITIONS[a], address: b };
    case PioOpcode.Wait: {
      const source = WAIT_SOURCES[a & 3];
      return (
        source && { op: 'wait', polarity: a >> 2, source, ...(source === 'irq' ? flag : { index: b, relative: false }) }
      );
    }
    case PioOpcode.In: {
      const source = IN_SOURCES[a];
      return source && { op: 'in', source, count: b || 32 };
    }
    case PioOpcode.Out:
      return { op: 'out', destination: OUT_DESTINATIONS[a], count: b || 32 };
    case PioOpcode.PushPull: {
      const [conditional, block] = [(a & 2) !== 0, (a & 1) !== 0];
      if (b !== 0) return null;
      return a & 4 ? { op: 'pull', ifEmpty: conditional, block } : { op: 'push', ifFull: conditional, block };
    }
    case PioOpcode.Mov: {
      const [destination, operation, source] = [MOV_DESTINATIONS[a], MOV_OPERATIONS[b >> 3], MOV_SOURCES[b & 7]];
      return destination && source && operation !== null ? { op: 'mov', destination, operation, source } : null;
    }
    case PioOpcode.Irq:
      // With the clear bit set, the wait bit has no effect.
      return a & 4 ? null : { op: 'irq', action: IRQ_ACTIONS[Math.min(a, 2)], ...flag };
    case PioOpcode.Set: {
      const destination = SET_DESTINATIONS[a];
      return destination && { op: 'set', destination, value: b };
    }
  }
}

/** The same five bits mean different things under different side-set settings. */
export function decodeTiming(word: number, sideSet: SideSet): PioTiming {
  const field = (word >> 8) & 31;
  const longest = longestDelay(sideSet);
  const present = sideSet.optional ? (field & 0x10) !== 0 : sideSet.bits > 0;
  const side = Math.floor(field / (longest + 1)) & ((1 << sideSet.bits) - 1);
  return { side: present ? side : null, delay: field & longest };
}

/** The flag that `irq 1 rel` and the like mean on one state machine: its number is added to the low two bits. */
export function irqFlagOf({ index, relative }: { index: number; relative: boolean }, machine: number): number {
  return relative ? (index & 4) | ((index + machine) & 3) : index;
}

/** One instruction, in a form that the assembler reads back. */
export function disassemblePio(word: number, sideSet: SideSet = NO_SIDE_SET): string {
  const operation = decodePio(word);
  if (!operation) return `.word 0x${word.toString(16).padStart(4, '0')}`;
  const { side, delay } = decodeTiming(word, sideSet);
  return words(operationText(operation), side !== null && `side ${side}`, delay > 0 && `[${delay}]`);
}

export function operationText(it: PioOperation): string {
  switch (it.op) {
    case 'jmp':
      return words('jmp', it.condition && `${it.condition},`, `${it.address}`);
    case 'wait':
      return words(`wait ${it.polarity} ${it.source} ${it.index}`, it.relative && 'rel');
    case 'in':
      return `in ${it.source}, ${it.count}`;
    case 'out':
      return `out ${it.destination}, ${it.count}`;
    case 'push':
      return words('push', it.ifFull && 'iffull', it.block ? 'block' : 'noblock');
    case 'pull':
      return words('pull', it.ifEmpty && 'ifempty', it.block ? 'block' : 'noblock');
    case 'mov': {
      const text = `mov ${it.destination}, ${it.operation}${it.source}`;
      return text === 'mov y, y' ? 'nop' : text;
    }
    case 'irq':
      return words(`irq ${it.action} ${it.index}`, it.relative && 'rel');
    case 'set':
      return `set ${it.destination}, ${it.value}`;
  }
}

function words(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' ');
}
