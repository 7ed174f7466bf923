import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';

interface WokwiProps<Drawn> {
  readonly element: new () => Drawn;
  readonly set: Partial<NoInfer<Drawn>>;
  readonly zoom?: number;
}

/** One of Wokwi's elements as a picture only. The view around it supplies the name, the focus and the input. */
export function Wokwi<Drawn extends HTMLElement>({ element, set, zoom = 1 }: WokwiProps<Drawn>): ReactNode {
  const host = useRef<HTMLSpanElement>(null);
  const [drawn] = useState(() => new element());
  useLayoutEffect(() => host.current?.replaceChildren(drawn), [drawn]);
  useLayoutEffect(() => void Object.assign(drawn, set));
  return <span ref={host} className="part-picture" style={{ zoom }} inert aria-hidden />;
}
