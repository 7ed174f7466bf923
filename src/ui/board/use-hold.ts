import { type DOMAttributes, type KeyboardEvent, useRef } from 'react';

/** A simulation that is slower than real time must still see a tap. */
const SHORTEST_PRESS_MS = 60;

export const HOLD_HINT = 'Shift keeps it down.';

const isPressKey = ({ key }: KeyboardEvent): boolean => key === ' ' || key === 'Enter';

/**
 * Handlers for a push button that is down for as long as the pointer, Space or Enter is. Letting go with Shift held
 * leaves it down until its next press, so that one pointer can hold several.
 */
export function useHold(press: (down: boolean) => void): DOMAttributes<Element> {
  const since = useRef<number | null>(null);
  const release = useRef<ReturnType<typeof setTimeout>>(undefined);
  const down = (): void => {
    clearTimeout(release.current);
    since.current = performance.now();
    press(true);
  };
  const up = ({ shiftKey }: { shiftKey: boolean }): void => {
    if (since.current !== null && !shiftKey)
      release.current = setTimeout(press, since.current + SHORTEST_PRESS_MS - performance.now(), false);
    since.current = null;
  };
  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      down();
    },
    onPointerUp: up,
    onPointerCancel: up,
    onKeyDown(event) {
      if (!isPressKey(event)) return;
      event.preventDefault();
      if (!event.repeat) down();
    },
    onKeyUp: (event) => isPressKey(event) && up(event),
    onBlur: () => up({ shiftKey: false }),
  };
}
