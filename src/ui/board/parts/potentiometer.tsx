import { PotentiometerElement } from '@wokwi/elements/dist/esm/potentiometer-element.js';
import { useState } from 'react';
import { SUPPLY_VOLTS } from '../../../sim/net.ts';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

const STEPS = 100;

export const POTENTIOMETER_VIEW: PartViews['potentiometer'] = {
  size: () => ({ width: 94, height: 100 }),
  Drawing: function Drawing({ name, state: { position }, work }) {
    // The machine answers a frame later, which would drop quick key presses.
    const [moved, move] = useState<{ from: number; to: number } | null>(null);
    const step = moved?.from === position ? moved.to : Math.round(position * STEPS);
    if (moved && moved.from !== position) move(null);
    const volts = `${(position * SUPPLY_VOLTS).toFixed(2)} V`;
    return (
      <>
        <Wokwi element={PotentiometerElement} zoom={0.8} set={{ max: STEPS, value: step }} />
        <input
          type="range"
          className="part-slider"
          aria-label={name}
          aria-valuetext={volts}
          max={STEPS}
          value={step}
          onChange={({ target: { valueAsNumber: to } }) => {
            move({ from: position, to });
            work('position', to / STEPS);
          }}
        />
        <span className="part-reading">{volts}</span>
      </>
    );
  },
};
