import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createMachine, type Machine } from '../../board/machine.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { findRegister } from '../../registers/lookup.ts';
import { MILLISECOND } from '../../sim/time.ts';
import { assemble } from '../../toolchain/assembler/assemble.ts';
import { link } from '../../toolchain/linker/link.ts';
import { createFlashRig } from '../peripherals/qspi/testing/flash-rig.ts';
import { romCaller } from './testing/rom-caller.ts';

const STAGE2 = readFileSync(new URL('../../firmware/boot2/boot2.S', import.meta.url), 'utf8').replace(/\/\/.*/g, '');
const BOOT_TIME = 10 * MILLISECOND;
const MAGIC = 0xb007c0d3;
const MARK = 0x20000000;
const MARKS_AND_STOPS = `ldr r1, =${MARK}; ldr r0, [r1]; adds r0, #1; str r0, [r1]; bkpt`;

/** A machine about to boot `code` from flash, behind our second stage. */
function flashed(code: string) {
  const program = `
    .syntax unified
    .section .vectors, "a"; .word 0x20030000, _entry_point
    .section .reset, "ax"; .global _entry_point; .thumb_func; _entry_point: ${code}`;
  const objects = [STAGE2, program].map((text, n) => ({ name: `${n}.o`, bytes: assemble(text, { file: `${n}.s` }) }));
  const machine = createMachine();
  const warnings: string[] = [];
  machine.onWarning(({ id }) => warnings.push(id));
  machine.load(readFirmware(link(objects, { layout: 'flash' }).elf, 'program'));
  return { machine, warnings, core: machine.cores[0] };
}

const peek = (machine: Machine, name: string, core = 0) => machine.peek(findRegister(name).address, 4, core);
const poke = (machine: Machine, name: string, value: number) =>
  machine.apply({ kind: 'poke', address: findRegister(name).address, value: value >>> 0 });
const waitsInRom = ({ cores: [core] }: Machine) => core.status === 'sleeping' && core.registers[15] < 0x4000;

function reboot(machine: Machine) {
  poke(machine, 'PSM.WDSEL', 0x1fffc);
  poke(machine, 'WATCHDOG.CTRL', 1 << 31);
  machine.runFor(BOOT_TIME);
}

describe('the boot ROM', () => {
  it('has the published header and tables', () => {
    const machine = createMachine();
    const rom = romCaller(machine);
    const codes = 'P3 R3 L3 T3 MS S4 MC C4 UB DT DE WV IF EX RE RP FC CX'.split(' ');
    expect(machine.peek(0x10)).toBe(0x0301754d);
    expect(codes.filter((code) => rom.findFunction(code) % 2 !== 1)).toEqual([]);
    expect('CR GR FS FE DS DE SF SD'.split(' ').filter((code) => rom.findData(code) === 0)).toEqual([]);
    expect([rom.findFunction('??'), machine.peek(rom.findData('SF') - 2, 1)]).toEqual([0, 32]);
  });

  it("starts a program through its vector table, with the ADC pins' inputs off", () => {
    const { machine, warnings, core } = flashed(MARKS_AND_STOPS);
    machine.runFor(BOOT_TIME);
    expect([machine.peek(MARK), core.registers[13], peek(machine, 'PPB.VTOR')]).toEqual([1, 0x20030000, 0x10000100]);
    expect([peek(machine, 'PADS_BANK0.GPIO26'), peek(machine, 'PADS_BANK0.GPIO25'), warnings]).toEqual([
      0x16,
      0x56,
      [],
    ]);
  });

  it.each([0, 251, 255])('waits in BOOTSEL mode when byte %i of the second stage is wrong', (offset) => {
    const { machine } = flashed(MARKS_AND_STOPS);
    machine.flash.memory.bytes[offset] ^= 0x10;
    machine.runFor(5 * BOOT_TIME);
    expect([machine.peek(MARK), waitsInRom(machine)]).toEqual([0, true]);
  });

  it('waits in BOOTSEL mode when the button is held at reset', () => {
    const { machine } = flashed(MARKS_AND_STOPS);
    machine.apply({ kind: 'bootsel', pressed: true });
    machine.runFor(BOOT_TIME);
    expect([machine.peek(MARK), waitsInRom(machine)]).toEqual([0, true]);
  });

  it('boots again after a watchdog reset, which leaves the flash in continuous mode', () => {
    const { machine, warnings } = flashed(MARKS_AND_STOPS);
    machine.runFor(BOOT_TIME);
    reboot(machine);
    expect([machine.peek(MARK), warnings]).toEqual([2, []]);
  });

  it.each([
    [0, true],
    [2, false],
  ])("with the check word off by %i, follows the watchdog's vector: %s", (error, follows) => {
    const { machine, core } = flashed(MARKS_AND_STOPS);
    const entry = 0x20001001;
    machine.apply({ kind: 'poke', address: entry - 1, value: 0xbe00 });
    [MAGIC, entry ^ -MAGIC ^ error, 0x20020000, entry].forEach((word, n) =>
      poke(machine, `WATCHDOG.SCRATCH${4 + n}`, word),
    );
    reboot(machine);
    const wanted = follows ? [0, 0x20020000, 0] : [1, 0x20030000, MAGIC];
    expect([machine.peek(MARK), core.registers[13], peek(machine, 'WATCHDOG.SCRATCH4')]).toEqual(wanted);
  });

  it.each([
    [2, true],
    [1, false],
  ])('goes to BOOTSEL mode on reset_usb_boot, where disabling %i leaves the drive: %s', (disabled, offered) => {
    const { machine, core } = flashed(MARKS_AND_STOPS);
    machine.runFor(BOOT_TIME);
    core.startAt(romCaller(machine).findFunction('UB'), 0x20030000);
    core.registers.set([1 << 25, disabled]);
    machine.runFor(250e6);
    expect([machine.peek(MARK), machine.usb.storage.bound]).toEqual([1, offered]);
    expect(machine.usb.kernel.log.text()).toContain('RP2 Boot');
  });

  it('launches core 1 after echoing the sequence, which a zero or a stray word restarts', () => {
    const { machine } = flashed('bkpt');
    machine.apply({ kind: 'poke', address: 0x20001000, value: 0xbe00 });
    machine.runFor(BOOT_TIME);
    const receive = () => machine.apply({ kind: 'read', address: findRegister('SIO.FIFO_RD').address });
    machine.apply({ kind: 'poke', address: 0x20002000, value: 0xbe00bf40 });
    const exchange = (word: number) => {
      poke(machine, 'SIO.FIFO_WR', word);
      // Core 0 runs `sev; bkpt`.
      machine.cores[0].startAt(0x20002001, 0x20030000);
      machine.runFor(MILLISECOND / 10);
      return receive();
    };
    const launch = [0, 0, 1, 0x20000100, 0x20020000, 0x20001001];
    expect([receive(), ...[7, 1, 0x20000200].map(exchange)]).toEqual([0, 0, 1, 0x20000200]);
    expect(launch.map(exchange)).toEqual(launch);
    const { status, registers } = machine.cores[1];
    expect([status, registers[13], registers[15]]).toEqual(['breakpoint', 0x20020000, 0x20001000]);
    expect(peek(machine, 'PPB.VTOR', 1)).toBe(0x20000100);
  });
});

