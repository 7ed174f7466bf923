// Runs one core on compiled code where there is some, and decides what to compile.
//
// Compiled code starts a stretch only if all of it fits in the burst, and leaves anything unusual to the interpreter,
// with the state exact. So what is compiled, and when, never changes a result.

import { PC } from '../../isa/thumb.ts';
import type { Arena } from '../../sim/arena.ts';
import type { Bus } from '../bus.ts';
import type { Cpu, Executor, SharedParts } from '../cpu/cpu.ts';
import { GUARD_CODE } from '../cpu/guards.ts';
import type { BranchTracer } from '../cpu/interpreter.ts';
import { Site } from '../cpu/memory-port.ts';
import { LEFT } from '../cpu/state.ts';
import { packBudget, unpackBudget } from './budget.ts';
import { CodeCache } from './code-cache.ts';
import { compile, type Region } from './compile.ts';
import { Dispatcher } from './dispatcher.ts';
import { Exit } from './graph.ts';
import { Heat } from './heat.ts';
import { Link, LinkWord } from './link.ts';
import { type Assumptions, isInSram, Source } from './source.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import { NEVER } from '../../sim/time.ts';
import { SioShortcuts } from './sio-shortcuts.ts';

/** About where the time lost to interpreting a loop has reached the time that compiling it takes. */
export const HOT_AFTER = 1000;
/** After this many, new code gets a region of its own rather than a place in an old one. */
const MOST_GENERATIONS = 12;

export interface JitWiring {
  readonly arena: Arena;
  readonly bus: Bus;
  readonly scheduler: Scheduler;
  readonly clock: Clock;
  readonly shared: SharedParts;
  readonly hotAfter: number;
}

export class Jit implements Executor, BranchTracer {
  readonly cache: CodeCache;
  private readonly words: Int32Array;
  private readonly link: Link;
  private readonly dispatcher: Dispatcher;
  private readonly heat: Heat;
  private assumptions: Assumptions;
  /** An address that the interpreter has found hot, and stopped at. */
  private hot = -1;
  private shortcuts: SioShortcuts | null = null;

  constructor(
    private readonly cpu: Cpu,
    private readonly wiring: JitWiring,
    private readonly onGuardsAdded: () => void,
  ) {
    const { arena, shared, hotAfter } = wiring;
    this.words = cpu.state.words;
    this.link = new Link(arena, this.words, cpu.port, () => this.shortcuts!.tellWatchers());
    this.dispatcher = new Dispatcher(arena, this.words, this.link);
    this.cache = new CodeCache(this.dispatcher, shared.guards, GUARD_CODE << cpu.index);
    this.heat = new Heat(hotAfter);
    this.assumptions = this.assume();
    this.review([]);
  }

  run(): void {
    const { cpu, words, link, dispatcher, heat } = this;
    if (cpu.port.checksEverything) return cpu.interpret(null);
    if (!dispatcher.has(words[PC])) {
      if (!heat.warm(words[PC]) || !this.compileIfNew(words[PC])) return this.interpret();
    }
    link.words[LinkWord.Budget] = packBudget(words);
    const { bus, shared } = this.wiring;
    const { sramRuns, watched, profiling } = this.assumptions;
    link.words[LinkWord.Shortcuts] = sramRuns && !watched && !profiling && shared.turns.otherCycle === NEVER ? 1 : 0;
    link.words[LinkWord.Watched] = bus.hasObservers ? 1 : 0;
    const exit = dispatcher.run();
    unpackBudget(words, link.words[LinkWord.Budget]);
    if (link.words[LinkWord.Untold] !== 0) this.shortcuts!.tellWatchers();
    if (words[LEFT] <= 0) return;
    if (exit === Exit.Budget) return cpu.interpret(null);
    const pc = words[PC];
    if (exit === Exit.Jump && heat.warm(pc) && this.compileExit(pc)) return;
    if (exit === Exit.Access && heat.warm(pc)) this.widenAccess(pc);
    this.interpret();
  }

  arrive(from: number, to: number, computed: boolean): boolean {
    const { heat } = this;
    if (computed) heat.noteTarget(from, to);
    if (this.dispatcher.has(to)) {
      heat.see(to);
      return true;
    }
    if (!heat.warm(to)) return false;
    this.hot = to;
    return true;
  }

