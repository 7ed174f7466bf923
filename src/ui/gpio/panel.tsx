import { type ReactNode, useState } from 'react';
import { LED_PIN } from '../../board/nets.ts';
import { useTarget } from '../links/targets.ts';
import { PadPane } from './pad-pane.tsx';
import { PadTable } from './pad-table.tsx';
import './gpio.css';

export function GpioPanel(): ReactNode {
  const [selected, select] = useState(LED_PIN);
  useTarget('gpio', ({ pin }) => select(pin));
  return (
    <div className="gpio">
      <PadPane pin={selected} />
      <PadTable selected={selected} onSelect={select} />
    </div>
  );
}
