import type { Bus } from '../bus.ts';
import { SRAM_BYTES } from '../bus-types.ts';
import { DECODED, type Op, predecode, SPECIAL_ADD, SPECIAL_CMP } from './decode-table.ts';
import type { Exceptions } from './exceptions.ts';
import type { Fetcher } from './fetcher.ts';
import { type Guards, READ_GUARDS } from './guards.ts';
import { type MemoryPort, Site } from './memory-port.ts';
import type { CycleProfile } from './profile.ts';
import type { StackWatch } from './stack-watch.ts';
import { COUNT, type CoreState, FLAG_C, FLAG_N, FLAG_V, FLAG_Z, LEFT } from './state.ts';
import type { SystemInstructions } from './system-instructions.ts';
import { countRegisters } from './timing.ts';

/** Follows the interpreter's branches, for the JIT. */
export interface BranchTracer {
  /** True stops the interpreter at `to`. `computed` tells a target that came from a register or the stack. */
  arrive(from: number, to: number, computed: boolean): boolean;
}

export interface InterpreterParts {
  readonly state: CoreState;
  readonly bus: Bus;
  readonly guards: Guards;
  readonly port: MemoryPort;
  readonly fetcher: Fetcher;
  readonly exceptions: Exceptions;
  readonly system: SystemInstructions;
  readonly stack: StackWatch;
  readonly profile: CycleProfile;
}

/** Runs instructions until the burst is spent, one is aborted, or the tracer says to stop. */
export type Interpret = (tracer: BranchTracer | null) => void;

/** Bit NZCV of each entry tells whether that condition holds. */
const CONDITIONS = Uint16Array.of(
  ...[0xf0f0, 0xcccc, 0xff00, 0xaaaa, 0x0c0c, 0xaa55, 0x0a05].flatMap((holds) => [holds, ~holds]),
);

