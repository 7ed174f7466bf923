import { CONDITIONS, encodeThumb, immediateRange, THUMB, THUMB_ENCODINGS } from '../../../isa/thumb.ts';

const AWKWARD = [0, 1, 2, 31, 32, 33, 0xff, 0x100, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 0x80000001, 0xffffffff];
const ARITHMETIC = THUMB_ENCODINGS.filter(
  ({ op, index }) => index <= THUMB.mov_high.index || /^(sxt|uxt|rev|adr|add_rd_sp)/.test(op),
);
const HIGH = [8, 9, 10, 11, 12];
const SIZES = { '': 4, h: 2, b: 1 };

/** Random but lawful Thumb code. It keeps r7, which must point at 256 bytes of data, and leaves sp as it found it. */
export class RandomCode {
  /** More kinds of statement to choose from. */
  readonly extras: (() => string)[] = [];
  private labels = 0;

  constructor(private seed: number) {}

  below(limit: number): number {
    this.seed = (this.seed + 0x9e3779b9) | 0;
    let bits = Math.imul(this.seed ^ (this.seed >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  value(): number {
    return this.below(2) ? this.pick(AWKWARD) : this.below(2 ** 32);
  }

  label(): string {
    return `L${this.labels++}`;
  }

  register(): string {
    return `r${this.below(7)}`;
  }

  condition(): string {
    return this.pick(CONDITIONS);
  }

  /** Leaves the flags alone. */
  constant(register: string, value: number | string): string {
    const [pool, end] = [this.label(), this.label()];
    return `ldr ${register}, ${pool}; b ${end}; .balign 4; ${pool}: .word ${value}; ${end}:`;
  }

  /** QEMU keeps a Q flag, which ARMv6-M lacks, so only the top four bits are written. */
  setFlags(register: string): string {
    return `lsrs ${register}, #28; lsls ${register}, #28; msr apsr_nzcvq, ${register}`;
  }

  arithmetic(): string {
    const encoding = this.pick(ARITHMETIC);
    const high = encoding.op.endsWith('_high');
    const rd = high && (encoding.op !== 'mov_high' || this.below(2)) ? this.pick(HIGH) : this.below(7);
    const rm = high && this.below(2) ? this.pick([...HIGH, 13]) : this.below(8);
    const rn = encoding.op.endsWith('imm3') || /^(adds|subs)_reg/.test(encoding.op) ? this.below(8) : rd;
    const { min, max, step } = immediateRange(encoding);
    const imm = this.pick([min, max, min + step * this.below((max - min) / step + 1)]);
    return `.hword ${encodeThumb(encoding, { rd, rn, rm, imm })}`;
  }

  access(): string {
    const [suffix, size] = this.pick(Object.entries(SIZES));
    const verb = this.pick(['ldr', 'str']);
    const offset = size * this.below(32);
    if (this.below(2)) return `${verb}${suffix} ${this.register()}, [r7, #${offset}]`;
    const signed = verb === 'ldr' && size < 4 && this.below(2) ? 's' : '';
    const index = this.register();
    return `movs ${index}, #${offset}; ${verb}${signed}${suffix} ${this.register()}, [r7, ${index}]`;
  }

  block(length: number, depth = 2): string {
    return Array.from({ length }, () => this.statement(depth)).join('\n');
  }

  private list(count: number, without = -1): string {
    const chosen = new Set<number>();
    while (chosen.size < count) {
      chosen.add(this.below(7));
      chosen.delete(without);
    }
    return `{${[...chosen].sort().map((n) => `r${n}`)}}`;
  }

  private statement(depth: number): string {
    const kind = this.below(depth > 0 ? 26 : 19);
    const inner = () => this.block(1 + this.below(4), depth - 1);
    const [first, second, third] = [this.label(), this.label(), this.label()];
    const [register, count, base] = [this.register(), 1 + this.below(5), this.below(7)];
    if (kind < 10) return this.arithmetic();
    if (kind < 13) return this.access();
    switch (kind) {
      case 13:
        return this.constant(register, this.value());
      case 14:
        return this.below(2)
          ? `mov r${base}, r7; stmia r${base}!, ${this.list(count, base)}`
          : `mov r${base}, r7; .hword ${0xc800 | (base << 8) | (1 + this.below(127))}`;
      case 15:
        return this.pick([`mrs ${register}, apsr`, this.setFlags(register), 'dmb', 'nop', `mov ${register}, pc`]);
      case 16:
        return `b${this.condition()} ${first}; ${this.arithmetic()}; ${first}:`;
      case 17:
      case 18:
        return this.extras.length > 0 ? this.pick(this.extras)() : this.arithmetic();
      case 19:
        return `push ${this.list(count)}; ${inner()}; pop ${this.list(count)}`;
      case 20:
        return `sub sp, #8; str ${register}, [sp, #4]; ${inner()}; ldr ${this.register()}, [sp, #4]; add sp, #8`;
      case 21:
        return `b${this.condition()} ${first}; ${inner()}; b ${second}; ${first}: ${inner()}; ${second}:`;
      case 22:
        return `movs ${register}, #${count}; ${first}: push {${register}}; ${inner()}
          pop {${register}}; subs ${register}, #1; beq ${second}; b ${first}; ${second}:`;
      case 23:
        return `bl ${first}; bl ${first}; b ${second}; ${first}: push {r7, lr}; ${inner()}; pop {r7, pc}; ${second}:`;
      case 24:
        return `${this.constant(register, `${first} + 1`)}; blx ${register}; b ${second}
          ${first}: ${this.arithmetic()}; ${this.access()}; ${this.pick(['bx lr', 'mov pc, lr'])}; ${second}:`;
      default:
        return `lsrs ${register}, ${register}, #31; lsls ${register}, #1; add pc, ${register}; nop; b ${first}; b ${second}
          ${first}: ${inner()}; b ${third}; ${second}: ${inner()}; ${third}:`;
    }
  }
}
