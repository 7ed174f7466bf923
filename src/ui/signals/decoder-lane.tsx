import type { ReactNode } from 'react';
import type { Annotation } from '../../debug/signals/decoders/annotation.ts';
import type { Decoder } from '../../debug/signals/decoders/decoding.ts';
import type { DecoderLane as Lane } from '../../workers/emulator/features/signals.ts';
import { type Scale, xOf } from './scale.ts';
import { zoomTo } from './store.ts';

const CHARACTER_PIXELS = 6.6;

export const nameDecoder = ({ kind, data }: Decoder): string => `${kind.toUpperCase()} on GP${data}`;

function Mark({ annotation, scale }: { readonly annotation: Annotation; readonly scale: Scale }): ReactNode {
  const { start, end, kind, texts } = annotation;
  const [left, right] = [Math.max(-4, xOf(scale, start)), Math.min(scale.width + 4, xOf(scale, end))];
  const point = start === end;
  const width = point ? 11 : Math.max(2, right - left - 1);
  // A start lies just before its byte and a stop just after, so each is drawn on its far side.
  const x = kind === 'start' ? left - width : left;
  return (
    <g
      className="annotation"
      data-kind={kind}
      onPointerDown={(event) => event.stopPropagation()}
      onClick={() => !point && zoomTo(start, end)}
    >
      <title>{texts[0]}</title>
      <rect x={x} y={3} width={width} height={16} rx={point ? 5.5 : 3} />
      <text x={x + width / 2} y={15}>
        {texts.find((text) => text.length * CHARACTER_PIXELS + 1 <= width)}
      </text>
    </g>
  );
}

interface LaneProps {
  readonly lane: Lane;
  readonly scale: Scale;
  onEdit(decoder: Decoder): void;
}

export function DecoderLane({ lane: { decoder, annotations }, scale, onEdit }: LaneProps): ReactNode {
  const name = nameDecoder(decoder);
  return (
    <div className="lane">
      <span className="lane-name">
        <button type="button" className="link lane-decoder" title="Change this decoder" onClick={() => onEdit(decoder)}>
          {name}
        </button>
      </span>
      <svg
        role="img"
        aria-label={`${name}: ${annotations.map(({ texts }) => texts[0]).join(', ') || 'nothing decoded'}`}
      >
        {/* Starts and stops are wider than their time, so they lie beneath the bytes. */}
        {annotations
          .toSorted((a, b) => Number(a.start !== a.end) - Number(b.start !== b.end))
          .map((annotation, n) => (
            <Mark key={n} annotation={annotation} scale={scale} />
          ))}
      </svg>
    </div>
  );
}