// The cases are spelt as numbers because only then does a JavaScript engine make a jump table of the switch.
// Before any call out of the loop, r15 and LEFT are stored; afterwards LEFT is loaded again, as the burst may be cut.
export function createInterpreter(parts: InterpreterParts): Interpret {
  const { state, bus, port, fetcher, exceptions, system, stack, profile } = parts;
  const r = state.words;
  const guards = parts.guards.bytes;
  const words = new Int32Array(bus.sram.buffer);
  const halves = new Uint16Array(bus.sram.buffer);
  const bytes = new Uint8Array(bus.sram.buffer);
  const sram = bus.sram.byteOffset;
  const flash = bus.xip.flash.bytes.byteOffset;
  const decoded = DECODED;
  const readGuards = READ_GUARDS;

  function unguarded(offset: number, size: number, mask: number): boolean {
    for (let word = offset >> 2; word < (offset + size) >> 2; word++) if (guards[word] & mask) return false;
    return true;
  }

  return (tracer) => {
    const sramSpan = port.checksEverything || port.examining ? 0 : SRAM_BYTES;
    const flashSpan = port.flashSpan;
    const profiling = profile.enabled;
    let { low, span, offset: codeOffset } = fetcher;
    let pc = r[15];
    let left = r[LEFT];
    let count = r[COUNT];
    let n = r[FLAG_N];
    let z = r[FLAG_Z];
    let c = r[FLAG_C];
    let v = r[FLAG_V];
    /** A system instruction, or a branch that is more than a jump. Both work on the stored state, after the loop. */
    let deferred = -1;
    let deferredSecond = 0;
    let exchange = false;
    let exchangeFrom = 0;
    let linked = false;

    run: while (left > 0) {
      let halfword: number;
      if ((pc - low) >>> 0 < span) {
        halfword = halves[(pc + codeOffset) >> 1];
      } else {
        r[15] = pc;
        r[LEFT] = left;
        r[COUNT] = count;
        halfword = fetcher.fetchFirst(pc);
        left = r[LEFT];
        if (halfword < 0) break;
        ({ low, span, offset: codeOffset } = fetcher);
      }
      let entry = decoded[halfword];
      if (entry === 0) {
        predecode(halfword);
        entry = decoded[halfword];
      }
      const op = entry & 63;
      const rd = (entry >> 6) & 15;
      const rn = (entry >> 10) & 15;
      const imm = entry >> 19;
      const a = r[rn];
      const b = (r[(entry >> 14) & 31] + imm) | 0;
      let next = (pc + 2) | 0;
      let cycles = 1;

      switch (op) {
        case 1 satisfies Op.Movs:
          r[rd] = n = z = b;
          break;
        case 2 satisfies Op.Lsls: {
          const by = b & 0xff;
          if (by !== 0) c = by > 32 ? 0 : (a >>> (32 - by)) & 1;
          r[rd] = n = z = by < 32 ? a << by : 0;
          break;
        }
        case 3 satisfies Op.Lsrs: {
          const by = b & 0xff;
          if (by !== 0) c = by > 32 ? 0 : (a >>> (by - 1)) & 1;
          r[rd] = n = z = by < 32 ? (a >>> by) | 0 : 0;
          break;
        }
        case 4 satisfies Op.Asrs: {
          const by = b & 0xff;
          if (by !== 0) c = (a >> (by > 32 ? 31 : by - 1)) & 1;
          r[rd] = n = z = a >> (by < 32 ? by : 31);
          break;
        }
        case 5 satisfies Op.Adds:
        case 10 satisfies Op.Adcs:
        case 15 satisfies Op.Cmn:
          n = z = (a + b + (op === (10 satisfies Op.Adcs) ? c : 0)) | 0;
          c = ((a & b) | ((a | b) & ~n)) >>> 31;
          v = (a ^ n) & (b ^ n);
          if (op !== (15 satisfies Op.Cmn)) r[rd] = n;
          break;
        case 6 satisfies Op.Subs:
        case 11 satisfies Op.Sbcs:
          r[rd] = n = z = (a + ~b + (op === (11 satisfies Op.Sbcs) ? c : 1)) | 0;
          c = ((a & ~b) | ((a | ~b) & ~n)) >>> 31;
          v = (a ^ b) & (a ^ n);
          break;
        case 7 satisfies Op.Cmp:
          n = z = (a - b) | 0;
          c = ((a & ~b) | ((a | ~b) & ~n)) >>> 31;
          v = (a ^ b) & (a ^ n);
          break;
        case 8 satisfies Op.Ands:
          r[rd] = n = z = a & b;
          break;
        case 9 satisfies Op.Eors:
          r[rd] = n = z = a ^ b;
          break;
        case 12 satisfies Op.Rors:
          r[rd] = n = z = (a >>> b) | (a << -b);
          if (b & 0xff) c = n >>> 31;
          break;
        case 13 satisfies Op.Tst:
          n = z = a & b;
          break;
        case 14 satisfies Op.Negs:
          r[rd] = n = z = (0 - b) | 0;
          c = b === 0 ? 1 : 0;
          v = b & n;
          break;
        case 16 satisfies Op.Orrs:
          r[rd] = n = z = a | b;
          break;
        case 17 satisfies Op.Muls:
          r[rd] = n = z = Math.imul(a, b);
          break;
        case 18 satisfies Op.Bics:
          r[rd] = n = z = a & ~b;
          break;
        case 19 satisfies Op.Mvns:
          r[rd] = n = z = ~b;
          break;
        case 20 satisfies Op.Add:
          r[rd] = a + b;
          break;
        case 21 satisfies Op.Mov:
          r[rd] = b;
          break;
        case 22 satisfies Op.Adr:
          r[rd] = ((pc + 4) & ~3) + imm;
          break;
        case 23 satisfies Op.Sxth:
          r[rd] = (b << 16) >> 16;
          break;
        case 24 satisfies Op.Sxtb:
          r[rd] = (b << 24) >> 24;
          break;
        case 25 satisfies Op.Uxth:
          r[rd] = b & 0xffff;
          break;
        case 26 satisfies Op.Uxtb:
          r[rd] = b & 0xff;
          break;
        case 27 satisfies Op.Rev:
          r[rd] = (b << 24) | ((b & 0xff00) << 8) | ((b >> 8) & 0xff00) | (b >>> 24);
          break;
        case 28 satisfies Op.Rev16:
          r[rd] = ((b & 0xff00ff) << 8) | ((b >> 8) & 0xff00ff);
          break;
        case 29 satisfies Op.Revsh:
          r[rd] = ((b << 24) >> 16) | ((b >> 8) & 0xff);
          break;
        case 30 satisfies Op.Nop:
          break;

        case 31 satisfies Op.LdrLiteral:
        case 32 satisfies Op.Ldr:
        case 33 satisfies Op.Ldrh:
        case 34 satisfies Op.Ldrsh:
        case 35 satisfies Op.Ldrb:
        case 36 satisfies Op.Ldrsb: {
          const address = ((op === (31 satisfies Op.LdrLiteral) ? (pc + 4) & ~3 : a) + b) | 0;
          const size = op <= (32 satisfies Op.Ldr) ? 4 : op <= (34 satisfies Op.Ldrsh) ? 2 : 1;
          const inSram = (address - 0x20000000) | 0;
          const inFlash = (address - 0x10000000) | 0;
          let at = -1;
          if (inSram >>> 0 < sramSpan && (guards[inSram >> 2] & readGuards) === 0) at = (sram + inSram) | 0;
          else if (inFlash >>> 0 < flashSpan) {
            at = (flash + inFlash) | 0;
            if (tracer !== null) port.markSite(pc, Site.Flash);
          }
          let value: number;
          if (at >= 0 && (address & (size - 1)) === 0) {
            value = size === 4 ? words[at >> 2] : size === 2 ? halves[at >> 1] : bytes[at];
          } else {
            r[15] = pc;
            r[LEFT] = left;
            value = port.load(address, size);
            left = r[LEFT];
            if (port.aborted) break run;
          }
          if (op === (34 satisfies Op.Ldrsh)) value = (value << 16) >> 16;
          else if (op === (36 satisfies Op.Ldrsb)) value = (value << 24) >> 24;
          r[rd] = value;
          cycles = 2;
          break;
        }
        case 37 satisfies Op.Str:
        case 38 satisfies Op.Strh:
        case 39 satisfies Op.Strb: {
          const address = (a + b) | 0;
          const size = op === (37 satisfies Op.Str) ? 4 : op === (38 satisfies Op.Strh) ? 2 : 1;
          const inSram = (address - 0x20000000) | 0;
          if (inSram >>> 0 < sramSpan && (address & (size - 1)) === 0 && guards[inSram >> 2] === 0) {
            const at = (sram + inSram) | 0;
            if (size === 4) words[at >> 2] = r[rd];
            else if (size === 2) halves[at >> 1] = r[rd];
            else bytes[at] = r[rd];
          } else {
            r[15] = pc;
            r[LEFT] = left;
            port.store(address, size, r[rd]);
            left = r[LEFT];
            if (port.aborted) break run;
          }
          cycles = 2;
          break;
        }
        case 40 satisfies Op.StoreMany: {
          const list = (imm & 0xff) | ((imm & 0x100) << 6);
          const size = 4 * countRegisters(list);
          const address = rn === 13 ? (a - size) | 0 : a;
          const inSram = (address - 0x20000000) | 0;
          r[15] = pc;
          if ((inSram >>> 0) + size <= sramSpan && (address & 3) === 0 && unguarded(inSram, size, 0xff)) {
            let at = (sram + inSram) >> 2;
            for (let rest = list; rest !== 0; rest &= rest - 1) words[at++] = r[31 - Math.clz32(rest & -rest)];
          } else {
            r[LEFT] = left;
            port.storeMany(address, list);
            left = r[LEFT];
            if (port.aborted) break run;
          }
          if (rn === 13) stack.lower(address);
          else r[rn] = a + size;
          cycles += size >> 2;
          break;
        }
        case 43 satisfies Op.LoadMany: {
          const list = (imm & 0xff) | ((imm & 0x100) << 7);
          const size = 4 * countRegisters(list);
          const inSram = (a - 0x20000000) | 0;
          const inFlash = (a - 0x10000000) | 0;
          let at = -1;
          if ((inSram >>> 0) + size <= sramSpan && unguarded(inSram, size, readGuards)) at = (sram + inSram) >> 2;
          else if ((inFlash >>> 0) + size <= flashSpan) {
            at = (flash + inFlash) >> 2;
            if (tracer !== null) port.markSite(pc, Site.Flash);
          }
          if (at >= 0 && (a & 3) === 0) {
            for (let rest = list; rest !== 0; rest &= rest - 1) r[31 - Math.clz32(rest & -rest)] = words[at++];
          } else {
            r[15] = pc;
            r[LEFT] = left;
            port.loadMany(a, list);
            left = r[LEFT];
            if (port.aborted) break run;
          }
          if ((list & (1 << rn)) === 0) r[rn] = a + size;
          cycles += size >> 2;
          if (imm & 0x100) {
            next = r[15];
            cycles += 2;
            if ((next & 1) === 0 || next < 0) exchange = true;
            else next--;
          }
          break;
        }

        case 44 satisfies Op.Special: {
          const rm = (entry >> 14) & 31;
          const first = rn === 15 ? (pc + 4) | 0 : a;
          const second = rm === 15 ? (pc + 4) | 0 : imm < 0 ? imm : r[rm];
          if (imm === SPECIAL_CMP) {
            n = z = (first - second) | 0;
            c = first >>> 0 >= second >>> 0 ? 1 : 0;
            v = (first ^ second) & (first ^ n);
            break;
          }
          const adds = imm === SPECIAL_ADD || imm < 0;
          const result = adds ? (first + second) | 0 : second;
          if (rd === 15) {
            next = result & ~1;
            cycles = 2;
          } else if (rd === 13 && adds) {
            r[15] = pc;
            stack.lower(result & ~3);
          } else {
            r[rd] = rd === 13 ? result & ~3 : result;
          }
          break;
        }
        case 45 satisfies Op.Branch:
          next = (pc + 4 + imm) | 0;
          cycles = 2;
          break;
        case 46 satisfies Op.BranchIf:
          if ((CONDITIONS[rd] >> (((n >>> 31) << 3) | (z === 0 ? 4 : 0) | (c << 1) | (v >>> 31))) & 1) {
            next = (pc + 4 + imm) | 0;
            cycles = 2;
          }
          break;
        case 47 satisfies Op.Exchange: {
          const rm = (entry >> 14) & 31;
          const target = rm === 15 ? (pc + 4) | 0 : r[rm];
          if (imm !== 0) r[14] = next | 1;
          exchange = (target & 1) === 0 || target < 0;
          next = exchange ? target : target - 1;
          cycles = 2;
          break;
        }
        case 42 satisfies Op.Wide: {
          let second: number;
          if ((next - low) >>> 0 < span) {
            second = halves[(next + codeOffset) >> 1];
          } else {
            r[15] = pc;
            r[LEFT] = left;
            second = fetcher.fetch(next);
            left = r[LEFT];
            if (second < 0) break run;
          }
          if ((halfword & 0xf800) !== 0xf000 || (second & 0xd000) !== 0xd000) {
            deferred = halfword;
            deferredSecond = second;
            break run;
          }
          // BL is too common to look up. Its J bits are stored inverted when the sign is 0.
          const sign = (halfword << 21) >> 31;
          const top = (((second << 10) & 0x800000) | ((second << 11) & 0x400000)) ^ (~sign & 0xc00000);
          next = (pc + 4 + ((sign << 24) | top | ((halfword & 0x3ff) << 12) | ((second & 0x7ff) << 1))) | 0;
          r[14] = pc + 5;
          cycles = 3;
          break;
        }
        default:
          deferred = halfword;
          break run;
      }

      left -= cycles;
      count++;
      if (profiling) profile.add(pc, cycles);
      const from = pc;
      pc = next;
      if (op >= (42 satisfies Op.Wide)) {
        if (exchange) {
          exchangeFrom = from;
          linked = op === (47 satisfies Op.Exchange) && imm !== 0;
          break;
        }
        const computed =
          op !== (42 satisfies Op.Wide) && op !== (45 satisfies Op.Branch) && op !== (46 satisfies Op.BranchIf);
        const branched = !computed || op === (47 satisfies Op.Exchange) || pc !== ((from + 2) | 0);
        if (tracer !== null && branched && tracer.arrive(from, pc, computed)) break;
      }
    }

    r[15] = pc;
    r[LEFT] = left;
    r[COUNT] = count;
    r[FLAG_N] = n;
    r[FLAG_Z] = z;
    r[FLAG_C] = c;
    r[FLAG_V] = v;
    if (exchange) exceptions.exchange(exchangeFrom, pc, linked);
    else if (deferred >= 0) system.execute(deferred, deferredSecond);
  };
}
