import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Button } from '../controls/button.tsx';
import { Checkbox, Segmented } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import { SourceLink } from '../links/links.tsx';
import { act, configure } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';

const GROUPINGS = [
  { value: 'function', label: 'By function' },
  { value: 'line', label: 'By line' },
] as const;

const useCounting = create(() => false);
useCounting.subscribe((counting) => configure('cpu.setProfiling', counting));

export function Profile(): ReactNode {
  const [by, setBy] = useState<'function' | 'line'>('function');
  const rows = useSlowView('cpu.profile', by) ?? [];
  const counting = useCounting();
  return (
    <>
      <div className="panel-bar">
        <Checkbox label="Count cycles" checked={counting} onChange={(checked) => useCounting.setState(checked, true)} />
        <span className="spacer" />
        <Segmented label="Grouping" value={by} choices={GROUPINGS} onChange={setBy} />
        <Button look="quiet" onClick={() => void act('cpu.clearProfile')}>
          Clear
        </Button>
      </div>
      {rows.length === 0 ? (
        <Empty title="No cycles counted">
          Tick Count cycles and run a program, to see where both cores spend their time awake.
        </Empty>
      ) : (
        <div className="panel-body" tabIndex={0}>
          <table className="table cpu-profile mono" aria-label="Profile">
            <thead>
              <tr>
                {['Share', 'Cycles', 'Function', by === 'line' ? 'Line' : 'Busiest line'].map((title) => (
                  <th key={title}>{title}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ name, source, cycles, share }, row) => (
                <tr key={row}>
                  <td style={{ backgroundSize: `${100 * share}% 100%` }}>{(100 * share).toFixed(1)}%</td>
                  <td>{cycles.toLocaleString('en')}</td>
                  <td className="truncate">{name}</td>
                  <td className="truncate">{source && <SourceLink {...source} />}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
