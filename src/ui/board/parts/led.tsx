import { LEDElement } from '@wokwi/elements/dist/esm/led-element.js';
import { describeBrightness } from '../brightness.ts';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

export const LED_VIEW: PartViews['led'] = {
  size: () => ({ width: 48, height: 58 }),
  Drawing: ({ name, state: { brightness }, options }) => (
    <div role="img" aria-label={`${name}: ${describeBrightness(brightness)}`}>
      <Wokwi
        element={LEDElement}
        zoom={1.15}
        set={{ color: String(options.colour), value: brightness > 0, brightness }}
      />
    </div>
  ),
};
