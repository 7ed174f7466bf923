// The ten clock generators, each a choice of source and a divider, and the rescue of a stopped system clock.
//
// Not modelled: glitches, phase and nudge, the jitter of a fractional divider, and running from a clock on a pin.
import { CLOCKS } from '../../../registers/rp2040/clocks.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import { interruptStatus } from '../../../sim/interrupt-status.ts';
import type { Line } from '../../../sim/line.ts';
import type { Register } from '../../../sim/register.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Oscillator } from './oscillator.ts';

/** Each comes after those that it can take as its source. */
const GENERATORS = ['ref', 'sys', 'peri', 'usb', 'adc', 'rtc', 'gpout0', 'gpout1', 'gpout2', 'gpout3'] as const;

export type GeneratorName = (typeof GENERATORS)[number];
export type ClockName = GeneratorName | 'xosc' | 'rosc' | 'pll_sys' | 'pll_usb';
export type SourceName = ClockName | 'gpin0' | 'gpin1';

export interface ClocksWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly xosc: Oscillator;
  readonly rosc: Oscillator;
  readonly pllSys: Clock;
  readonly pllUsb: Clock;
  readonly irq: Line;
  readonly warn: Warn;
}

export interface ClockTree {
  readonly device: Device;
  readonly clocks: Readonly<Record<ClockName, Clock>>;
  /** How a generator is set now. The source is null for a reserved choice. */
  setting(name: GeneratorName): { source: SourceName | null; divisor: number; enabled: boolean };
}

/** The clock that a field's named value stands for, such as `clksrc_pll_sys` or `rosc_clksrc_ph`. */
export function sourceIn(register: Register, field: string): SourceName | 'aux' | null {
  const { value } = register.field(field);
  const name = register.def.fields
    .find((def) => def.name === field)
    ?.values.find((named) => named.value === value)?.name;
  if (name === undefined || name === 'NULL') return null;
  if (name.endsWith('_aux')) return 'aux';
  return name.replace(/^(clksrc|clk)_|_clksrc.*/g, '') as SourceName;
}

export function createClocks({ arena, scheduler, xosc, rosc, pllSys, pllUsb, irq, warn }: ClocksWiring): ClockTree {
  const device = new Device(arena, CLOCKS);
  const roots = { xosc: xosc.output, rosc: rosc.output, pll_sys: pllSys, pll_usb: pllUsb };
  const generated = Object.fromEntries(GENERATORS.map((name) => [name, new Clock(arena, scheduler)]));
  const clocks = { ...roots, ...generated } as Record<ClockName, Clock>;
  const registerOf = (name: GeneratorName, suffix: string): Register =>
    device.register(`CLK_${name.toUpperCase()}_${suffix}`);

  const rescue = device.register('CLK_SYS_RESUS_CTRL');
  const [timeout, armed, forced, cleared] = ['TIMEOUT', 'ENABLE', 'FRCE', 'CLEAR'].map((name) => rescue.field(name));
  const rescued = device.field('CLK_SYS_RESUS_STATUS', 'RESUSSED');
  device.register('INTR').computed(() => rescued.value);
  const updateInterrupt = interruptStatus(device, (status) => irq.set(status !== 0));
  const silence = clocks.ref.event(() => {
    rescued.on = true;
    update();
  });

  const setting: ClockTree['setting'] = (name) => {
    if (name === 'sys' && rescued.on) return { source: 'ref', divisor: 1, enabled: true };
    const control = registerOf(name, 'CTRL');
    const glitchless = name === 'ref' || name === 'sys';
    const main = glitchless ? sourceIn(control, 'SRC') : 'aux';
    const source = (main === 'aux' ? sourceIn(control, 'AUXSRC') : main) as SourceName | null;
    const divider = registerOf(name, 'DIV');
    const whole = divider.field('INT');
    const divisor = name === 'peri' ? 1 : whole.on ? divider.value / 256 : (whole.mask >>> whole.lsb) + 1;
    return { source, divisor, enabled: glitchless || (control.field('ENABLE').on && !control.field('KILL').on) };
  };

  function generate(name: GeneratorName): void {
    const { source, divisor, enabled } = setting(name);
    if (!enabled || source === null) return clocks[name].setHz(0);
    if (source !== 'gpin0' && source !== 'gpin1') return clocks[name].setHz(clocks[source].hz / divisor);
    warn({
      id: 'not-modelled',
      message: `clk_${name} is set to run from a clock on a pin, which Picopoke does not model, so it is stopped.`,
      fix: 'Choose an oscillator or a PLL as its source.',
      register: `CLOCKS.${registerOf(name, 'CTRL').def.name}`,
    });
    clocks[name].setHz(0);
  }

  function update(): void {
    const wasRunning = clocks.sys.hz > 0;
    if (cleared.on) rescued.on = false;
    else if (forced.on) rescued.on = true;
    GENERATORS.forEach(generate);
    const tooSlow = clocks.sys.hz * Math.max(timeout.value, 1) < clocks.ref.hz;
    if (!armed.on || rescued.on || !tooSlow) silence.cancel();
    else if (!silence.pending) silence.after(timeout.value + 1);
    updateInterrupt();
    if (wasRunning && clocks.sys.hz === 0 && !silence.pending && !xosc.dormant && !rosc.dormant) warnOfStop();
  }

  function warnOfStop(): void {
    const name = setting('sys').source === 'ref' ? 'ref' : 'sys';
    warn({
      id: 'clock-stopped',
      message: `The system clock has stopped, and both cores with it: clk_${name} comes from ${setting(name).source ?? 'a reserved source'}, which is not running.`,
      fix: 'Start a source before you switch to it, and switch away from a source before you stop it.',
      register: `CLOCKS.${registerOf(name, 'CTRL').def.name}`,
    });
  }

  for (const name of GENERATORS) for (const suffix of ['CTRL', 'DIV']) registerOf(name, suffix).onWrite(update);
  for (const name of ['ref', 'sys'] as const) {
    const choice = registerOf(name, 'CTRL').field('SRC');
    registerOf(name, 'SELECTED').computed(() => (clocks[name].hz > 0 ? 1 << choice.value : 0));
  }
  rescue.onWrite(update);
  for (const root of Object.values(roots)) root.onChange(update);
  device.onReset(update);
  return { device, clocks, setting };
}
