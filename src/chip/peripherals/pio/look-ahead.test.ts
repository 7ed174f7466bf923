// A block that is written to after every cycle never uses a look ahead, so it is the reference for runs that do.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodePio } from '../../../isa/pio.ts';
import { findRegister } from '../../../registers/lookup.ts';
import { Alias } from '../../../sim/register.ts';
import { createRig } from '../../testing/rig.ts';
import { PinFunction } from '../gpio/port.ts';
import { LEVELS } from './context.ts';
import { createPioRig, makeOutputs } from './testing/bench-top.ts';

const PINS = [2, 3, 4, 5, 6, 7, 8, 9];
const WORDS = 8;
const int = (min, max) => fc.integer({ min, max });
const rarely = (arbitrary, usual = 0) => fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, arbitrary);

/** Mostly instructions that keep going, since a stalled machine tests little. */
const instruction = fc
  .tuple(
    fc.constantFrom(0, 0, 0, 1, 2, 3, 3, 4, 5, 5, 6, 7, 7, 7),
    int(0, 7),
    int(0, 31),
    fc.oneof(int(0, 31), fc.constantFrom(0, 16)),
  )
  .map(
    ([opcode, a, b, timing]) =>
      (opcode << 13) | (timing << 8) | (a << 5) | (opcode === 4 ? 0 : opcode <= 1 ? b % WORDS : b),
  )
  .filter((word) => decodePio(word) !== null);
const pin = int(2, 8);
const machine = fc.record({
  CLKDIV: rarely(int(0x100, 0x500), 0x100).map((divider) => divider << 8),
  EXECCTRL: fc
    .tuple(int(0, 1), rarely(int(0, 1)), pin, rarely(int(0, 7)), int(0, WORDS - 1), int(0, 3), int(0, 31))
    .map(
      ([optional, directions, jump, sticky, top, bottom, status]) =>
        (optional << 30) | (directions << 29) | (jump << 24) | (sticky << 17) | (top << 12) | (bottom << 7) | status,
    ),
  SHIFTCTRL: fc.tuple(rarely(int(0, 2)), int(0, 0x3fff)).map(([join, rest]) => (join << 30) | (rest << 16)),
  PINCTRL: fc
    .tuple(int(0, 2), int(0, 2), int(0, 2), pin, pin, pin, pin)
    .map(([side, set, out, ...bases]) =>
      bases.reduce((word, base) => (word << 5) | base, (side << 9) | (set << 6) | out),
    ),
});
const block = fc.constantFrom('PIO0', 'PIO0', 'PIO0', 'PIO1');
const write = (names, values) =>
  fc.tuple(block, names, values).map(([owner, name, value]) => ({ kind: 'write', name: `${owner}.${name}`, value }));
const numbered = (name, count = 4) => int(0, count - 1).map((n) => name.replace('#', n));
const action = fc.oneof(
  { weight: 3, arbitrary: write(numbered('TXF#'), fc.integer()) },
  { weight: 3, arbitrary: numbered('PIO0.RXF#').map((name) => ({ kind: 'read', name })) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('pin'), pin, up: fc.boolean() }) },
  {
    weight: 3,
    arbitrary: fc
      .constantFrom('SIO.GPIO_IN', 'IO_BANK0.INTR0', 'PIO0.SM0_ADDR', 'PIO0.DBG_PADOUT', 'PIO0.FDEBUG')
      .map((name) => ({ kind: 'read', name })),
  },
  fc.constant({ kind: 'write', name: 'IO_BANK0.INTR0', value: -1 }),
  write(fc.constantFrom('IRQ', 'IRQ_FORCE', 'FDEBUG', 'INPUT_SYNC_BYPASS'), fc.integer()),
  write(numbered('SM#_INSTR'), instruction),
  write(numbered('INSTR_MEM#', WORDS), instruction),
  write(fc.constant('CTRL'), int(0, 0xfff)),
);
const setUp = fc.record({
  program: fc.array(instruction, { minLength: WORDS, maxLength: WORDS }),
  machines: fc.array(machine, { minLength: 4, maxLength: 4 }),
  enabled: fc.constantFrom(0, 1, 1, 1, 3, 5, 15),
});
const scenario = fc.record({
  blocks: fc.tuple(setUp, setUp),
  actions: fc.array(fc.tuple(fc.oneof(int(1, 4), int(1, 300)), action), { minLength: 4, maxLength: 14 }),
});