  /** Call it when the rules for fetching or for direct access may have changed, or breakpoints have at `addresses`. */
  review(addresses: readonly number[]): void {
    const [before, now] = [this.assumptions, this.assume()];
    const lasting = ['sramRuns', 'guardsReads', 'guardsWrites', 'watched', 'watchesFlash', 'profiling'] as const;
    const same = lasting.every((name) => before[name] === now[name]);
    this.assumptions = now;
    this.cache.setFlashDirect(now.flashDirect);
    if (same && addresses.length === 0) return;
    for (const region of this.cache.regions) {
      if (!same || addresses.some((address) => region.source.footprint.has(address))) this.discard(region);
    }
  }

  /** The region may be running, so this ends the burst. */
  discard(region: Region): void {
    this.cache.drop(region);
    this.cpu.state.shorten(0);
  }

  discardRewritten(region: Region): void {
    for (const pc of region.covered) this.heat.setBack(pc);
    this.discard(region);
  }

  private interpret(): void {
    this.cpu.interpret(this);
    if (this.hot === -1) return;
    this.compileIfNew(this.hot);
    this.hot = -1;
  }

  /** Bursts start anywhere, so the middle of a region is no reason to compile. True if `pc` is now an entry. */
  private compileIfNew(pc: number): boolean {
    return this.cache.relink(pc) || (!this.cache.covering(pc) && this.compileFrom([pc], null));
  }

  /** For an address to which compiled code keeps jumping. */
  private compileExit(pc: number): boolean {
    const { cache } = this;
    if (cache.relink(pc)) return true;
    const last = cache.inSlot(this.link.words[LinkWord.Slot]);
    if (last?.frontier.has(pc) && last.generation < MOST_GENERATIONS) return this.compileFrom(last.roots, last);
    const around = cache.covering(pc);
    if (around && around.generation < MOST_GENERATIONS) return this.compileFrom([...around.roots, pc], around);
    return this.compileFrom([pc], null);
  }

  /** For an access that compiled code keeps leaving to the interpreter. */
  private widenAccess(pc: number): void {
    const { port } = this.cpu;
    if (port.siteAt(pc) === 0) port.markSite(pc, Site.Bus);
    const last = this.cache.inSlot(this.link.words[LinkWord.Slot]);
    if (last) this.compileFrom(last.roots, last);
  }

  private compileFrom(roots: readonly number[], replaced: Region | null): boolean {
    const { cpu, link, cache, heat, assumptions } = this;
    const { arena, bus, shared } = this.wiring;
    const { guards, breakpoints, profile } = shared;
    if (bus.sio) this.shortcuts ??= new SioShortcuts(this.wiring, cpu.state, link, bus.sio);
    const source = new Source(bus, breakpoints, assumptions);
    const [words, sram, flash] = [this.words, bus.sram, bus.xip.flash.bytes].map((view) => view.byteOffset);
    const target = {
      words,
      sram,
      flash,
      guards: guards.bytes.byteOffset,
      link,
      port: cpu.port,
      profile,
      assumptions,
      source,
    };
    const region = compile(roots, replaced ? replaced.generation + 1 : 0, heat, target, arena.memory);
    if (!region) return false;
    if (replaced) cache.drop(replaced);
    cache.add(region);
    for (const pc of source.footprint.keys()) heat.cool(pc);
    if (assumptions.guardsWrites || ![...source.footprint.keys()].some(isInSram)) return true;
    // This is the first code from SRAM, and no store has been compiled to look out for it.
    this.onGuardsAdded();
    return this.compileFrom(roots, null);
  }

  private assume(): Assumptions {
    const { port, mpu } = this.cpu;
    const { bus, shared } = this.wiring;
    const { watchesFlash } = port;
    const flashDirect = bus.xip.direct.high;
    return {
      flashDirect,
      watchesFlash,
      flashSpan: flashDirect && !watchesFlash ? bus.xip.flash.bytes.length : 0,
      sramRuns: !mpu.enabled,
      guardsReads: shared.guards.guardsReads,
      guardsWrites: shared.guards.guardsWrites,
      watched: bus.watched,
      profiling: shared.profile.enabled,
    };
  }
}
