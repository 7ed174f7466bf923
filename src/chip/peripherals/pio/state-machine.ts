import type { Arena } from '../../../sim/arena.ts';
import { Fifo } from '../../../sim/fifo.ts';
import { NEVER } from '../../../sim/time.ts';
import {
  Context,
  DELAY,
  DIRECTIONS,
  DIVIDER_ONE,
  FELL,
  FRACTION,
  ISR,
  ISR_COUNT,
  LATCH,
  LEVELS,
  NO_WORD,
  OSR_COUNT,
  PC,
  ROSE,
  STALLED,
} from './context.ts';
import { EDGE_LOG_CAPACITY, EdgeLog } from './edge-log.ts';
import type { Flags } from './flags.ts';
import {
  AHEAD,
  BLOCKED,
  Interpreter,
  LIVE,
  PAUSED,
  REPLAY,
  SENSED,
  SENSES_ALL,
  STICKY_DIRECTION_PINS,
  STICKY_LEVEL_PINS,
  UNSEEN,
} from './interpreter.ts';
import { FLAG_WAIT, OUT } from './micro-op.ts';
import type { Outputs } from './outputs.ts';
import { PinQueue } from './pin-queue.ts';
import type { Program } from './program.ts';
import type { Synchroniser } from './synchroniser.ts';

/** A look ahead starts short and doubles while it goes undisturbed, so at most half of the work is thrown away. */
const SHORTEST_LOOK = 8;
const LONGEST_LOOK = 8192;
/** Instructions to search for a loop that brings the machine back to the very same state. */
const LONGEST_LOOP = 64;
/** Within this many cycles, times in 256ths of a cycle are exact. */
const FURTHEST_LOOK = 2 ** 32;
/**
 * An autopull beside a forced OUT is missed by a load straight after the store to INSTR. No document gives this delay,
 * but the usual loop for draining a FIFO rests on it: its one extra OUT is what empties the OSR of the last word.
 */
const FORCED_REFILL_CYCLES = 3;

const LAYOUT = {
  enabled: 'bool',
  /** An instruction written to INSTR that has stalled, or NO_WORD. */
  forced: 'i32',
  /** Until this cycle, the status registers count a word that has left the TX FIFO. */
  refillShowsAt: 'f64',
  /** The pins that it may come to write. */
  writes: 'i32',
  /** The cycle that must next be run live, or NEVER. */
  resume: 'f64',
  /** Instructions in the last look ahead, or 0 when there is none to rely on. */
  look: 'i32',
  /** The last look ahead found nothing to tell anyone. */
  quiet: 'bool',
  /** From cycle `loopFrom` on, the machine repeats itself every `loopLength` 256ths of a cycle. 0 if it does not. */
  loopLength: 'f64',
  loopFrom: 'f64',
} as const;

export interface MachineWiring {
  readonly program: Program;
  readonly flags: Flags;
  readonly inputs: Synchroniser;
  readonly outputs: Outputs;
  readonly onReserved: (address: number) => void;
}

/**
 * One state machine, kept at two moments. `ahead` has run on to the next thing that needs the outside world, leaving a
 * queue of writes to pins. `present` trails behind, and is brought up to date only when somebody asks or interferes.
 */
export class StateMachine {
  readonly state;
  readonly present: Context;
  readonly program: Program;
  readonly tx: Fifo;
  readonly rx: Fifo;
  readonly queue: PinQueue;
  readonly notes: Int32Array;
  private readonly ahead: Context;
  private readonly spare: Context;
  private readonly scratch = new Context();
  private readonly edges: EdgeLog;
  private readonly interpreter: Interpreter;
  private readonly inputs: Synchroniser;
  private readonly outputs: Outputs;

  constructor(arena: Arena, { program, flags, inputs, outputs, onReserved }: MachineWiring) {
    this.state = arena.struct(LAYOUT);
    this.present = new Context(arena);
    this.ahead = new Context(arena);
    this.spare = new Context(arena);
    this.program = program;
    this.inputs = inputs;
    this.outputs = outputs;
    const tx = (this.tx = new Fifo(arena, 8));
    const rx = (this.rx = new Fifo(arena, 8));
    const queue = (this.queue = new PinQueue(arena));
    const edges = (this.edges = new EdgeLog(outputs));
    arena.onRestore(() => edges.start(0, 0));
    this.interpreter = new Interpreter(arena, { program, tx, rx, flags, inputs, edges, queue, onReserved });
    this.notes = this.interpreter.notes;
  }

  /** Whether it is working through its program. */
  get running(): boolean {
    return this.state.enabled && this.state.forced === NO_WORD;
  }

  /** The address of the instruction in hand. Catch up first. */
  get pc(): number {
    return this.present.words[PC];
  }

  /** The unseen pins that the look ahead has changed. */
  get heldBack(): number {
    return this.ahead.words[ROSE] | this.ahead.words[FELL];
  }

