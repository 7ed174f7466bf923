import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { optionsOf } from '../../board/parts/catalogue.ts';
import { applyInput } from '../machine/connection.ts';
import { useView } from '../machine/use-view.ts';
import type { Card } from './arrange.ts';
import type { PartView } from './parts/types.ts';

interface CardProps {
  readonly card: Card;
  readonly view: PartView;
  onEdit(id: string): void;
}

export function PartCard({ card: { part, x, y, width, height }, view, onEdit }: CardProps): ReactNode {
  const { id, kind } = part;
  const seen = useView('board.part', id, kind);
  const options = optionsOf(part);
  const work = (control: string, value: number): void => void applyInput({ kind: 'part', id, control, value });
  return (
    <div className="part" role="group" aria-label={id} style={{ left: x, top: y, width, height }}>
      <div className="part-drawing" style={view.size(options)}>
        {seen && <view.Drawing name={id} state={seen.state} options={options} work={work} />}
      </div>
      <button
        type="button"
        className="part-name"
        aria-label={`Set up ${id}`}
        title={`Set up ${id}`}
        onClick={() => onEdit(id)}
      >
        <span className="truncate">{id}</span>
        <Settings2 aria-hidden />
      </button>
    </div>
  );
}
