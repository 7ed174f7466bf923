// The SIO accesses that programs make millions of, done in WebAssembly: the divider, and pins that nothing is watching.
// They mirror divider.ts and pin-outputs.ts, and leave every unusual case to those.
import { LR, PC } from '../../isa/thumb.ts';
import { type CoreState, LEFT } from '../cpu/state.ts';
import { DIVIDER_CYCLES, DividerWord } from '../peripherals/sio/divider.ts';
import { PinWord } from '../peripherals/sio/pin-outputs.ts';
import { ALL_PINS } from '../peripherals/gpio/port.ts';
import type { SioMemory } from '../peripherals/sio/sio.ts';
import { CYCLE_SHIFT, leftIn } from './budget.ts';
import { type Link, LinkWord } from './link.ts';
import {
  add,
  and,
  block,
  brIf,
  call,
  type Code,
  divS,
  divU,
  double,
  eq,
  geU,
  get,
  give,
  int,
  isZero,
  Load,
  load,
  loadWord,
  ltU,
  mul,
  ne,
  not,
  or,
  select,
  set,
  shl,
  shrS,
  shrU,
  Store,
  store,
  storeWord,
  sub,
  when,
  xor,
} from './wasm/code.ts';
import { instantiate, Signature } from './wasm/module.ts';
import type { JitWiring } from './jit.ts';

const SIO = 0xd0000000;
const [OUT_SET, OUT_CLR, DIVIDEND, QUOTIENT, REMAINDER, STATUS] = [0x14, 0x18, 0x60, 0x70, 0x74, 0x78];
const WRITTEN = [0x14, 0x18, 0x1c, 0x60, 0x64, 0x68, 0x6c];
/** Watchers are told of each register's last writes only, which is as many as the write log keeps. */
const KEPT = 16;
const [BUDGET_AT, PC_AT, LR_AT, VALUE_AT, ADDRESS_AT, RECORD] = [0, 1, 2, 3, 4, 5];
/** Each register's records follow a count. The low bits of its address tell it from the others. */
const RING = 1 + KEPT * RECORD;
const ringOf = (offset: number): number => ((offset >> 2) & 15) * RING;
const [OFFSET, VALUE, FIRST, SECOND, RESULT, LOCALS] = [0, 1, 2, 3, 4, 5];

/** Puts itself in front of the link's callees. */
export class SioShortcuts {
  private readonly rings: Int32Array;
  private readonly now: Code;

  constructor(
    private readonly wiring: JitWiring,
    private readonly state: CoreState,
    private readonly link: Link,
    private readonly sio: SioMemory,
  ) {
    const { buffer, byteOffset } = wiring.arena.scratch(4 * 16 * RING);
    this.rings = new Int32Array(buffer, byteOffset, 16 * RING);
    const left = shrS(add(this.word(LinkWord.Budget), int((1 << CYCLE_SHIFT) - 1)), int(CYCLE_SHIFT));
    this.now = double.sub(double.load(state.burstEndAddress), double.of(left));
    link.callees = this.wrap(link.callees);
  }

  private wrap([load, store]: Link['callees']): Link['callees'] {
    const build = (callee: () => void, attempt: (slow: object) => Code): (() => void) => {
      const slow = {};
      const opening = [
        set(OFFSET, sub(this.word(LinkWord.Address), int(SIO))),
        brIf(or(geU(get(OFFSET), int(STATUS + 4)), isZero(this.word(LinkWord.Shortcuts))), slow),
        brIf(or(ne(this.word(LinkWord.Size), int(4)), and(get(OFFSET), int(3))), slow),
      ];
      // An access to SIO takes one cycle less than others.
      const closing = [
        this.put(LinkWord.Budget, add(this.word(LinkWord.Budget), int(1 << CYCLE_SHIFT))),
        this.put(LinkWord.Aborted, int(0)),
        give([]),
      ];
      const body = [block(slow, [opening, attempt(slow), closing]), call(0)];
      return instantiate({
        name: 'sio',
        signature: Signature.NoneToNone,
        locals: LOCALS,
        body,
        memory: this.wiring.arena.memory,
        callees: [callee],
      });
    };
    return [build(load, (slow) => this.readDivider(slow)), build(store, (slow) => this.write(slow))];
  }

  /** Shows the bus's watchers the writes that they have missed, each at its own time and instruction. */
  tellWatchers(): void {
    const { rings, state } = this;
    const { bus, scheduler, clock } = this.wiring;
    const { words } = state;
    const [now, pc, lr, end] = [scheduler.now, words[PC], words[LR], state.cycle + words[LEFT]];
    const records: number[] = [];
    for (const offset of WRITTEN) {
      const ring = ringOf(offset);
      for (let n = Math.min(rings[ring], KEPT); n-- > 0;) records.push(ring + 1 + n * RECORD);
      rings[ring] = 0;
    }
    for (const at of records.sort((a, b) => rings[b + BUDGET_AT] - rings[a + BUDGET_AT])) {
      scheduler.pretend(clock.timeOf(end - leftIn(rings[at + BUDGET_AT])));
      words[PC] = rings[at + PC_AT];
      words[LR] = rings[at + LR_AT];
      bus.tellOfWrite(rings[at + ADDRESS_AT] >>> 0, rings[at + VALUE_AT] >>> 0, state.index);
    }
    scheduler.pretend(now);
    words[PC] = pc;
    words[LR] = lr;
    this.link.words[LinkWord.Untold] = 0;
  }

