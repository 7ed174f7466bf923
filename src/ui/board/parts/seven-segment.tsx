import { SevenSegmentElement } from '@wokwi/elements/dist/esm/7segment-element.js';
import { SEGMENTS } from '../../../board/parts/seven-segment.ts';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

/** A segment that is on for less of the time than this is a ghost of multiplexing. */
const FAINTEST = 0.02;

export const SEVEN_SEGMENT_VIEW: PartViews['seven-segment'] = {
  size: () => ({ width: 100, height: 80 }),
  Drawing({ name, state: { segments } }) {
    const values = segments.map((brightness) => Number(brightness >= FAINTEST));
    const lit = SEGMENTS.filter((_, n) => values[n]).join(' ');
    return (
      <div role="img" aria-label={`${name}: ${lit || 'dark'}`}>
        <Wokwi
          element={SevenSegmentElement}
          zoom={0.95}
          set={{ values, pins: 'none', color: '#ff4136', offColor: '#2c2c2c' }}
        />
      </div>
    );
  },
};
