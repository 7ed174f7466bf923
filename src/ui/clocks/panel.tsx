import type { ReactNode } from 'react';
import type { ClockId, ClockReport } from '../../workers/emulator/features/clocks.ts';
import { Flash } from '../controls/flash.tsx';
import { formatHz } from '../controls/numbers.ts';
import { RegisterLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';
import './clocks.css';

interface About {
  readonly name: string;
  readonly use: string;
  readonly register: string;
}

const generator = (id: string, use: string): About => ({
  name: `clk_${id}`,
  use,
  register: `CLOCKS.CLK_${id.toUpperCase()}_CTRL`,
});

const ABOUT: Readonly<Record<ClockId, About>> = {
  xosc: { name: 'XOSC', use: 'the crystal', register: 'XOSC.CTRL' },
  rosc: { name: 'ROSC', use: 'the ring oscillator', register: 'ROSC.CTRL' },
  pll_sys: { name: 'PLL_SYS', use: '', register: 'PLL_SYS.PWR' },
  pll_usb: { name: 'PLL_USB', use: '', register: 'PLL_USB.PWR' },
  ref: generator('ref', 'the reference'),
  sys: generator('sys', 'cores, DMA, PIO, PWM, I2C'),
  peri: generator('peri', 'UART and SPI'),
  usb: generator('usb', 'USB'),
  adc: generator('adc', 'ADC'),
  rtc: generator('rtc', 'real-time clock'),
  gpout0: generator('gpout0', 'out on GP21'),
  gpout1: generator('gpout1', 'out on GP23'),
  gpout2: generator('gpout2', 'out on GP24'),
  gpout3: generator('gpout3', 'out on GP25'),
  tick: { name: 'tick', use: 'timer and watchdog', register: 'WATCHDOG.TICK' },
};

/** As `× 125 ÷ 6 ÷ 2`. */
function arithmetic({ multiplier, divisors }: ClockReport): string {
  const divisions = divisors.filter((divisor) => divisor !== 1).map((divisor) => `÷ ${Number(divisor.toFixed(3))}`);
  return [...(multiplier === 1 ? [] : [`× ${multiplier}`]), ...divisions].join(' ');
}

/** Each clock stands under the one that it is made from. */
export function ClocksPanel(): ReactNode {
  const clocks = useSlowView('clocks.tree');
  if (!clocks) return null;
  // A clock that is off would only clutter the tree, unless one that is on hangs from it.
  const needed = (clock: ClockReport): boolean =>
    clock.enabled || clocks.some((other) => other.source === clock.id && needed(other));
  const off = clocks.filter((clock) => !needed(clock));
  return (
    <div className="panel-body clocks">
      <Branches clocks={clocks.filter(needed)} source={null} />
      {off.length > 0 && (
        <>
          <h2 className="section-title">Switched off</h2>
          <p className="clocks-off">
            {off.map(({ id }) => (
              <RegisterLink key={id} name={ABOUT[id].register}>
                {ABOUT[id].name}
              </RegisterLink>
            ))}
          </p>
        </>
      )}
    </div>
  );
}

function Branches({ clocks, source }: { clocks: readonly ClockReport[]; source: ClockId | null }): ReactNode {
  const branches = clocks.filter((clock) => clock.source === source);
  if (branches.length === 0) return null;
  return (
    <ul>
      {branches.map((clock) => {
        const { name, use, register } = ABOUT[clock.id];
        return (
          <li key={clock.id}>
            <div className="clock" role="group" aria-label={name}>
              <RegisterLink name={register}>{name}</RegisterLink>
              <span className="muted truncate spacer">{use}</span>
              <span className="mono muted">{clock.enabled && arithmetic(clock)}</span>
              <Flash className={clock.hz > 0 ? 'clock-rate' : 'clock-rate stopped'} value={clock.hz}>
                {clock.hz > 0 ? formatHz(clock.hz) : clock.enabled ? 'stopped' : 'off'}
              </Flash>
            </div>
            <Branches clocks={clocks} source={clock.id} />
          </li>
        );
      })}
    </ul>
  );
}