  private write(slow: object): Code {
    const isWithin = (first: number, bytes: number): Code => ltU(sub(get(OFFSET), int(first)), int(bytes));
    return [
      brIf(isZero(or(isWithin(OUT_SET, 12), isWithin(DIVIDEND, 16))), slow),
      set(VALUE, this.word(LinkWord.Value)),
      when(ltU(get(OFFSET), int(DIVIDEND)), this.writePins(slow)),
      when(geU(get(OFFSET), int(DIVIDEND)), this.writeOperand(slow)),
      when(this.word(LinkWord.Watched), this.record()),
    ];
  }

  private writePins(slow: object): Code {
    const { outputs, levels, pins } = this.sio;
    const at = (word: PinWord): number => pins + 4 * word;
    const [before, changed, after] = [loadWord(outputs), get(FIRST), get(SECOND)];
    const flipped = select(
      eq(get(OFFSET), int(OUT_SET)),
      not(before),
      select(eq(get(OFFSET), int(OUT_CLR)), before, int(-1)),
    );
    return [
      set(FIRST, and(and(get(VALUE), flipped), int(ALL_PINS))),
      brIf(and(changed, or(not(loadWord(at(PinWord.Quiet))), loadWord(at(PinWord.Observed)))), slow),
      set(SECOND, xor(before, changed)),
      storeWord(outputs, after),
      storeWord(levels, after),
      storeWord(at(PinWord.Rose), or(loadWord(at(PinWord.Rose)), and(changed, after))),
      storeWord(at(PinWord.Fell), or(loadWord(at(PinWord.Fell)), and(changed, not(after)))),
    ];
  }

  private writeOperand(slow: object): Code {
    const { words, readyAt, operands } = this.sio.dividers[this.state.index];
    const at = (word: DividerWord): number => words + 4 * word;
    const [dividend, divisor, isDivisor, signed] = [
      get(FIRST),
      get(SECOND),
      and(get(OFFSET), int(4)),
      and(get(OFFSET), int(8)),
    ];
    const keepOld = [
      storeWord(at(DividerWord.OldQuotient), loadWord(at(DividerWord.Quotient))),
      storeWord(at(DividerWord.OldRemainder), loadWord(at(DividerWord.Remainder))),
    ];
    return [
      set(FIRST, select(isDivisor, loadWord(at(DividerWord.Dividend)), get(VALUE))),
      set(SECOND, select(isDivisor, get(VALUE), loadWord(at(DividerWord.Divisor)))),
      // WebAssembly can trap on a divisor of 0 or -1.
      brIf(ltU(add(divisor, int(1)), int(2)), slow),
      store(Store.Word, sub(get(OFFSET), int(DIVIDEND)), operands, get(VALUE)),
      storeWord(at(DividerWord.Dividend), dividend),
      storeWord(at(DividerWord.Divisor), divisor),
      when(double.ge(this.now, double.load(readyAt)), keepOld),
      when(signed, set(RESULT, divS(dividend, divisor))),
      when(isZero(signed), set(RESULT, divU(dividend, divisor))),
      storeWord(at(DividerWord.Quotient), get(RESULT)),
      storeWord(at(DividerWord.Remainder), sub(dividend, mul(get(RESULT), divisor))),
      storeWord(at(DividerWord.Dirty), int(1)),
      double.store(readyAt, double.add(this.now, double.of(int(DIVIDER_CYCLES)))),
    ];
  }

  private readDivider(slow: object): Code {
    const { words, readyAt } = this.sio.dividers[this.state.index];
    const [quotient, remainder, dirty] = [DividerWord.Quotient, DividerWord.Remainder, DividerWord.Dirty].map(
      (word) => words + 4 * word,
    );
    const status = or(shl(loadWord(dirty), int(1)), int(1));
    const is = (offset: number): Code => eq(get(OFFSET), int(offset));
    return [
      brIf(or(ltU(get(OFFSET), int(QUOTIENT)), isZero(double.ge(this.now, double.load(readyAt)))), slow),
      this.put(
        LinkWord.Value,
        select(is(STATUS), status, select(is(REMAINDER), loadWord(remainder), loadWord(quotient))),
      ),
      when(is(QUOTIENT), storeWord(dirty, int(0))),
    ];
  }

  private record(): Code {
    const { byteOffset } = this.rings;
    const [ring, count] = [get(FIRST), load(Load.Word, get(FIRST), byteOffset)];
    const core = (register: number): Code => loadWord(this.state.words.byteOffset + 4 * register);
    const fields = {
      [BUDGET_AT]: this.word(LinkWord.Budget),
      [PC_AT]: core(PC),
      [LR_AT]: core(LR),
      [VALUE_AT]: get(VALUE),
      [ADDRESS_AT]: this.word(LinkWord.Address),
    };
    return [
      set(FIRST, mul(and(shrU(get(OFFSET), int(2)), int(15)), int(4 * RING))),
      set(SECOND, add(ring, mul(and(count, int(KEPT - 1)), int(4 * RECORD)))),
      Object.entries(fields).map(([at, value]) =>
        store(Store.Word, get(SECOND), byteOffset + 4 * (1 + Number(at)), value),
      ),
      store(Store.Word, ring, byteOffset, add(count, int(1))),
      this.put(LinkWord.Untold, int(1)),
    ];
  }

  private word(word: LinkWord): Code {
    return loadWord(this.link.addressOf(word));
  }

  private put(word: LinkWord, value: Code): Code {
    return storeWord(this.link.addressOf(word), value);
  }
}
