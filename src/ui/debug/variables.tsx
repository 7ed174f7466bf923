import { ChevronDown, ChevronRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Variable } from '../../workers/emulator/features/source.ts';
import { IconButton } from '../controls/button.tsx';
import { Flash } from '../controls/flash.tsx';
import { ValueInput } from '../controls/value-input.tsx';
import { AddressLink } from '../links/links.tsx';
import { useStatus } from '../machine/status.ts';
import { useSlowView } from '../machine/use-view.ts';
import { toggle, useDebug } from './store.ts';
import { TrapButton } from './trap-button.tsx';

function Rows({
  label,
  rows,
  after,
}: {
  readonly label: string;
  readonly rows: readonly Variable[];
  readonly after?: (row: Variable) => ReactNode;
}): ReactNode {
  const opened = useDebug((state) => state.opened);
  return (
    <>
      <h2 className="section-title">{label}</h2>
      <ul className="debug-list" aria-label={label}>
        {rows.map((row) => {
          const { path, name, depth, text, address, opens } = row;
          const open = opened.includes(path);
          return (
            <li key={path} className="mono" style={{ paddingLeft: (opens ? 2 : 22) + 12 * depth }}>
              {opens && (
                <IconButton
                  icon={open ? ChevronDown : ChevronRight}
                  label={`Parts of ${name}`}
                  aria-expanded={open}
                  onClick={() => toggle('opened', path)}
                />
              )}
              {address ? <AddressLink address={address}>{name}</AddressLink> : <span>{name}</span>}
              <span className="muted"> = </span>
              <Flash className="spacer truncate" value={text} title={text} />
              {depth === 0 && after?.(row)}
            </li>
          );
        })}
      </ul>
    </>
  );
}

export function Variables(): ReactNode {
  const { core, depth, watches, opened } = useDebug();
  const found = useSlowView('source.variables', { core, depth, watches, opened });
  const running = useStatus(({ state }) => state === 'running');
  if (!found) return null;
  const watch = (typed: string): void =>
    void (typed.trim() !== '' && !watches.includes(typed.trim()) && toggle('watches', typed.trim()));
  return (
    <>
      {!running && found.locals.length > 0 && <Rows label="Locals" rows={found.locals} />}
      {found.globals.length > 0 && (
        <Rows
          label="Globals"
          rows={found.globals}
          after={({ name }) => <TrapButton trap={{ kind: 'write', target: name }} />}
        />
      )}
      <Rows
        label="Watch"
        rows={found.watches}
        after={({ name }) => <IconButton icon={X} label={`Remove ${name}`} onClick={() => toggle('watches', name)} />}
      />
      <ValueInput
        className="debug-add"
        label="Add an expression"
        placeholder="Add one, like list->next[2]"
        text=""
        onEnter={watch}
      />
    </>
  );
}
