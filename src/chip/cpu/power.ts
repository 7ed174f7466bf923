import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';
import type { Field } from '../../sim/register.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Nvic } from './nvic.ts';
import { type CoreState, EVENT, IPSR, MODE, Mode, READY } from './state.ts';

/** Whether a core runs: sleep, the events and interrupts that end it, and the halts that nothing ends. */
export class Power {
  /** Hears of each change of mode. */
  onChange: () => void = () => {};
  private readonly sleepOnExit: Field;
  private readonly sleepDeep: Field;
  private readonly eventOnPending: Field;

  constructor(
    private readonly state: CoreState,
    private readonly nvic: Nvic,
    ppb: Device,
    private readonly scheduler: Scheduler,
    private readonly clock: Clock,
  ) {
    this.sleepOnExit = ppb.field('SCR', 'SLEEPONEXIT');
    this.sleepDeep = ppb.field('SCR', 'SLEEPDEEP');
    this.eventOnPending = ppb.field('SCR', 'SEVONPEND');
    nvic.onChange = (newlyPending) => this.reconsider(newlyPending);
  }

  get sleeping(): boolean {
    const mode = this.state.words[MODE];
    return mode === Mode.WaitingForInterrupt || mode === Mode.WaitingForEvent;
  }

  /** Whether this core lets the chip stop its clocks. */
  get allowsDeepSleep(): boolean {
    return this.state.words[MODE] === Mode.Off || (this.sleeping && this.sleepDeep.on);
  }

  get wakesOnAnyInterrupt(): boolean {
    return this.eventOnPending.on;
  }

  /** WFI ends for an interrupt that only PRIMASK holds back; WFE does not. */
  sleep(mode: Mode.WaitingForInterrupt | Mode.WaitingForEvent): void {
    const { words } = this.state;
    if (mode === Mode.WaitingForEvent && words[EVENT] !== 0) words[EVENT] = 0;
    else if ((mode === Mode.WaitingForEvent ? this.nvic.due : words[READY]) === 0) this.change(mode);
  }

  /** Whether the exception return just made must be followed by sleep. */
  get sleepsOnReturn(): boolean {
    return this.sleepOnExit.on && this.state.words[IPSR] === 0;
  }

  receiveEvent(): void {
    if (this.state.words[MODE] === Mode.WaitingForEvent) this.start();
    else this.state.words[EVENT] = 1;
  }

  halt(mode: Mode.Off | Mode.Breakpoint | Mode.Lockup | Mode.Exited): void {
    this.change(mode);
  }

  /** The core's next instruction is on the first edge of the clock from now. */
  start(): void {
    const { state } = this;
    state.cycle = Math.max(state.cycle, this.clock.cyclesAt(this.scheduler.now - 1) + 1);
    this.change(Mode.Running);
  }

  private reconsider(newlyPending: boolean): void {
    const { state, nvic } = this;
    if (newlyPending && this.eventOnPending.on) this.receiveEvent();
    if (state.words[READY] === 0) return;
    const mode = state.words[MODE];
    if (mode === Mode.WaitingForInterrupt || (mode === Mode.WaitingForEvent && nvic.due !== 0)) this.start();
    else if (nvic.due !== 0) state.shorten(0);
  }

  private change(mode: Mode): void {
    this.state.words[MODE] = mode;
    this.onChange();
  }
}
