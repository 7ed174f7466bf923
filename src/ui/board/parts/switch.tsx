import { SlideSwitchElement } from '@wokwi/elements/dist/esm/slide-switch-element.js';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

export const SWITCH_VIEW: PartViews['switch'] = {
  size: () => ({ width: 56, height: 62 }),
  Drawing: ({ name, state: { on }, work }) => (
    <>
      <button
        type="button"
        className="part-control"
        role="switch"
        aria-label={name}
        aria-checked={on}
        onClick={() => work('on', Number(!on))}
      >
        <Wokwi element={SlideSwitchElement} zoom={1.3} set={{ value: Number(on) }} />
      </button>
      <span className="part-reading">{on ? '3V3' : 'GND'}</span>
    </>
  ),
};
