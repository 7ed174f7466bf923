import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

/** Give the ref to an element, and the number follows its width in pixels. It keeps its value while hidden. */
export function useWidth<Target extends HTMLElement>(): [RefObject<Target | null>, number] {
  const element = useRef<Target>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const target = element.current!;
    const measure = (): void => setWidth((before) => target.offsetWidth || before);
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, width];
}
