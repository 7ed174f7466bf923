import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMachine } from '../board/machine.ts';
import { buildComposite } from '../board/usb/testing/composite.ts';
import { plugged } from '../board/usb/testing/plugged.ts';
import { readElf } from '../formats/elf/read.ts';
import { readFirmware } from '../formats/firmware.ts';
import { FormatError } from '../formats/format-error.ts';
import { readProgramInfo } from '../formats/program-info.ts';
import { damagedBytes, fuzzing, worksOrRefuses } from '../formats/testing/damage.ts';
import { descriptorTree } from '../formats/usb/descriptor-tree.ts';
import { readInterfaces } from '../formats/usb/descriptors.ts';
import { readInputFields, readReport } from '../formats/usb/hid.ts';
import { BLOCKS } from '../registers/lookup.ts';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { Debugger } from './debugger.ts';
import { frame, PacketReader } from './gdb/packets.ts';
import { GdbStub } from './gdb/stub.ts';
import { collectProblems } from './problems.ts';
import { ValueError } from './source/values.ts';
import { evaluate } from './source/evaluate.ts';
import { debugged, lineOf, SHAPES } from './testing/debugged.ts';

const elf = await compileProgram(SHAPES);
const stopped = debugged(elf);
stopped.breakAt(lineOf('inner'));
stopped.resume();
const holds = (property: fc.IProperty<never>, runs: number) => fc.assert(property, fuzzing(runs));

function debugWith(bytes: Uint8Array) {
  readFirmware(bytes, 'a.elf');
  readProgramInfo(bytes).lineAt(stopped.debug.pcOf(0));
  const debug = new Debugger(stopped.machine, stopped.history, bytes);
  debug.info!.locate('main.c', lineOf('inner'));
  debug.stack(0).forEach((_, depth) => {
    const scope = debug.scope(0, depth);
    for (const text of ['first', '*shape', 'span', 'own', 'big'])
      worksOrRefuses(() => scope.format(evaluate(text, scope)), ValueError);
  });
}

test('a damaged ELF file is read or refused', () => {
  const damaged = fc.oneof(damagedBytes(elf, 0, 200), damagedBytes(elf, elf.length - 1000), damagedBytes(elf));
  holds(
    fc.property(damaged, (bytes) => worksOrRefuses(() => debugWith(bytes), FormatError)),
    200,
  );
});

test.each(['info', 'abbrev', 'line', 'frame', 'loc'])('damage to .debug_%s loses only what depends on it', (name) => {
  const { bytes } = readElf(elf).sections.find((section) => section.name.startsWith(`.debug_${name}`))!;
  const start = Buffer.from(elf).indexOf(bytes);
  holds(fc.property(damagedBytes(elf, start, start + Math.min(bytes.length, 900)), debugWith), 80);
});

test('any GDB packet gets an answer', () => {
  const stub = new GdbStub(debugged(elf).debug);
  const openings =
    'm M X P p g Hg Z0, z1, Z2, Z4, qRcmd, vCont; vFlashWrite: vFlashDone qXfer:features:read:x: qThreadExtraInfo, bs s'.split(
      ' ',
    );
  const piece = fc.oneof(
    fc.constantFrom(...',,::=;}#$-', '10000000', '20000000', 'ffffffff', '0', '4', 'zz'),
    fc.nat().map((n) => n.toString(16)),
  );
  const packet = fc
    .tuple(fc.constantFrom(...openings), fc.array(piece, { maxLength: 6 }))
    .map(([opening, rest]) => opening + rest.join(''));
  const property = fc.property(packet, fc.string({ unit: 'binary-ascii' }), (body, noise) => {
    expect([...new PacketReader().take(noise)].length).toBeLessThanOrEqual(noise.length);
    expect([...new PacketReader().take(frame(body))]).toEqual([{ kind: 'packet', body }]);
    const reply = stub.answer(body);
    if (typeof reply !== 'string') reply.next();
    if (typeof reply !== 'string') reply.return('');
  });
  holds(property, 2000);
});

const composite = await buildComposite();

test('damaged USB descriptors are described or refused', () => {
  const descriptors = plugged(composite).usb.kernel.descriptors.read()!;
  const property = fc.property(
    damagedBytes(descriptors.configuration),
    fc.uint8Array({ maxLength: 60 }),
    (configuration, report) => {
      readReport(readInputFields(report), report);
      worksOrRefuses(
        () => readInterfaces(configuration) && descriptorTree({ ...descriptors, configuration }),
        FormatError,
      );
    },
  );
  holds(property, 1000);
});

test.each(['interpreter', 'jit'] as const)('random bytes run as firmware under the %s', (engine) => {
  const machine = createMachine({ engine });
  collectProblems(machine);
  const pointers = fc.array(fc.constantFrom(0x20000100, 0x10000000, ...BLOCKS.map(({ base }) => base)), {
    minLength: 8,
    maxLength: 8,
  });
  const property = fc.property(
    fc.noBias(fc.uint8Array({ minLength: 512, maxLength: 512 })),
    pointers,
    (bytes, registers) => {
      machine.load({ segments: [{ address: 0x20000000, bytes }], entry: 0x20000001, elf: null });
      for (let start = 0; start < bytes.length; start += 32) {
        machine.cores[0].startAt(0x20000000 + start, 0x20040000);
        machine.cores[0].registers.set(registers);
        const end = machine.now + 100_000;
        machine.runUntil(end);
        expect(machine.now).toBe(end);
      }
    },
  );
  holds(property, 60);
});

test.each(BLOCKS)('random pokes at $name leave time running', ({ base, registers }) => {
  const value = fc.oneof(fc.noBias(fc.nat(2 ** 31 - 1)), fc.nat(40), fc.constantFrom(-1, 1 << 31, 0x20000000, base));
  const pokes = fc.array(fc.tuple(fc.constantFrom(...registers), value), { minLength: 40, maxLength: 40 });
  const property = fc.property(pokes, (list) => {
    busy.machine.restore(enumerated);
    for (const [{ offset }, value] of list) {
      busy.machine.apply({ kind: 'poke', address: base + offset, value });
      busy.run(0.02);
    }
    busy.run(1.2);
    expect(busy.machine.now).toBe(252e6);
  });
  holds(property, 10);
});
const busy = plugged(composite);
const enumerated = busy.machine.snapshot();
