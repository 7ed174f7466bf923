import { type ComponentProps, type ReactNode, type RefObject, useEffect, useRef } from 'react';

const FLASH_MS = 700;
const stillness = matchMedia('(prefers-reduced-motion: reduce)');

/** Give the result to an element as its `ref`, and it flashes when `value` changes. */
export function useFlash<Target extends Element>(value: unknown): RefObject<Target | null> {
  const element = useRef<Target>(null);
  const last = useRef({ value, changedAt: -Infinity });
  useEffect(() => {
    const previous = last.current;
    if (Object.is(value, previous.value)) return;
    last.current = { value, changedAt: performance.now() };
    // A value that never rests would be a strobe, and the first value is not a change.
    const restless = last.current.changedAt - previous.changedAt < FLASH_MS / 4;
    if (restless || previous.value === undefined || value === undefined || stillness.matches) return;
    element.current?.animate([{ backgroundColor: 'var(--changed)', color: 'var(--text)', offset: 0 }], {
      duration: FLASH_MS,
      easing: 'ease-in',
    });
  }, [value]);
  return element;
}

/** A value in the monospace face that flashes when it changes. It shows `value` unless it has children. */
export function Flash({
  value,
  className = '',
  children,
  ...rest
}: ComponentProps<'span'> & { readonly value: string | number | boolean | undefined }): ReactNode {
  return (
    <span ref={useFlash(value)} className={`flash mono ${className}`} {...rest}>
      {children ?? value}
    </span>
  );
}
