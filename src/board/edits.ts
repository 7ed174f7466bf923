// Changes to what is plugged into the Pico. Each gives a new board, or throws a message fit to show.
import { type BoardSpec, MAX_PARTS, MAX_WIRES, type PartSpec } from '../formats/board.ts';
import { HEADER_GPIOS } from './header.ts';
import { BoardError, kindOf, optionsOf, PART_KINDS, type PartKindName } from './parts/catalogue.ts';
import type { Options, TerminalDef } from './parts/types.ts';

/** The serial console is on these. */
const CONSOLE_PINS = [0, 1];
/** The same I2C signal comes round again on every fourth pin. */
const I2C_PERIOD = 4;

/** The terminal's usual pin or, if that is taken, the next that would do. */
function choosePin({ wires, parts }: BoardSpec, { pin, shares }: TerminalDef): number | undefined {
  if (shares === 'any') return pin;
  const rivals = parts.flatMap((part) =>
    Object.entries(part.pins).flatMap(([name, gpio]) => (shares && kindOf(part).terminals[name].shares ? [] : gpio)),
  );
  const taken = [...CONSOLE_PINS, ...wires.flat(), ...rivals];
  const free = HEADER_GPIOS.filter((gpio) => !taken.includes(gpio) && (!shares || (gpio - pin) % I2C_PERIOD === 0));
  return free.find((gpio) => gpio >= pin) ?? free.at(-1);
}

export function addPart(board: BoardSpec, kind: PartKindName): BoardSpec {
  if (board.parts.length >= MAX_PARTS) throw new BoardError(`A board holds ${MAX_PARTS} parts at most.`);
  let number = 1;
  while (board.parts.some(({ id }) => id === `${kind} ${number}`)) number++;
  const id = `${kind} ${number}`;
  return Object.entries<TerminalDef>(PART_KINDS[kind].terminals).reduce(
    (wired, [terminal, def]) => connect(wired, id, terminal, choosePin(wired, def) ?? null),
    { ...board, parts: [...board.parts, { id, kind, pins: {} }] },
  );
}

export function removePart(board: BoardSpec, id: string): BoardSpec {
  return { ...board, parts: board.parts.filter((part) => part.id !== id) };
}

function changePart(board: BoardSpec, id: string, change: (part: PartSpec) => PartSpec): BoardSpec {
  return { ...board, parts: board.parts.map((part) => (part.id === id ? change(part) : part)) };
}

/** A null pin disconnects the terminal. */
export function connect(board: BoardSpec, id: string, terminal: string, pin: number | null): BoardSpec {
  return changePart(board, id, (part) => {
    const pins = { ...part.pins };
    if (pin === null) delete pins[terminal];
    else pins[terminal] = pin;
    return { ...part, pins };
  });
}

export function setOption(board: BoardSpec, id: string, name: string, value: Options[string]): BoardSpec {
  return changePart(board, id, (part) => {
    const changed = { ...part, options: { ...part.options, [name]: value } };
    return { ...changed, options: optionsOf(changed) };
  });
}

export function addWire(board: BoardSpec, from: number, to: number): BoardSpec {
  if (from === to) throw new BoardError(`A wire needs two pins, and both ends are on GP${from}.`);
  if (board.wires.some((ends) => ends.includes(from) && ends.includes(to)))
    throw new BoardError(`A wire already joins GP${from} and GP${to}.`);
  if (board.wires.length >= MAX_WIRES) throw new BoardError(`A board holds ${MAX_WIRES} wires at most.`);
  return { ...board, wires: [...board.wires, [from, to]] };
}

export function removeWire(board: BoardSpec, from: number, to: number): BoardSpec {
  return { ...board, wires: board.wires.filter((ends) => ends[0] !== from || ends[1] !== to) };
}
