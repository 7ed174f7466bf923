import { type DOMAttributes, type PointerEvent, useState } from 'react';
import { addWire, connect } from '../../board/edits.ts';
import { changeBoard } from './change-board.ts';
import type { Point } from './geometry.ts';

const ENDS = '[data-pin], [data-terminal]';
const LEAST_DRAG = 8;

interface Drag {
  /** The data attributes of the pin or terminal where it began. */
  readonly source: DOMStringMap;
  readonly from: Point;
  readonly to: Point;
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>): Point {
  return new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
}

const endAt = (element: Element | null): DOMStringMap | undefined => element?.closest<SVGElement>(ENDS)?.dataset;
const hasMoved = ({ from, to }: Drag): boolean => Math.hypot(to.x - from.x, to.y - from.y) > LEAST_DRAG;

function join(a: DOMStringMap, b: DOMStringMap): void {
  const [pin, other] = a.pin ? [Number(a.pin), b] : [Number(b.pin), a];
  if (a.pin === b.pin) return;
  void changeBoard((board) =>
    other.pin ? addWire(board, pin, Number(other.pin)) : connect(board, other.part!, other.terminal!, pin),
  );
}

/** Dragging from pin to pin adds a jumper, and from a terminal to a pin connects it. Also gives the wire in hand. */
export function useWireDrag(): [DOMAttributes<SVGSVGElement>, Drag | null] {
  const [drag, setDrag] = useState<Drag | null>(null);
  const handlers: DOMAttributes<SVGSVGElement> = {
    onPointerDown(event) {
      const source = endAt(event.target as Element);
      if (source && event.button === 0) setDrag({ source, from: pointOf(event), to: pointOf(event) });
    },
    onPointerMove(event) {
      if (!drag) return;
      // Not sooner, or a click would never reach its pin.
      if (hasMoved(drag)) event.currentTarget.setPointerCapture(event.pointerId);
      setDrag(event.buttons === 0 ? null : { ...drag, to: pointOf(event) });
    },
    onPointerUp({ clientX, clientY }) {
      const target = endAt(document.elementFromPoint(clientX, clientY));
      if (drag && target && hasMoved(drag)) join(drag.source, target);
      setDrag(null);
    },
    onPointerCancel: () => setDrag(null),
  };
  return [handlers, drag && hasMoved(drag) ? drag : null];
}