  reset(now: number): void {
    this.state.zero();
    this.state.resume = NEVER;
    this.notes.fill(0);
    this.present.clear();
    this.tx.clear();
    this.rx.clear();
    this.reconfigure();
    this.ahead.clear();
    this.queue.empty();
    this.restart();
    this.restartDivider(now);
  }

  /** SM_RESTART. It leaves the program counter, X, Y and the bits in the OSR. */
  restart(): void {
    const s = this.present.words;
    s[ISR] = s[ISR_COUNT] = s[DELAY] = s[STALLED] = 0;
    s[OSR_COUNT] = 32;
    s[LATCH] = this.state.forced = NO_WORD;
    this.releaseSticky();
  }

  /** Takes up new values of its configuration registers. Joining or parting the FIFOs empties them. */
  reconfigure(): void {
    const { program, tx, rx } = this;
    program.reload();
    const { txDepth, rxDepth, sticky } = program.settings;
    if (!sticky) this.releaseSticky();
    if (tx.depth === txDepth && rx.depth === rxDepth) return;
    tx.clear();
    rx.clear();
    tx.depth = txDepth;
    rx.depth = rxDepth;
  }

  /** A word of instruction memory has changed. A machine that was stalled on it starts afresh. */
  rewrite(address: number): void {
    this.program.forget(address);
    if (address === this.pc && this.state.forced === NO_WORD) this.present.words[STALLED] = 0;
  }

  restartDivider(now: number): void {
    this.present.tick[0] = now + 1;
    this.present.words[FRACTION] = 0;
  }

  /** Brings `present` and the unseen pins up to the end of cycle `now`, which lies before `resume`. */
  catchUp(now: number): void {
    const { present, state } = this;
    if (present.tick[0] > now) return;
    if (!this.running) return present.skipPast(now, this.program.settings.divider);
    const { loopLength } = state;
    const observed = this.outputs.observed(this.heldBack);
    if (loopLength > 0) {
      // One true lap shows which edges the skipped laps would have made.
      const lap = Math.ceil(loopLength / DIVIDER_ONE);
      const lapped = Math.max(present.tick[0], state.loopFrom) + lap;
      if (now - lap > lapped) {
        this.replay(lapped, observed);
        this.skipLaps(now - lap, observed);
      }
    }
    this.replay(now, observed);
    this.showUnseen();
  }

  /** Gives up the look ahead. Call it before changing anything that the machine may have relied on. */
  interrupt(now: number): void {
    const { state, notes } = this;
    this.catchUp(now);
    this.queue.empty();
    state.look = state.loopLength = state.loopFrom = 0;
    state.quiet = false;
    notes[SENSED] = notes[UNSEEN] = 0;
    this.ahead.words[ROSE] = this.ahead.words[FELL] = 0;
    this.wake(now);
  }

  /** Runs live again at the first chance after `now`. The machine must have been interrupted. */
  wake(now: number): void {
    const { state } = this;
    state.resume = state.forced !== NO_WORD ? now + 1 : state.enabled ? this.present.tick[0] : NEVER;
  }

  /** Carries out cycle `resume`. Its writes to pins are left in the queue. */
  runLive(cycle: number): void {
    const { present, ahead, state } = this;
    this.queue.empty();
    if (state.forced !== NO_WORD) return this.tryForced(cycle);
    state.resume = NEVER;
    if (state.look > 0) {
      const observed = this.outputs.observed(this.heldBack);
      if ((observed & ~this.edges.pins) !== 0) this.catchUp(cycle - 1);
      else {
        if (observed !== 0) this.edges.show(observed);
        present.copy(ahead);
      }
      ahead.words[ROSE] = ahead.words[FELL] = 0;
      this.showUnseen();
    }
    this.notes[UNSEEN] = 0;
    this.seeOutputs();
    this.interpreter.run(present, cycle, 1, LIVE);
  }

  /** A write to INSTR. It runs at once, whatever the divider and SM_ENABLE say, in place of the coming cycle. */
  force(word: number, now: number): void {
    const { state, program } = this;
    const s = this.present.words;
    const [pc, latch] = [s[PC], s[LATCH]];
    const awaitsFlag = s[STALLED] !== 0 && state.forced === NO_WORD && program.at(pc).kind === FLAG_WAIT;
    state.forced = word;
    s[STALLED] = 0;
    const waiting = this.tx.length;
    this.tryForced(now + 1);
    const refilled = this.tx.length < waiting && program.decode(word).kind === OUT;
    state.refillShowsAt = refilled ? now + FORCED_REFILL_CYCLES : 0;
    // One that stalls takes over the EXEC latch. One that does not leaves the machine's own instruction in hand.
    if (state.forced !== NO_WORD || s[LATCH] !== NO_WORD) return;
    s[LATCH] = latch;
    if (awaitsFlag && s[PC] === pc) s[STALLED] = 1;
  }

