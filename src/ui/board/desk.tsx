import type { ReactNode } from 'react';
import { optionsOf, type PartKindName } from '../../board/parts/catalogue.ts';
import type { BoardSpec, PartSpec } from '../../formats/board.ts';
import { useSize } from './use-size.ts';
import { arrange } from './arrange.ts';
import { PartCard } from './part-card.tsx';
import type { PartView, PartViews } from './parts/types.ts';
import { PicoBody } from './pico-body.tsx';
import { PicoFace } from './pico.tsx';
import { useWireDrag } from './use-wire-drag.ts';

/** Below this the pins' names cannot be read, so the desk scrolls. */
const SMALLEST_SCALE = 0.72;
const LARGEST_SCALE = 2.4;
const SCROLLBAR = 12;

interface DeskProps {
  readonly board: BoardSpec;
  /** Null until they have been fetched. */
  readonly views: PartViews | null;
  onEdit(id: string): void;
}

/** The Pico with its parts and wires, scaled to fit. */
export function Desk({ board, views, onEdit }: DeskProps): ReactNode {
  const [ref, room] = useSize();
  const [dragHandlers, drag] = useWireDrag();
  const viewOf = ({ kind }: PartSpec): PartView => views![kind as PartKindName] as PartView;
  const { x, y, width, height, cards, wires } = arrange(views ? board : { ...board, parts: [] }, (part) => {
    const options = optionsOf(part);
    return viewOf(part).size(options);
  });
  const scrolls = room.width < width * SMALLEST_SCALE;
  const fit = Math.min(room.width / width, (room.height - (scrolls ? SCROLLBAR : 0)) / height, LARGEST_SCALE);
  const scale = Math.max(SMALLEST_SCALE, fit);

  return (
    <div className="desk-frame" ref={ref}>
      <div className="desk-scroller">
        <div className="desk" style={{ width: width * scale, height: height * scale }}>
          <div className="desk-cards" style={{ transform: `scale(${scale}) translate(${-x}px, ${-y}px)` }}>
            {cards.map((card) => (
              <PartCard key={card.part.id + card.part.kind} card={card} view={viewOf(card.part)} onEdit={onEdit} />
            ))}
          </div>
          <svg role="group" aria-label="Pico" viewBox={`${x} ${y} ${width} ${height}`} {...dragHandlers}>
            <PicoBody />
            {wires.map(({ path, colour }, n) => (
              <path key={n} className="desk-wire" d={path} stroke={colour} />
            ))}
            {cards.flatMap(({ part, terminals }) =>
              terminals.map(({ name, label, pin, colour, ...at }) => (
                <g
                  key={`${part.id}.${name}`}
                  className="desk-terminal"
                  data-part={part.id}
                  data-terminal={name}
                  aria-hidden
                >
                  <title>{`${label}: ${pin === undefined ? 'not connected' : `GP${pin}`}. Drag it to a pin.`}</title>
                  <circle cx={at.x} cy={at.y} r={6} fill="transparent" />
                  <circle
                    cx={at.x}
                    cy={at.y}
                    r={3.4}
                    fill={colour}
                    stroke={pin === undefined ? 'var(--danger)' : colour}
                  />
                </g>
              )),
            )}
            <PicoFace />
            {drag && (
              <path className="desk-wire in-hand" d={`M${drag.from.x} ${drag.from.y}L${drag.to.x} ${drag.to.y}`} />
            )}
          </svg>
        </div>
      </div>
    </div>
  );
}
