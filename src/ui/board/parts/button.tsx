import { PushbuttonElement } from '@wokwi/elements/dist/esm/pushbutton-element.js';
import { HOLD_HINT, useHold } from '../use-hold.ts';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

export const BUTTON_VIEW: PartViews['button'] = {
  size: () => ({ width: 56, height: 44 }),
  Drawing: function Drawing({ name, state: { pressed }, work }) {
    const handlers = useHold((down) => work('pressed', Number(down)));
    return (
      <button
        type="button"
        className="part-control"
        aria-label={name}
        aria-pressed={pressed}
        title={HOLD_HINT}
        {...handlers}
      >
        <Wokwi element={PushbuttonElement} zoom={0.82} set={{ color: pressed ? '#123f73' : '#2f7fd8', pressed }} />
      </button>
    );
  },
};
