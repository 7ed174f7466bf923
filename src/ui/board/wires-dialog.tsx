import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { addWire, removeWire } from '../../board/edits.ts';
import type { BoardSpec } from '../../formats/board.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { messageOf } from '../notices/store.ts';
import { changeBoard } from './change-board.ts';
import { HEADER_CHOICES } from './pin-choices.ts';

export function WiresDialog({ board, onClose }: { readonly board: BoardSpec; onClose(): void }): ReactNode {
  const [[from, to], setEnds] = useState([2, 3]);
  const [refusal, refuse] = useState('');
  const add = (): void => {
    try {
      addWire(board, from, to);
      refuse('');
      void changeBoard((latest) => addWire(latest, from, to));
    } catch (error) {
      refuse(messageOf(error));
    }
  };
  return (
    <Dialog title="Jumper wires" onClose={onClose}>
      <p className="muted">
        A jumper joins two pins, so that the Pico can talk to itself. You can also drag from one pin to another.
        Changing a wire starts the program again.
      </p>
      <div className="wire-row">
        <Select label="From" value={from} choices={HEADER_CHOICES} onChange={(pin) => setEnds([pin, to])} />
        to
        <Select label="To" value={to} choices={HEADER_CHOICES} onChange={(pin) => setEnds([from, pin])} />
        <Button onClick={add}>Add wire</Button>
      </div>
      {refusal && (
        <p className="input-error" role="alert">
          {refusal}
        </p>
      )}
      {board.wires.length > 0 && (
        <ul className="wire-list" aria-label="Wires">
          {board.wires.map(([a, b], n) => (
            <li key={n} className="wire-row mono">
              GP{a} to GP{b}
              <IconButton
                icon={Trash2}
                label={`Remove the wire from GP${a} to GP${b}`}
                onClick={() => void changeBoard((latest) => removeWire(latest, a, b))}
              />
            </li>
          ))}
        </ul>
      )}
      <div className="dialog-actions">
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
