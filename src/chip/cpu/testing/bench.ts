import { readElf } from '../../../formats/elf/read.ts';
import { readProgramInfo } from '../../../formats/program-info.ts';
import { block, RO, RW, word } from '../../../registers/declare.ts';
import { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import { Line } from '../../../sim/line.ts';
import { Scheduler } from '../../../sim/scheduler.ts';
import type { Warning } from '../../../sim/warning.ts';
import { assemble } from '../../../toolchain/assembler/assemble.ts';
import { link } from '../../../toolchain/linker/link.ts';
import { BUS_FAULT, Master, XIP_BASE, type XipWindow } from '../../bus-types.ts';
import { Bus } from '../../bus.ts';
import { createProcessors } from '../processors.ts';
import type { Engine, RomRoutines } from '../types.ts';

export const ENGINES = ['interpreter', 'jit'] as const;
export const CYCLE_NS = 8;
export const VECTORS = 0x20030000;
export const DATA = 0x20031000;
export const STACKS = [0x20042000, 0x20041000];

/** Names for test programs. The probe is at APB, with wait states, and again at SIO. */
const PRELUDE = `
  .syntax unified
  .equ APB, 0x40054000; .equ SIO, 0xd0000000; .equ DATA, ${DATA}
  .equ LOG, 0; .equ IRQS, 4; .equ ALARM, 8; .equ MICROS, 12; .equ PLAIN, 16; .equ NOW, 20
  .equ SYST, 0xe000e010; .equ ISER, 0xe000e100; .equ ICER, 0xe000e180; .equ ISPR, 0xe000e200; .equ ICPR, 0xe000e280
  .equ IPR, 0xe000e400; .equ ICSR, 0xe000ed04; .equ AIRCR, 0xe000ed0c; .equ SCR, 0xe000ed10; .equ SHPR3, 0xe000ed20
  .equ MPU_CTRL, 0xe000ed94; .equ MPU_RBAR, 0xe000ed9c; .equ MPU_RASR, 0xe000eda0
  .macro poke address, value
    ldr r6, =\\address
    ldr r7, =\\value
    str r7, [r6]
  .endm
  .macro log value
    poke APB + LOG, \\value
  .endm
  .text
  .global _start
_start:
`;

const PROBE = block('A stand-in for the peripherals.', {
  LOG: word(0, RW, 'Records each write.'),
  IRQS: word(4, RW, 'The level of each interrupt input.'),
  ALARM: word(8, RW, 'Raises interrupt 0 after this many nanoseconds.'),
  MICROS: word(12, RO, 'Counts the tick.'),
  PLAIN: word(16, RW, 'Storage. The alarm adds 1 to it.'),
  NOW: word(20, RO, 'The time in nanoseconds.'),
});

export interface BenchOptions {
  inFlash?: boolean;
  hotAfter?: number;
  romRoutines?: RomRoutines;
}

export function build(source: string, inFlash = false) {
  const object = assemble(`${PRELUDE}${source}\n.ltorg\n`, { file: 'test.s' });
  const { elf } = link([{ name: 'test.o', bytes: object }], { layout: inFlash ? 'flash' : 'ram', gcSections: false });
  return { segments: readElf(elf).segments, info: readProgramInfo(elf) };
}

/** The processors alone at 125 MHz, with memory and a probe. The JIT compiles whatever it meets. */
export function createBench(engine: Engine, { hotAfter = 1, romRoutines }: BenchOptions = {}) {
  const arena = new Arena();
  const scheduler = new Scheduler(arena);
  const [clock, tick] = [new Clock(arena, scheduler), new Clock(arena, scheduler)];
  const flash = arena.pages(0x20000, 0x1000);
  const peek = (address: number, size: number) =>
    flash.bytes
      .subarray(address % 0x20000)
      .subarray(0, size)
      .reduceRight((sum, byte) => sum * 256 + byte, 0);
  const xip: XipWindow & { fetches: number } = {
    ...{ flash, direct: new Line(arena, true), fetches: 0, peek, read: peek, write: () => false },
    fetch: (address) => (xip.fetches++, address < 0x11000000 ? peek(address, 2) : BUS_FAULT),
  };
  const bus = new Bus(arena, scheduler, xip);
  const irqs = Array.from({ length: 26 }, () => new Line(arena));
  const [nmi, deepSleep] = [new Line(arena), new Line(arena)];
  const warnings: Warning[] = [];
  const processors = createProcessors({
    ...{ arena, scheduler, bus, clock, tick, deepSleep, engine, hotAfter },
    irqs: [irqs, irqs],
    nmi: [nmi, new Line(arena)],
    romRoutines: romRoutines ?? null,
    warn: (warning) => warnings.push(warning),
  });
  clock.setHz(1e9 / CYCLE_NS);
  tick.setHz(1e6);

  const log: { core: number; time: number; value: number; pc: number }[] = [];
  const probe = new Device(arena, PROBE);
  const levels = probe.register('IRQS');
  const drive = () => irqs.forEach((line, n) => line.set(((levels.value >> n) & 1) !== 0));
  const alarm = scheduler.event(() => {
    probe.register('PLAIN').value++;
    levels.value |= 1;
    drive();
  });
  levels.onWrite(drive);
  probe.register('ALARM').onWrite((delay) => alarm.after(delay));
  probe.register('MICROS').computed(() => tick.cycles);
  probe.register('NOW').computed(() => scheduler.now);
  probe.register('LOG').onWrite((value) => {
    log.push({ core: bus.master, time: scheduler.now, value, pc: processors.cores[bus.master].registers[15] });
  });
  for (const base of [0x40054000, 0xd0000000]) bus.map({ name: 'PROBE', base, device: probe });

  const write = (address: number, value: number, core = 0) =>
    bus.write(address, 4, value >>> 0, Master.PokeCore0 + core);
  let symbols: (name: string) => number | null = () => null;
  const bench = {
    ...{ arena, scheduler, clock, bus, xip, irqs, nmi, deepSleep, processors, warnings, log, write },
    cores: processors.cores,
    debug: processors.debug,
    r: processors.cores[0].registers,
    word: (address: number, core = 0) => bus.peek(address, 4, core),
    values: () => log.map(({ value }) => value),
    warningIds: () => [...new Set(warnings.map(({ id }) => id))],
    at: (label: string) => (symbols(label) ?? NaN) & ~1,

    /** Core 0 starts at the top, and core 1 at `core1` if there is one. A label `isr_N` handles exception N. */
    load({ segments, info }: ReturnType<typeof build>) {
      for (const { address, bytes } of segments) {
        if (address >>> 28 === 1) flash.bytes.set(bytes, address - XIP_BASE);
        else bytes.forEach((byte, n) => bus.write(address + n, 1, byte, Master.PokeCore0));
      }
      flash.changed(0, flash.bytes.length);
      symbols = (name) => info.addressOf(name);
      for (let n = 2; n < 48; n++) write(VECTORS + 4 * n, symbols(`isr_${n}`) === null ? 0 : bench.at(`isr_${n}`) + 1);
      ['_start', 'core1'].forEach((label, core) => {
        if (symbols(label) === null) return;
        processors.cores[core].startAt(bench.at(label), STACKS[core]);
        write(0xe000ed08, VECTORS, core);
      });
      return bench;
    },

    run(cycles = 100_000) {
      processors.runUntil(scheduler.now + cycles * CYCLE_NS);
      return bench;
    },
  };
  return bench;
}

export type Bench = ReturnType<typeof createBench>;

export function loadAssembly(engine: Engine, source: string, options: BenchOptions = {}): Bench {
  return createBench(engine, options).load(build(source, options.inFlash));
}

export function runAssembly(engine: Engine, source: string, options: BenchOptions = {}): Bench {
  return loadAssembly(engine, source, options).run();
}
