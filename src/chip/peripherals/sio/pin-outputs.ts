import type { Arena } from '../../../sim/arena.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { LateBlock } from '../gpio/late-pins.ts';
import { ALL_PINS, type FunctionPort } from '../gpio/port.ts';
import type { PinChecks } from './pin-checks.ts';

export enum PinWord {
  Quiet,
  Observed,
  Rose,
  Fell,
}

/** SIO's hold on the pins. Edges that nothing reacts to are held back, which is what makes bit-banging fast. */
export class PinOutputs implements LateBlock {
  readonly state: Int32Array;
  private readonly holdBack: (pins: number) => void;

  constructor(
    arena: Arena,
    private readonly scheduler: Scheduler,
    private readonly port: FunctionPort,
    private readonly checks: PinChecks,
  ) {
    this.state = arena.i32(4);
    this.holdBack = port.late.join(this);
    scheduler.onSettle(() => this.recall());
  }

  setLevels(levels: number): void {
    const { state, port } = this;
    const changed = levels ^ port.levels;
    if ((changed & ~state[PinWord.Quiet]) !== 0 && !this.quieten(changed)) return this.drive(levels, port.enables);
    state[PinWord.Rose] |= changed & levels;
    state[PinWord.Fell] |= changed & ~levels;
    if ((changed & state[PinWord.Observed]) !== 0)
      port.showEdges(this.scheduler.now, changed & state[PinWord.Observed], levels);
    port.noteLevels(levels);
  }

  drive(levels: number, enables: number): void {
    if (((enables ^ this.port.enables) & this.state[PinWord.Quiet]) !== 0) this.recall();
    else this.catchUp();
    this.checks.beforeDrive(levels, enables);
    this.port.drive(ALL_PINS, levels, enables);
  }

  catchUp(): void {
    const { state, port } = this;
    const [rose, fell] = [state[PinWord.Rose], state[PinWord.Fell]];
    if ((rose | fell) === 0) return;
    state[PinWord.Rose] = state[PinWord.Fell] = 0;
    port.settleLate(rose, fell, port.levels);
  }

  recall(): void {
    this.catchUp();
    this.holdBack((this.state[PinWord.Quiet] = this.state[PinWord.Observed] = 0));
  }

  /** Whether all of `pins` can be held back from now on. */
  private quieten(pins: number): boolean {
    const { state, port } = this;
    if (port.late.unheeded(pins & port.selected & port.enables) !== pins) return false;
    this.holdBack((state[PinWord.Quiet] |= pins));
    state[PinWord.Observed] |= port.late.observed(pins);
    return true;
  }
}