describe("the ROM's flash functions", () => {
  it('erase and program, and the result survives a reset', () => {
    const { machine, warnings } = flashed('bkpt');
    const rom = romCaller(machine);
    const { bytes } = machine.flash.memory;
    const data = Uint8Array.from({ length: 512 }, (_, n) => n * 5);
    bytes.fill(0, 0x8000, 0x40000);
    machine.runFor(BOOT_TIME);
    machine.chip.bus.sram.set(data, 0x1000);
    for (const code of ['IF', 'EX']) rom.callFunction(code);
    const start = machine.now;
    rom.callFunction('RE', 0xf000, 0x12000, 0x10000, 0xd8);
    // Two sectors and a block take 240 ms; eighteen sectors would take 810.
    expect(machine.now - start).toBeGreaterThan(240 * MILLISECOND);
    expect(machine.now - start).toBeLessThan(810 * MILLISECOND);
    expect([bytes.indexOf(0xff, 0x8000), bytes.indexOf(0, 0xf000)]).toEqual([0xf000, 0x21000]);
    rom.callFunction('RP', 0x10100, 0x20001000, data.length);
    for (const code of ['FC', 'CX']) rom.callFunction(code);
    expect(machine.apply({ kind: 'read', address: 0x10010100 })).toBe(0x0f0a0500);
    machine.apply({ kind: 'reset' });
    machine.runFor(BOOT_TIME);
    expect([bytes.slice(0x10100, 0x10300), bytes[0x10300], warnings]).toEqual([data, 0xff, []]);
  });

  it('are followed by a second stage that returns when it is called from SRAM', () => {
    const rig = createFlashRig();
    const rom = romCaller(rig.machine);
    rig.machine.chip.bus.sram.set(flashed('bkpt').machine.flash.memory.bytes.subarray(0, 256), 0x400);
    rig.write('PSM.FRCE_OFF', 0);
    for (const code of ['IF', 'EX', 'FC']) rom.callFunction(code);
    rom.call(0x20000401);
    expect([rig.load(0x10000010), rig.read('SSI.CTRLR0.SPI_FRF'), rig.warnings]).toEqual([0x13121110, 2, []]);
  });

  it('crash a caller that is itself in flash, with a warning that says why', () => {
    const { machine, warnings } = flashed(`
      movs r2, #0x14; ldrh r0, [r2]; ldrh r2, [r2, #4]; ldr r1, =0x5845; blx r2; blx r0; ${MARKS_AND_STOPS}`);
    machine.runFor(BOOT_TIME);
    expect([machine.peek(MARK), warnings[0]]).toEqual([0, 'flash-busy-fetch']);
  });
});
