import { describe, expect, it } from 'vitest';
import { createFlashRig } from '../chip/peripherals/qspi/testing/flash-rig.ts';
import { MILLISECOND } from '../sim/time.ts';

const WRITE_ENABLE = [0x06];
const [BUSY, WEL] = [1, 2];

function flash() {
  const rig = createFlashRig();
  return {
    ...rig,
    status: () => rig.command([0x05], 1)[0],
    change(command: number[], ms = 200) {
      rig.command(WRITE_ENABLE);
      rig.command(command);
      rig.run(ms * MILLISECOND);
    },
  };
}

describe('the W25Q16 flash', () => {
  it.each([
    ['JEDEC ID', [0x9f], [0xef, 0x40, 0x15]],
    ['manufacturer and device ID', [0x90, 0, 0, 0], [0xef, 0x14, 0xef]],
    ['device ID', [0xab, 0, 0, 0], [0x14]],
    ['second status register, with QE set', [0x35], [2, 2]],
    ['contents', [0x03, 0, 0, 0xfe], [0xfe, 0xff, 0xff]],
    ['contents after a dummy byte', [0x0b, 0, 0, 7, 0], [7, 8]],
    ['start again after its end', [0x03, 0x1f, 0xff, 0xff], [0xff, 0, 1]],
  ])('gives its %s', (_, command, answer) => {
    expect(flash().command(command, answer.length)).toEqual(answer);
  });

  it('has an eight-byte unique ID after four dummy bytes, the same on every run', () => {
    const [first, second] = [1, 2].map(() => flash().command([0x4b, 0, 0, 0, 0], 8));
    expect(first).toEqual(second);
    expect(new Set(first).size).toBeGreaterThan(4);
  });

  it('programs only ones to zeros, and wraps within the page', () => {
    const rig = flash();
    rig.change([0x02, 0, 0, 0xfe, 0x0f, 0xf0, 0xff, 0x00]);
    expect([0xfe, 0xff, 0x100, 0, 1, 2].map((at) => rig.bytes[at])).toEqual([0x0e, 0xf0, 0xff, 0, 0, 2]);
  });

  it.each([
    [0x20, 0x1000, 45],
    [0x52, 0x8000, 120],
    [0xd8, 0x10000, 150],
  ])('erases with command %i an aligned %i bytes, in %i ms', (opcode, size, ms) => {
    const rig = flash();
    rig.bytes.fill(0);
    rig.change([opcode, 0x01, 0x01, 0x23], ms - 1);
    expect(rig.status()).toBe(BUSY | WEL);
    rig.run(MILLISECOND);
    expect([rig.status(), rig.bytes.indexOf(0xff), rig.bytes.lastIndexOf(0xff)]).toEqual([0, 0x10000, 0xffff + size]);
  });

  it('erases everything', () => {
    const rig = flash();
    rig.change([0xc7], 5000);
    expect([rig.status(), rig.bytes.every((byte) => byte === 0xff)]).toEqual([0, true]);
  });

  it.each([
    ['without a write enable', [[0x20, 0, 0, 0]]],
    ['after a write disable', [WRITE_ENABLE, [0x04], [0x20, 0, 0, 0]]],
    ['with a short address', [WRITE_ENABLE, [0x20, 0, 0]]],
    ['with a byte too many', [WRITE_ENABLE, [0x20, 0, 0, 0, 0]]],
    ['while it is busy', [WRITE_ENABLE, [0x20, 1, 0, 0], WRITE_ENABLE, [0x20, 0, 0, 0]]],
    ['while it is powered down', [[0xb9], WRITE_ENABLE, [0x20, 0, 0, 0]]],
    ['after a reset', [WRITE_ENABLE, [0x66], [0x99], [0x20, 0, 0, 0]]],
  ])('ignores an erase %s', (_, commands) => {
    const rig = flash();
    for (const command of commands) rig.command(command);
    expect(rig.bytes[5]).toBe(5);
  });

  it('wakes from power-down', () => {
    const rig = flash();
    rig.command([0xb9]);
    expect(rig.command([0x9f], 1)).toEqual([0]);
    rig.command([0xab]);
    expect(rig.command([0x9f], 1)).toEqual([0xef]);
  });

  it.each([
    ['the top 64 KB', [0x04], 0x1f0000, 0x1ef000],
    ['the bottom half', [0x34], 0x0ff000, 0x100000],
    ['the bottom 8 KB', [0x68], 0x001000, 0x002000],
    ['all but the top 64 KB', [0x04, 0x42], 0x1ef000, 0x1f0000],
  ])('can protect %s', (_, status, guarded, open) => {
    const rig = flash();
    rig.bytes.fill(0);
    rig.change([0x01, ...status]);
    for (const at of [guarded, open]) rig.change([0x20, at >> 16, (at >> 8) & 0xff, 0]);
    expect([rig.bytes[guarded], rig.bytes[open]]).toEqual([0, 0xff]);
  });

  it('forgets a volatile status without power, and keeps a stored one', () => {
    const rig = flash();
    rig.change([0x01, 0x04]);
    rig.command([0x50]);
    rig.command([0x01, 0x08]);
    expect(rig.status()).toBe(0x08);
    rig.machine.flash.powerCycle();
    expect(rig.status()).toBe(0x04);
  });

  it('goes back with a snapshot', () => {
    const rig = flash();
    rig.machine.flash.memory.changed(0, 256);
    const before = rig.machine.snapshot();
    rig.change([0x20, 0, 0, 0], 1);
    rig.machine.restore(before);
    expect([rig.bytes[5], rig.status()]).toEqual([5, 0]);
  });

  it.each([
    [0x5a, ['not-modelled']],
    [0x9f, []],
    [0xff, []],
  ])('answers command %i with the warnings %j', (opcode, ids) => {
    const rig = flash();
    rig.command([opcode], 4);
    expect(rig.warningIds()).toEqual(ids);
  });
});
