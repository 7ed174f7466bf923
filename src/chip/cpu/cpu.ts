import { PC, SP } from '../../isa/thumb.ts';
import { findBlock } from '../../registers/lookup.ts';
import { Device } from '../../sim/device.ts';
import type { Warning } from '../../sim/warning.ts';
import type { AccessSize } from '../bus-types.ts';
import type { Breakpoints } from './breakpoints.ts';
import { Exceptions } from './exceptions.ts';
import { exceptionName, explainFault, explainLockup, type FaultScene } from './explain-fault.ts';
import { Fetcher } from './fetcher.ts';
import type { Guards } from './guards.ts';
import { createInterpreter, type Interpret } from './interpreter.ts';
import { type BusTurns, MemoryPort } from './memory-port.ts';
import { Mpu } from './mpu.ts';
import { EXCEPTION_COUNT, NMI, Nvic, SYSTICK } from './nvic.ts';
import { Power } from './power.ts';
import type { CycleProfile } from './profile.ts';
import { alterSpecial, inspectSpecial } from './special-registers.ts';
import { StackWatch } from './stack-watch.ts';
import { CoreState, EXIT_CODE, IPSR, LEFT, MODE, Mode, THUMB_BIT } from './state.ts';
import { SystemInstructions } from './system-instructions.ts';
import { createSysTick } from './systick.ts';
import type { Core, CoreStatus, ExceptionState, ProcessorWiring, SpecialRegister } from './types.ts';
import { WaitLoops } from './wait-loops.ts';

/** By Mode. */
const STATUSES: readonly CoreStatus[] = ['off', 'running', 'sleeping', 'sleeping', 'breakpoint', 'lockup', 'exited'];
const RESET_KEY = 0x05fa;

/** What the two cores have in common. */
export interface SharedParts {
  readonly guards: Guards;
  readonly turns: BusTurns;
  readonly breakpoints: Breakpoints;
  readonly profile: CycleProfile;
  sendEvent(): void;
  entered(cpu: Cpu, exception: number, returnAddress: number): void;
  returned(cpu: Cpu, exception: number): void;
}

/** Runs a core's instructions while its burst lasts. It may return early, but only after some progress. */
export interface Executor {
  run(): void;
}

/** One Cortex-M0+, put together from its parts. */
export class Cpu implements Core {
  readonly state: CoreState;
  readonly registers: Int32Array;
  readonly ppb: Device;
  readonly nvic: Nvic;
  readonly mpu: Mpu;
  readonly power: Power;
  readonly port: MemoryPort;
  readonly fetcher: Fetcher;
  readonly exceptions: Exceptions;
  readonly system: SystemInstructions;
  readonly interpret: Interpret;
  executor: Executor = { run: () => this.interpret(null) };
  private readonly waitLoops: WaitLoops;
  /** A reset that the core caused itself waits for its instruction to end. */
  private deferredReset: 'hold' | 'release' | null = null;

  constructor(
    readonly index: number,
    private readonly wiring: ProcessorWiring,
    private readonly shared: SharedParts,
  ) {
    const { arena, scheduler, bus, clock, tick, warn, romRoutines } = wiring;
    const { guards, turns, breakpoints, profile } = shared;
    const block = findBlock('PPB');
    const state = (this.state = new CoreState(arena, index));
    const ppb = (this.ppb = new Device(arena, block));
    const nvic = (this.nvic = new Nvic(arena, state, ppb, wiring.irqs[index], wiring.nmi[index]));
    const mpu = (this.mpu = new Mpu(arena, state, ppb, guards));
    const power = (this.power = new Power(state, nvic, ppb, scheduler, clock));
    const port = (this.port = new MemoryPort(state, bus, mpu, turns, profile));
    const fetcher = (this.fetcher = new Fetcher(state, bus, port, mpu, turns, breakpoints));
    const report = (warning: Warning, pc: number): void => {
      turns.catchUp(state);
      warn({ ...warning, pc });
    };
    const stack = new StackWatch(state, report);
    const exceptions = (this.exceptions = new Exceptions({
      ...{ state, bus, guards, ppb, nvic, port, stack, profile },
      listener: {
        entered: (exception, returnAddress) => shared.entered(this, exception, returnAddress),
        returned: (exception) => this.returned(exception),
        faulted: (fault, blamed) => report(explainFault(fault, this.scene()), blamed),
        lockedUp: (fault, blamed) => {
          report(explainLockup(fault, this.scene()), blamed);
          power.halt(Mode.Lockup);
        },
      },
    }));
    const system = (this.system = new SystemInstructions({
      ...{ state, bus, port, nvic, power, turns, profile, warn },
      sendEvent: () => shared.sendEvent(),
      callRom: (routine) => (romRoutines ? romRoutines(routine, this) : -1),
    }));
    this.interpret = createInterpreter({ state, bus, guards, port, fetcher, exceptions, system, stack, profile });
    this.waitLoops = new WaitLoops({ state, bus, port, turns, profile, interpret: this.interpret });
    this.registers = state.words.subarray(0, 16);
    createSysTick({ arena, ppb, clock, tick, raise: () => nvic.pend(SYSTICK) });
    this.declareResetRequest();
    bus.map({ name: block.name, base: block.base, device: ppb }, index);
  }

