import { ServoElement } from '@wokwi/elements/dist/esm/servo-element.js';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

export const SERVO_VIEW: PartViews['servo'] = {
  size: () => ({ width: 102, height: 86 }),
  Drawing: ({ state: { degrees, pulseMicroseconds } }) => (
    <>
      <Wokwi element={ServoElement} zoom={0.6} set={{ angle: degrees, hornColor: '#aab4b9' }} />
      <span className="part-reading">
        {Math.round(degrees)}° · {pulseMicroseconds > 0 ? `${(pulseMicroseconds / 1000).toFixed(2)} ms` : 'no pulse'}
      </span>
    </>
  ),
};