describe('looking ahead', () => {
  const rig = createRig({ wires: [[8, 9]] });
  const { machine: pico } = rig;
  const clock = pico.chip.clocks.sys;
  makeOutputs(rig, [2, 3, 4, 5]);
  makeOutputs(rig, [8], 'PIO1');
  rig.route(6, PinFunction.Pio0);
  let pending = [];
  let heard = [];
  // Acting from inside the run, as a core or the DMA does, meets the machines in the middle of a look ahead.
  const actor = clock.event(() => {
    const [, act] = pending.shift();
    const { bus } = pico.chip;
    if (act.kind === 'pin') pico.probes[act.pin].pull(act.up ? 3.3 : 0, 1000);
    else if (act.kind === 'read') heard.push(bus.read(findRegister(act.name).address, 4, 2));
    else bus.write(findRegister(act.name).address, 4, act.value >>> 0, 2);
    if (pending.length > 0) actor.after(pending[0][0]);
  });
  const blank = pico.snapshot();

  function play({ blocks, actions }, { slice = Infinity, hear = '', pester = false }) {
    pico.restore(blank);
    blocks.forEach(({ program, machines, enabled }, n) => {
      program.forEach((word, address) => rig.write(`PIO${n}.INSTR_MEM${address}`, word));
      machines.forEach((registers, sm) => {
        for (const [name, value] of Object.entries(registers)) rig.write(`PIO${n}.SM${sm}_${name}`, value);
      });
      rig.write(`PIO${n}.CTRL`, enabled);
    });
    [pending, heard] = [[...actions], []];
    const edges = PINS.map(() => []);
    const stops = (hear ? PINS : []).map((n, k) => pico.nets[n][hear](() => edges[k].push(pico.now)));
    actor.after(actions[0][0]);
    for (let left = actions.reduce((sum, [wait]) => sum + wait, 400); left > 0; left -= slice) {
      rig.cycles(Math.min(slice, left));
      if (pester) for (const { device } of pico.chip.pio) device.register('CTRL').write(0, Alias.Set);
    }
    for (const stop of stops) stop();
    const machines = pico.chip.pio.flatMap((pio) =>
      pio.machines.map(({ present, tx, rx }) => [
        ...present.words.slice(0, LEVELS),
        present.tick[0],
        tx.toArray(),
        rx.toArray(),
      ]),
    );
    const registers = ['IO_BANK0.INTR0', 'SIO.GPIO_IN', 'PIO0.IRQ', 'PIO0.FDEBUG', 'PIO0.DBG_PADOUT', 'PIO0.DBG_PADOE'];
    return {
      outcome: { heard, machines, registers: registers.map((name) => rig.peek(name)) },
      edges,
      bytes: Buffer.from(pico.snapshot().state),
    };
  }

  it('gives the same reads, edges and final state whatever the slices and whoever watches', () => {
    fc.assert(
      fc.property(scenario, int(2, 200), (story, slice) => {
        const reference = play(story, { slice: 1, hear: 'onChange', pester: true });
        // Observers also hear an output give way to a resistor, so they have a reference of their own.
        const observed = play(story, { slice: 1, hear: 'observe', pester: true });
        const plain = play(story, {});
        expect(plain.outcome).toEqual(reference.outcome);
        for (const options of [{ hear: 'onChange' }, { hear: 'observe' }, { hear: 'observe', slice }, { slice }]) {
          const { outcome, edges, bytes } = play(story, options);
          expect(outcome).toEqual(reference.outcome);
          if (options.hear) expect(edges).toEqual((options.hear === 'observe' ? observed : reference).edges);
          if (options.hear !== 'onChange') expect(bytes.equals(plain.bytes), JSON.stringify(options)).toBe(true);
        }
      }),
      { numRuns: Number(process.env.PIO_RUNS ?? 60), seed: Number(process.env.PIO_SEED ?? 2040) },
    );
  }, 600_000);

  it('continues from a snapshot under the settings that the snapshot had', () => {
    const { rig, sm } = createPioRig(['nop', 'nop', 'nop [2]', 'nop']);
    sm.start();
    const snapshot = rig.machine.snapshot();
    sm.configure({ INT: 7, WRAP_TOP: 1 });
    rig.write('PIO0.INSTR_MEM2', 0);
    rig.cycles(100);
    rig.machine.restore(snapshot);
    rig.cycles(6 * 100 + 3);
    expect(sm.pc()).toBe(3);
  });
});
