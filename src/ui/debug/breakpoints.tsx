import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { showDialog } from '../app/dialogs.tsx';
import { Button, IconButton } from '../controls/button.tsx';
import { ValueInput } from '../controls/value-input.tsx';
import { SourceLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';
import { samePlace, setCondition, toggle, toggleBreakpoint, useDebug } from './store.ts';
import { describeTrap } from './trap-button.tsx';
import { TrapDialog } from './trap-dialog.tsx';

export function Breakpoints(): ReactNode {
  const { breakpoints, traps } = useDebug();
  const unplaced = useSlowView('debugging.unplaced');
  return (
    <>
      <h2 className="section-title">Breakpoints</h2>
      {breakpoints.length + traps.length === 0 && (
        <p className="debug-add muted">Click left of a line number to stop there.</p>
      )}
      <ul className="debug-list" aria-label="Breakpoints">
        {breakpoints
          .toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line)
          .map((place) => {
            const name = `${place.file}:${place.line}`;
            return (
              <li key={name}>
                <SourceLink {...place} />
                {unplaced?.breakpoints.some((other) => samePlace(other, place)) && (
                  <span className="badge" title="The program on the board has no code here">
                    no code
                  </span>
                )}
                <ValueInput
                  className="spacer"
                  label={`Condition of ${name}`}
                  placeholder="always"
                  text={place.condition ?? ''}
                  onEnter={(typed) => setCondition(place, typed)}
                />
                <IconButton icon={X} label={`Remove ${name}`} onClick={() => toggleBreakpoint(place)} />
              </li>
            );
          })}
        {traps.map((trap) => {
          const name = describeTrap(trap);
          const refusal =
            'target' in trap &&
            unplaced &&
            Object.hasOwn(unplaced.targets, trap.target) &&
            unplaced.targets[trap.target];
          return (
            <li key={name}>
              <span className="spacer">
                When {name} {refusal && <span className="input-error">({refusal})</span>}
              </span>
              <IconButton icon={X} label={`Do not stop when ${name}`} onClick={() => toggle('traps', trap)} />
            </li>
          );
        })}
      </ul>
      <Button look="quiet" icon={Plus} onClick={() => showDialog(TrapDialog)}>
        Stop when…
      </Button>
    </>
  );
}