  /** Looks ahead from the end of cycle `now`. Changes of level on `unseen` pins are kept back until asked for. */
  plan(now: number, unseen: number): void {
    const { state, ahead, notes, queue } = this;
    queue.empty();
    if (!this.running) {
      notes[SENSED] = state.forced === NO_WORD ? 0 : SENSES_ALL;
      if (state.forced === NO_WORD) state.resume = NEVER;
      return;
    }
    notes[SENSED] = 0;
    notes[UNSEEN] = unseen;
    state.look = Math.min(LONGEST_LOOK, 2 * state.look || SHORTEST_LOOK);
    this.seeOutputs();
    ahead.copy(this.present);
    this.edges.start(this.outputs.observed(unseen), ahead.tick[0]);
    const limit = now + FURTHEST_LOOK;
    const searches = state.quiet && state.look >= LONGEST_LOOP && now >= this.inputs.settledFrom;
    let outcome = searches ? this.findLoop(limit) : PAUSED;
    if (outcome === PAUSED && !queue.full) outcome = this.interpreter.run(ahead, limit, state.look, AHEAD);
    state.quiet = outcome === PAUSED && queue.due === NEVER;
    state.resume = outcome === BLOCKED ? NEVER : ahead.tick[0];
  }

  /** Takes `present` over old ground as far as cycle `limit`, showing each edge of the `observed` pins. */
  private replay(limit: number, observed: number): void {
    const { present, edges } = this;
    for (let outcome = PAUSED; outcome === PAUSED && present.tick[0] <= limit;) {
      edges.start(observed, present.tick[0]);
      outcome = this.interpreter.run(present, limit, EDGE_LOG_CAPACITY, REPLAY);
      edges.show(observed);
    }
  }

  /** Moves `present`, which is in its loop, on by whole laps to just past `cycle`. */
  private skipLaps(cycle: number, observed: number): void {
    const { present, scratch, edges } = this;
    const { loopLength } = this.state;
    scratch.copy(present);
    present.skipPast(cycle, loopLength);
    if (observed === 0) return;
    const laps = Math.round(present.since(scratch) / loopLength);
    const end = (scratch.words[FRACTION] + loopLength) / DIVIDER_ONE;
    edges.start(observed, scratch.tick[0]);
    this.interpreter.run(scratch, scratch.tick[0] + Math.floor(end), EDGE_LOG_CAPACITY, REPLAY);
    edges.showLaps(end, loopLength / DIVIDER_ONE, laps);
  }

  /** Steps `ahead`. A machine that goes round without telling anyone anything is as good as blocked. */
  private findLoop(limit: number): number {
    const { ahead, spare, state } = this;
    for (let steps = 0; steps <= LONGEST_LOOP; steps++) {
      const outcome = this.interpreter.run(ahead, limit, 1, AHEAD);
      if (outcome !== PAUSED || this.queue.due !== NEVER || ahead.tick[0] > limit) return outcome;
      if (steps === 0) spare.copy(ahead);
      else if (ahead.repeats(spare)) {
        state.loopLength = ahead.since(spare);
        state.loopFrom = spare.tick[0];
        return BLOCKED;
      }
    }
    return PAUSED;
  }

  private tryForced(cycle: number): void {
    const { present, spare, state } = this;
    const s = present.words;
    spare.copy(present);
    s[LATCH] = state.forced;
    s[DELAY] = s[FRACTION] = 0;
    present.tick[0] = cycle;
    this.seeOutputs();
    state.resume = this.interpreter.run(present, cycle, 1, LIVE) === BLOCKED ? NEVER : cycle + 1;
    if (s[STALLED] === 0) state.forced = NO_WORD;
    else s[LATCH] = NO_WORD;
    // Its own delay is ignored, and the divider carries on as it was.
    s[DELAY] = spare.words[DELAY];
    s[FRACTION] = spare.words[FRACTION];
    present.tick[0] = spare.tick[0];
    if (state.enabled) present.skipPast(cycle, this.program.settings.divider);
  }

  private releaseSticky(): void {
    this.notes[STICKY_LEVEL_PINS] = this.notes[STICKY_DIRECTION_PINS] = 0;
  }

  /** Other machines' pins are left out, since they may be behind the times. */
  private seeOutputs(): void {
    const s = this.present.words;
    s[LEVELS] = this.outputs.levels & this.state.writes;
    s[DIRECTIONS] = this.outputs.directions;
  }

  private showUnseen(): void {
    const s = this.present.words;
    const rose = s[ROSE];
    const fell = s[FELL];
    if ((rose | fell) === 0) return;
    s[ROSE] = s[FELL] = 0;
    this.outputs.showLate(rose, fell, s[LEVELS]);
  }
}
