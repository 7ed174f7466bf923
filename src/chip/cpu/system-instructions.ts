import { hexDigits } from '../../formats/memory-layout.ts';
import { isWide, PC, SP, type ThumbInstruction } from '../../isa/thumb.ts';
import type { Warn } from '../../sim/warning.ts';
import type { Bus } from '../bus.ts';
import { ROM_BYTES } from '../bus-types.ts';
import { decodeCached } from './decode-table.ts';
import type { BusTurns, MemoryPort } from './memory-port.ts';
import { type Nvic, SVCALL } from './nvic.ts';
import type { Power } from './power.ts';
import type { CycleProfile } from './profile.ts';
import { readSpecial, writeSpecial } from './special-registers.ts';
import { type CoreState, COUNT, EXIT_CODE, Mode, PRIMASK } from './state.ts';
import { cyclesOf } from './timing.ts';

const SEMIHOSTING = 0xab;
const SYS_EXIT = 0x18;
const SYS_EXIT_EXTENDED = 0x20;
const APPLICATION_EXIT = 0x20026;

export interface SystemParts {
  readonly state: CoreState;
  readonly bus: Bus;
  readonly port: MemoryPort;
  readonly nvic: Nvic;
  readonly power: Power;
  readonly turns: BusTurns;
  readonly profile: CycleProfile;
  readonly warn: Warn;
  readonly sendEvent: () => void;
  /** The routine's cost in cycles, or -1. */
  readonly callRom: (routine: number) => number;
}

/** The instructions that do more than compute, load, store and branch. */
export class SystemInstructions {
  constructor(private readonly parts: SystemParts) {}

  execute(first: number, second: number): void {
    const { state, port, profile } = this.parts;
    const { words } = state;
    const pc = words[PC];
    const instruction = decodeCached(first, second);
    const cycles = instruction ? this.perform(instruction) : -1;
    if (port.aborted) return;
    if (!instruction || cycles < 0) {
      return port.abort({ cause: 'undefined', encoding: isWide(first) ? ((first << 16) | second) >>> 0 : first });
    }
    if (words[PC] === pc && instruction.op !== 'bkpt') words[PC] += instruction.size;
    words[COUNT]++;
    state.spend(cycles);
    if (profile.enabled) profile.add(pc, cycles);
  }

  /** Gives the cycles taken, or -1 for an undefined instruction. */
  private perform(instruction: ThumbInstruction): number {
    const { state, port, nvic, power, turns } = this.parts;
    const { words } = state;
    const { op, rd, rn, imm } = instruction;
    switch (op) {
      case 'cpsid':
      case 'cpsie':
        if (state.privileged) words[PRIMASK] = op === 'cpsid' ? 1 : 0;
        if (nvic.due !== 0) state.shorten(0);
        break;
      case 'mrs':
        if (rd === SP || rd === PC) return -1;
        words[rd] = readSpecial(state, imm, state.privileged);
        break;
      case 'msr':
        if (rn === SP || rn === PC) return -1;
        writeSpecial(state, imm, words[rn], state.privileged);
        state.shorten(0);
        break;
      case 'dmb':
      case 'dsb':
      case 'isb':
        break;
      case 'wfi':
      case 'wfe':
      case 'sev':
      case 'bkpt':
        if (!turns.claim(state)) port.abort(null);
        else if (op === 'sev') this.parts.sendEvent();
        else if (op === 'bkpt') this.breakpoint(imm);
        else power.sleep(op === 'wfi' ? Mode.WaitingForInterrupt : Mode.WaitingForEvent);
        turns.release(state);
        break;
      case 'svc':
        if (words[PRIMASK] === 0 && nvic.priorityOf(SVCALL) < nvic.activePriority) nvic.pend(SVCALL);
        else port.abort({ cause: 'svc-blocked' });
        break;
      case 'udf':
        return words[PC] >>> 0 < ROM_BYTES ? this.romRoutine(imm) : -1;
      default:
        return -1;
    }
    return cyclesOf(instruction);
  }

  private romRoutine(routine: number): number {
    const { state, turns, callRom } = this.parts;
    turns.catchUp(state);
    const cycles = callRom(routine);
    turns.release(state);
    return cycles < 0 ? -1 : Math.max(Math.round(cycles), 1);
  }

  private breakpoint(code: number): void {
    const { state, bus, power, warn } = this.parts;
    const { words } = state;
    const operation = words[0];
    if (code === SEMIHOSTING && (operation === SYS_EXIT || operation === SYS_EXIT_EXTENDED)) {
      const argument = (n: number): number => bus.peek(((words[1] & ~3) + 4 * n) >>> 0, 4, state.index);
      const [reason, status] = operation === SYS_EXIT ? [words[1], 0] : [argument(0), argument(1)];
      words[EXIT_CODE] = reason === APPLICATION_EXIT ? status : 1;
      return power.halt(Mode.Exited);
    }
    if (code === SEMIHOSTING) {
      warn({
        id: 'not-modelled',
        message: `The program made semihosting call 0x${hexDigits(operation >>> 0, 2)}, and only exit is answered here.`,
        fix: 'Send output through the UART or USB instead.',
        pc: words[PC] >>> 0,
      });
    }
    power.halt(Mode.Breakpoint);
  }
}
