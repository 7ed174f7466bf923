import { createMachine } from '../../board/machine.ts';
import { pokeRegister } from '../../debug/register-access.ts';
import type { PartSpec } from '../../formats/board.ts';
import { findRegister } from '../../registers/lookup.ts';
import type { Warning } from '../../sim/warning.ts';
import type { Engine } from '../cpu/types.ts';
import type { IrqName } from '../interrupts.ts';

export interface RigOptions {
  wires?: [number, number][];
  parts?: PartSpec[];
  engine?: Engine;
  /** Leaves the clocks and resets as they are at power-on. */
  cold?: boolean;
}

/** A machine with both cores held, for testing a block through its registers. Names are `BLOCK.REGISTER[.FIELD]`. */
export function createRig({ wires = [], parts = [], engine, cold = false }: RigOptions = {}) {
  const machine = createMachine({ board: { wires, parts }, engine });
  const warnings: Warning[] = [];
  const serial: number[] = [];
  machine.onWarning((warning) => warnings.push(warning));
  machine.onSerial((byte) => serial.push(byte));

  const pick = (name: string, word: number) => {
    const { field } = findRegister(name);
    return field ? (word & field.mask) >>> field.lsb : word;
  };
  const poke = (name: string, alias: number, value: number) =>
    void machine.apply({ kind: 'poke', address: findRegister(name).address + alias, value: value >>> 0 });

  const rig = {
    machine,
    warnings,
    warningIds: () => [...new Set(warnings.map(({ id }) => id))],
    serial: () => String.fromCharCode(...serial),
    peek: (name: string, core = 0) => pick(name, machine.peek(findRegister(name).address, 4, core)),
    read: (name: string, core = 0) =>
      pick(name, machine.apply({ kind: 'read', address: findRegister(name).address, core })!),
    write: (name: string, value: number, core = 0) => pokeRegister(machine, findRegister(name), value, core),
    set: (name: string, bits: number) => poke(name, 0x2000, bits),
    clear: (name: string, bits: number) => poke(name, 0x3000, bits),
    route: (pin: number, pinFunction: number) => poke(`IO_BANK0.GPIO${pin}_CTRL`, 0, pinFunction),
    run: (nanoseconds: number) => machine.runFor(nanoseconds),
    cycles: (count: number) => machine.runUntil(machine.chip.clocks.sys.timeOf(machine.chip.clocks.sys.cycles + count)),
    irq: (name: IrqName, core = 0) => machine.chip.signals.irq(name, core).high,
  };

  rig.write('PSM.FRCE_OFF', 0b11 << 15);
  if (cold) return rig;
  rig.write('XOSC.STARTUP', 0);
  rig.write('XOSC.CTRL', 0xfabaa0);
  rig.clear('RESETS.RESET', 0x1ffffff);
  for (const [pll, multiplier, dividers] of [
    ['PLL_SYS', 125, 0x62000],
    ['PLL_USB', 100, 0x55000],
  ] as const) {
    rig.write(`${pll}.FBDIV_INT`, multiplier);
    rig.write(`${pll}.PRIM`, dividers);
    rig.write(`${pll}.PWR`, 4);
  }
  rig.write('CLOCKS.CLK_REF_CTRL', 2);
  rig.write('CLOCKS.CLK_SYS_CTRL', 1);
  rig.write('CLOCKS.CLK_RTC_DIV', 1024 << 8);
  for (const clock of ['PERI', 'USB', 'ADC', 'RTC']) rig.write(`CLOCKS.CLK_${clock}_CTRL`, 1 << 11);
  rig.write('WATCHDOG.TICK', (1 << 9) | 12);
  return rig;
}

export type Rig = ReturnType<typeof createRig>;
