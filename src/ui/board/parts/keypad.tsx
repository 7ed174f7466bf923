import type { ReactNode } from 'react';
import { KEYS } from '../../../board/parts/keypad.ts';
import { HOLD_HINT, useHold } from '../use-hold.ts';
import type { PartViews } from './types.ts';

function Key({ label, pressed, press }: { label: string; pressed: boolean; press(down: boolean): void }): ReactNode {
  return (
    <button type="button" className="part-control" aria-pressed={pressed} {...useHold(press)}>
      {label}
    </button>
  );
}

export const KEYPAD_VIEW: PartViews['keypad'] = {
  size: () => ({ width: 98, height: 120 }),
  Drawing: ({ state: { pressed }, work }) => (
    <div className="part-keypad" title={HOLD_HINT}>
      {KEYS.map((key) => (
        <Key key={key} label={key} pressed={pressed.includes(key)} press={(down) => work(key, Number(down))} />
      ))}
    </div>
  ),
};