  get status(): CoreStatus {
    return STATUSES[this.state.words[MODE]];
  }

  get exitCode(): number {
    return this.state.words[EXIT_CODE];
  }

  get instructions(): number {
    return this.state.instructions;
  }

  get nmiRaised(): boolean {
    return this.nvic.isRaised(NMI);
  }

  /** Takes an exception, or runs instructions for up to `cycles`. False if it stopped to wait for something. */
  burst(cycles: number): boolean {
    const { state, port, exceptions } = this;
    const { words } = state;
    state.beginBurst(cycles);
    // What may be fetched depends on the privilege and the handler, which change only between bursts.
    if (this.mpu.enabled) this.fetcher.close();
    const due = this.nvic.due;
    if (due !== 0) {
      this.shared.turns.catchUp(state);
      exceptions.enter(due);
    } else if (words[THUMB_BIT] === 0) exceptions.fault({ cause: 'not-thumb' }, words[PC] >>> 0);
    else {
      this.waitLoops.skip();
      while (words[LEFT] > 0) this.executor.run();
    }

    let waits = false;
    if (port.aborted) {
      const fault = port.recover();
      if (fault) exceptions.fault(fault, words[PC] >>> 0);
      else waits = true;
    }
    state.endBurst();
    if (this.deferredReset !== null) this.finishReset();
    return !waits;
  }

  hold(held: boolean): void {
    const { state } = this;
    const isHeld = this.deferredReset === null ? state.words[MODE] === Mode.Off : this.deferredReset === 'hold';
    if (held === isHeld) return;
    this.deferredReset = held ? 'hold' : 'release';
    if (state.inBurst) state.shorten(0);
    else this.finishReset();
  }

  startAt(address: number, stackPointer: number): void {
    const { words } = this.state;
    if (words[MODE] === Mode.Off) this.reset();
    words[PC] = address & ~1;
    words[SP] = stackPointer & ~3;
    words[THUMB_BIT] = 1;
    this.power.start();
  }

  resume(): void {
    const { words } = this.state;
    if (words[MODE] !== Mode.Breakpoint) return;
    if (this.peek(words[PC] >>> 0, 2) >> 8 === 0xbe) words[PC] += 2;
    this.power.start();
  }

  readSpecial(name: SpecialRegister): number {
    return inspectSpecial(this.state, name);
  }

  writeSpecial(name: SpecialRegister, value: number): void {
    alterSpecial(this.state, name, value);
    this.nvic.onChange(false);
  }

  writeRegister(number: number, value: number): void {
    if (!Number.isInteger(number) || number < 0 || number > PC)
      throw new RangeError(`There is no register r${number}.`);
    this.registers[number] = number === PC ? value & ~1 : number === SP ? value & ~3 : value;
  }

  exceptionStates(): ExceptionState[] {
    const { nvic } = this;
    return Array.from({ length: EXCEPTION_COUNT }, (_, number) => ({
      number,
      name: exceptionName(number),
      enabled: nvic.isEnabled(number),
      pending: nvic.isPending(number),
      active: nvic.isActive(number),
      raised: nvic.isRaised(number),
      priority: nvic.priorityOf(number),
      handler: (Math.max(this.exceptions.vectorOf(number), 0) & ~1) >>> 0,
    })).filter(({ name }) => name !== '');
  }

  peek(address: number, size: AccessSize): number {
    return this.wiring.bus.peek(address, size, this.index);
  }

  private returned(exception: number): void {
    this.shared.returned(this, exception);
    if (!this.power.sleepsOnReturn) return;
    this.shared.turns.catchUp(this.state);
    this.power.sleep(Mode.WaitingForInterrupt);
  }

  private scene(): FaultScene {
    const { words } = this.state;
    const exception = words[IPSR];
    const vector = this.exceptions.vectorOf(exception);
    return { core: this.index, pc: words[PC] >>> 0, sp: words[SP] >>> 0, exception, vector };
  }

  private reset(): void {
    this.state.reset();
    this.ppb.reset();
  }

  private finishReset(): void {
    const { words } = this.state;
    const release = this.deferredReset === 'release';
    this.deferredReset = null;
    this.reset();
    if (!release) return this.power.halt(Mode.Off);
    const entry = this.exceptions.vectorOf(1);
    words[SP] = this.exceptions.vectorOf(0) & ~3;
    words[PC] = entry & ~1;
    words[THUMB_BIT] = entry & 1;
    this.power.start();
  }

  /** On the RP2040, SYSRESETREQ resets only the core that asks. */
  private declareResetRequest(): void {
    const register = this.ppb.register('AIRCR');
    const key = register.field('VECTKEY');
    const request = register.field('SYSRESETREQ');
    register.onWrite((written) => {
      register.value = 0;
      if (key.of(written) !== RESET_KEY || !request.of(written) || this.status === 'off') return;
      this.hold(true);
      this.hold(false);
    });
  }
}
