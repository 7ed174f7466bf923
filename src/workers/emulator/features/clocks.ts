// Every clock, with what it is made from.
import type { ClockName, GeneratorName } from '../../../chip/peripherals/clocks/clocks.ts';
import type { Session } from '../session.ts';

const GENERATORS: readonly GeneratorName[] = [
  'ref',
  'sys',
  'peri',
  'usb',
  'adc',
  'rtc',
  'gpout0',
  'gpout1',
  'gpout2',
  'gpout3',
];

export type ClockId = ClockName | 'tick';

export interface ClockReport {
  readonly id: ClockId;
  /** Null for an oscillator, and for a generator set to a pin or to a reserved choice. */
  readonly source: ClockId | null;
  readonly hz: number;
  readonly enabled: boolean;
  readonly multiplier: number;
  readonly divisors: readonly number[];
}

export interface Clocks {
  readonly views: { tree(): ClockReport[] };
}

export function createClocks({ machine: { chip } }: Session): Clocks {
  const { clocks, clockTree, tick } = chip;
  const field = (block: string, register: string, name: string): number =>
    chip.device(block).field(register, name).value;
  const plain = { multiplier: 1, divisors: [] };

  function oscillator(id: 'xosc' | 'rosc'): ClockReport {
    const { hz } = clocks[id];
    return { ...plain, id, source: null, hz, enabled: hz > 0 };
  }

  function pll(id: 'pll_sys' | 'pll_usb'): ClockReport {
    const base = { ...plain, id, source: 'xosc', hz: clocks[id].hz } as const;
    if (field(id, 'CS', 'BYPASS')) return { ...base, enabled: true };
    return {
      ...base,
      enabled: !['PD', 'VCOPD', 'POSTDIVPD'].some((name) => field(id, 'PWR', name)),
      multiplier: field(id, 'FBDIV_INT', 'FBDIV_INT'),
      divisors: [field(id, 'CS', 'REFDIV'), field(id, 'PRIM', 'POSTDIV1'), field(id, 'PRIM', 'POSTDIV2')],
    };
  }

  function generator(id: GeneratorName): ClockReport {
    const { source, divisor, enabled } = clockTree.setting(id);
    const known = source === 'gpin0' || source === 'gpin1' ? null : source;
    return { ...plain, id, source: known, hz: clocks[id].hz, enabled, divisors: [divisor] };
  }

  const ticker = (): ClockReport => ({
    ...plain,
    id: 'tick',
    source: 'ref',
    hz: tick.hz,
    enabled: field('WATCHDOG', 'TICK', 'ENABLE') === 1,
    divisors: [field('WATCHDOG', 'TICK', 'CYCLES')],
  });

  return {
    views: {
      tree: () => [
        oscillator('xosc'),
        oscillator('rosc'),
        pll('pll_sys'),
        pll('pll_usb'),
        ...GENERATORS.map(generator),
        ticker(),
      ],
    },
  };
}
