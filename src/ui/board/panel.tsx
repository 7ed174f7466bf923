import { Cable, Plus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { addPart } from '../../board/edits.ts';
import { PART_KINDS, type PartKindName } from '../../board/parts/catalogue.ts';
import { Button } from '../controls/button.tsx';
import { Menu, MenuItem } from '../controls/menu.tsx';
import { reportError } from '../notices/store.ts';
import { useProject } from '../project/store.ts';
import { changeBoard } from './change-board.ts';
import { Desk } from './desk.tsx';
import { PartDialog } from './part-dialog.tsx';
import type { PartViews } from './parts/types.ts';
import { WiresDialog } from './wires-dialog.tsx';
import './board.css';

/** The drawings of parts are fetched only for a board that has some. */
function usePartViews(needed: boolean): PartViews | null {
  const [views, setViews] = useState<PartViews | null>(null);
  useEffect(() => {
    if (!needed) return;
    import('./parts/views.ts').then(
      ({ PART_VIEWS }) => setViews(PART_VIEWS),
      (error: unknown) =>
        reportError('The drawings of the parts could not be downloaded', error, () => location.reload()),
    );
  }, [needed]);
  return views;
}

export function BoardPanel(): ReactNode {
  const board = useProject((project) => project.board);
  const views = usePartViews(board.parts.length > 0);
  const [editing, edit] = useState<string | null>(null);
  const [wiring, setWiring] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const edited = board.parts.find(({ id }) => id === editing);

  async function add(kind: PartKindName): Promise<void> {
    await changeBoard((latest) => addPart(latest, kind));
    requestAnimationFrame(() =>
      root.current?.querySelector('.part:last-child')?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    );
  }

  return (
    <div className="board" ref={root}>
      <Desk board={board} views={views} onEdit={edit} />
      <div className="board-tools">
        <Menu
          trigger={
            <Button look="quiet" icon={Plus} aria-label="Add a part">
              Part
            </Button>
          }
        >
          {(Object.keys(PART_KINDS) as PartKindName[]).map((kind) => (
            <MenuItem key={kind} onSelect={() => void add(kind)}>
              {PART_KINDS[kind].title}
            </MenuItem>
          ))}
        </Menu>
        <Button look="quiet" icon={Cable} onClick={() => setWiring(true)}>
          Wires
        </Button>
      </div>
      {edited && <PartDialog part={edited} onClose={() => edit(null)} />}
      {wiring && <WiresDialog board={board} onClose={() => setWiring(false)} />}
    </div>
  );
}
