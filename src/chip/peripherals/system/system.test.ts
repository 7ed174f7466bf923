import { describe, expect, test } from 'vitest';
import { MICROSECOND as US } from '../../../sim/time.ts';
import { createRig } from '../../testing/rig.ts';

describe('resets', () => {
  test('a block in reset ignores writes, reads as 0, and warns', () => {
    const rig = createRig({ cold: true });
    rig.write('PWM.CH0_TOP', 5);
    expect([rig.read('PWM.CH0_TOP'), rig.warningIds()]).toEqual([0, ['peripheral-in-reset']]);
    rig.write('RESETS.RESET.PWM', 0);
    expect(rig.read('PWM.CH0_TOP')).toBe(0xffff);
  });

  test('a reset restores the registers of a released block', () => {
    const rig = createRig();
    rig.write('UART1.UARTIBRD', 9);
    for (const held of [1, 0]) rig.write('RESETS.RESET.UART1', held);
    expect([rig.read('UART1.UARTIBRD'), rig.warnings]).toEqual([0, []]);
  });

  test('a UART leaves reset only once clk_peri runs, and waiting for it warns', () => {
    const rig = createRig({ cold: true });
    rig.write('RESETS.RESET.UART0', 0);
    for (let poll = 0; poll < 200; poll++) expect(rig.read('RESETS.RESET_DONE.UART0')).toBe(0);
    expect(rig.warningIds()).toEqual(['clock-stopped']);
    rig.write('CLOCKS.CLK_PERI_CTRL.ENABLE', 1);
    expect(rig.read('RESETS.RESET_DONE.UART0')).toBe(1);
  });
});

describe('the watchdog', () => {
  function armed(load) {
    const rig = createRig();
    rig.write('WATCHDOG.SCRATCH3', 0xcafe);
    rig.write('PSM.WDSEL', 0x1fffc);
    rig.write('WATCHDOG.LOAD', load);
    rig.write('WATCHDOG.CTRL.ENABLE', 1);
    return rig;
  }

  test('counts down by two on each tick, and LOAD restarts it', () => {
    const rig = armed(1000);
    rig.run(100 * US);
    expect(rig.read('WATCHDOG.CTRL.TIME')).toBe(800);
    rig.write('WATCHDOG.LOAD', 1000);
    rig.run(499 * US);
    expect(rig.read('WATCHDOG.REASON')).toBe(0);
  });

  test('restarts the chosen stages, and keeps its scratch registers and the crystal', () => {
    const rig = armed(1000);
    rig.run(500 * US);
    const after = [
      'WATCHDOG.REASON',
      'WATCHDOG.SCRATCH3',
      'RESETS.RESET.PWM',
      'CLOCKS.CLK_SYS_CTRL',
      'XOSC.STATUS.STABLE',
    ];
    expect(after.map((name) => rig.peek(name))).toEqual([1, 0xcafe, 1, 0, 1]);
  });

  test('with no stage chosen it resets only the peripherals in RESETS.WDSEL', () => {
    const rig = createRig();
    rig.write('RESETS.WDSEL.PWM', 1);
    rig.write('WATCHDOG.CTRL.TRIGGER', 1);
    expect([rig.peek('WATCHDOG.REASON'), rig.peek('RESETS.RESET')]).toEqual([2, 1 << 14]);
  });

  test('the RUN pin clears the scratch registers, and is recorded', () => {
    const rig = armed(1000);
    rig.machine.apply({ kind: 'reset' });
    expect([rig.peek('WATCHDOG.SCRATCH3'), rig.peek('VREG_AND_CHIP_RESET.CHIP_RESET')]).toEqual([0, 1 << 16]);
  });
});

test('PSM switches a core off and on', () => {
  const rig = createRig();
  expect([rig.machine.cores[1].status, rig.read('PSM.DONE.PROC1')]).toEqual(['off', 0]);
  rig.write('PSM.FRCE_OFF.PROC1', 0);
  expect([rig.machine.cores[1].status, rig.read('PSM.DONE.PROC1')]).toEqual(['running', 1]);
});

test('the chip says that it is an RP2040 in silicon', () => {
  const rig = createRig();
  expect(['CHIP_ID.MANUFACTURER', 'CHIP_ID.PART', 'PLATFORM.ASIC'].map((name) => rig.read(`SYSINFO.${name}`))).toEqual([
    0x927, 2, 1,
  ]);
});

test('writing a read-only register warns, and writing its writable neighbour does not', () => {
  const rig = createRig();
  rig.write('SIO.GPIO_OUT', 1);
  expect(rig.warnings).toEqual([]);
  rig.write('SIO.GPIO_IN', 1);
  expect(rig.warningIds()).toEqual(['read-only-write']);
});

test.each(['BUSCTRL.PERFSEL0', 'SYSCFG.MEMPOWERDOWN', 'VREG_AND_CHIP_RESET.VREG', 'CLOCKS.WAKE_EN0', 'PSM.FRCE_OFF'])(
  '%s says when it is asked for what is not modelled',
  (name) => {
    const rig = createRig();
    rig.write(name, 2);
    expect(rig.warningIds()).toContain('not-modelled');
  },
);

test('the aliases flip, set and clear bits, and a narrow write is copied across the word', () => {
  const rig = createRig();
  const scratch = 0x4005800c;
  const after = (alias, value, size = 4) => {
    rig.machine.apply({ kind: 'poke', address: scratch + alias, value, size });
    return rig.read('WATCHDOG.SCRATCH0');
  };
  expect([after(0, 0x0f), after(0x1000, 0x3c), after(0x2000, 0x80), after(0x3000, 0x03)]).toEqual([
    0x0f, 0x33, 0xb3, 0xb0,
  ]);
  expect([after(1, 0xa5, 1), after(2, 0xf00d, 2)]).toEqual([0xa5a5a5a5, 0xf00df00d]);
});
