import type { ReactNode } from 'react';
import type { Status } from '../../workers/emulator/features/control.ts';
import { Select } from '../controls/choices.tsx';
import { formatTime } from '../controls/numbers.ts';
import { setSpeed, useSpeed, useStatus } from '../machine/status.ts';
import { useView } from '../machine/use-view.ts';

const SPEEDS = [
  { value: 1e-8, label: '10 ns a second' },
  { value: 1e-7, label: '100 ns a second' },
  { value: 1e-6, label: '1 µs a second' },
  { value: 1e-5, label: '10 µs a second' },
  { value: 1e-4, label: '100 µs a second' },
  { value: 1e-3, label: '1 ms a second' },
  { value: 0.01, label: '100× slower' },
  { value: 0.1, label: '10× slower' },
  { value: 1, label: 'Real time' },
  { value: 10, label: '10× faster' },
  { value: Infinity, label: 'Unlimited' },
];

function describe({ state, busy, program, cores, exitCode }: Status): { text: string; tone: string } {
  if (busy) return { text: 'Seeking', tone: 'accent' };
  if (state === 'paused') return { text: 'Paused', tone: 'warning' };
  if (cores.includes('lockup')) return { text: 'Locked up', tone: 'danger' };
  if (cores[0] === 'breakpoint') return { text: 'At a breakpoint', tone: 'warning' };
  if (exitCode !== null) return { text: exitCode === 0 ? 'Finished' : `Finished with ${exitCode}`, tone: '' };
  return program === null ? { text: 'No program', tone: '' } : { text: 'Running', tone: 'accent' };
}

function formatFactor(factor: number): string {
  if (factor >= 10) return `${Math.round(factor)}×`;
  if (factor >= 0.95) return `${factor.toFixed(1)}×`;
  if (factor >= 0.05) return `${factor.toFixed(2)}×`;
  const slower = Number((1 / factor).toPrecision(2));
  return slower < 1e4 ? `${slower.toLocaleString('en')}× slower` : `${factor.toExponential(0)}×`;
}

/** The machine's state, its time, and the speed achieved and asked for. */
export function Clock(): ReactNode {
  const status = useStatus();
  const speed = useSpeed();
  const { text, tone } = describe(status);
  return (
    <>
      <span className={`badge ${tone}`} role="status" aria-label="State" title={status.program ?? undefined}>
        {text}
      </span>
      <Time decimals={status.state === 'paused' || speed < 1e-4 ? 9 : speed < 0.1 ? 6 : 3} />
      <Select className="toolbar-speed" label="Speed" value={speed} choices={SPEEDS} onChange={setSpeed} />
    </>
  );
}

function Time({ decimals }: { readonly decimals: 3 | 6 | 9 }): ReactNode {
  const { time = 0, factor = null } = useView('control.clock') ?? {};
  return (
    <span className="toolbar-time mono">
      <span role="timer" aria-label="Simulated time" title="Simulated time since power-on">
        {formatTime(time, decimals)}
      </span>
      {factor !== null && (
        <span className="muted" title="The speed achieved, against a real Pico">
          {` · ${formatFactor(factor)}`}
        </span>
      )}
    </span>
  );
}
