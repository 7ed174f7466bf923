// The call stack of a core, through inlined calls and exceptions.
import type { Machine } from '../../board/machine.ts';
import { exceptionName } from '../../chip/cpu/explain-fault.ts';
import type { FrameRule } from '../../formats/dwarf/call-frames.ts';
import { LR, PC, SP } from '../../isa/thumb.ts';
import type { Activation, DebugInfo } from './debug-info.ts';

const MOST_FRAMES = 64;
const EXCEPTION_RETURN = 0xfffffff0;
const ON_PROCESS_STACK = 4;
const STACKED = [0, 1, 2, 3, 12, LR, PC];
const [STACKED_BYTES, REALIGNED] = [32, 1 << 9];
const CALLER_SAVED = [0, 1, 2, 3, 12, LR];
const LEAF: FrameRule = { register: SP, offset: 0, saved: new Map() };

type Registers = (number | undefined)[];

export interface Frame extends Activation {
  readonly core: number;
  /** An address within the instruction in hand: for a caller, within the call. */
  readonly address: number;
  /** Undefined for those that a callee has not kept. */
  readonly registers: Readonly<Registers>;
  /** The caller's stack pointer. */
  readonly callFrame: number | undefined;
  /** The exception that took the core away from here. */
  readonly interruptedBy: string | null;
}

export function callStack(machine: Machine, debug: DebugInfo | null, index: number): Frame[] {
  const core = machine.cores[index];
  const word = (address: number): number | undefined => {
    const value = address % 4 === 0 ? machine.peek(address >>> 0, 4, index) : -1;
    return value < 0 ? undefined : value;
  };
  const frames: Frame[] = [];
  let registers: Registers = [...core.registers].map((value) => value >>> 0);
  let exception = core.readSpecial('xpsr') & 0x3f;
  let interruptedBy: string | null = null;

  while (frames.length < MOST_FRAMES) {
    const exact: boolean = frames.length === 0 || interruptedBy !== null;
    const address: number = exact ? registers[PC]! : registers[PC]! - 2;
    // Code without a rule is most likely a short routine in assembly, which leaves the stack alone.
    const rule: FrameRule | null = debug?.ruleAt(address) ?? (exact ? LEAF : null);
    const base: number | undefined = rule ? registers[rule.register] : undefined;
    const callFrame: number | undefined = base === undefined ? base : base + rule!.offset;
    const activations = debug?.activationsAt(address) ?? [{ name: '', source: null, scopes: [] }];
    frames.push(
      ...activations.map((activation, n) => ({
        ...activation,
        core: index,
        address,
        registers,
        callFrame,
        interruptedBy: n === 0 ? interruptedBy : null,
      })),
    );
    if (callFrame === undefined || activations.at(-1)!.name === 'main') break;

    const callee = registers;
    registers = callee.map((value, n) => {
      const saved = rule!.saved.get(n);
      return saved === undefined
        ? value
        : saved === null
          ? undefined
          : 'offset' in saved
            ? word(callFrame + saved.offset)
            : callee[saved.register];
    });
    const returnAddress = registers[LR];
    if (!returnAddress || returnAddress === 0xffffffff) break;
    if (returnAddress >= EXCEPTION_RETURN) {
      const stacked = returnAddress & ON_PROCESS_STACK ? core.readSpecial('psp') >>> 0 : callFrame;
      const xpsr = word(stacked + 4 * STACKED.length);
      if (xpsr === undefined) break;
      STACKED.forEach((register, n) => (registers[register] = word(stacked + 4 * n) ?? 0));
      registers[SP] = stacked + STACKED_BYTES + (xpsr & REALIGNED ? 4 : 0);
      [interruptedBy, exception] = [exceptionName(exception), xpsr & 0x3f];
    } else {
      for (const register of CALLER_SAVED) registers[register] = undefined;
      [registers[SP], registers[PC], interruptedBy] = [callFrame, returnAddress - (returnAddress & 1), null];
      if (callFrame < callee[SP]! || (callFrame === callee[SP] && registers[PC] === callee[PC])) break;
    }
  }
  return frames;
}
