import type { ReactNode } from 'react';
import { headerPinOf, ON_BOARD_USES } from '../../board/header.ts';
import { RegisterLink } from '../links/links.tsx';
import { useView } from '../machine/use-view.ts';
import { PadPath } from './pad-path.tsx';
import { Probe } from './probe.tsx';

/** One pad: its path, the reason for its state, and a probe to touch it with. */
export function PadPane({ pin: wanted }: { readonly pin: number }): ReactNode {
  const detail = useView('gpio.pad', wanted);
  if (!detail) return <div className="gpio-pane" />;
  const { pin, probe } = detail.report;
  const { text, register } = detail.explanation;
  const header = headerPinOf(pin);
  return (
    <div className="gpio-pane" role="group" aria-label={`Pad of GP${pin}`}>
      <div className="gpio-heading">
        <h2>GP{pin}</h2>
        <span className="muted truncate spacer">{header ? `header pin ${header}` : ON_BOARD_USES[pin].use}</span>
        <Probe key={pin} pin={pin} volts={probe} />
      </div>
      <PadPath {...detail} />
      <p className="gpio-reason">
        {text} <RegisterLink name={register} />
      </p>
    </div>
  );
}
