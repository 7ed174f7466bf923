import { memo, type ReactNode, useState } from 'react';
import { FIRST_IRQ } from '../../chip/cpu/nvic.ts';
import { INTERRUPTS } from '../../registers/interrupts.ts';
import type { ExceptionReport } from '../../workers/emulator/features/interrupts.ts';
import type { Poke } from '../../workers/emulator/registers/poke.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { Button } from '../controls/button.tsx';
import { Checkbox, CoreSwitch, Select } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import { AddressLink, SourceLink } from '../links/links.tsx';
import { act } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import { enabling, pending, prioritising } from './controls.ts';
import './interrupts.css';

const PRIORITIES = [0, 1, 2, 3].map((value) => ({ value, label: String(value) }));
const CAUSES: Readonly<Record<string, string | undefined>> = INTERRUPTS;

const inUse = ({ number, enabled, pending, active }: ExceptionReport): boolean =>
  (enabled && number >= FIRST_IRQ) || pending || active;

export function InterruptsPanel(): ReactNode {
  const [core, setCore] = useState(0);
  const [filtered, setFiltered] = useState(false);
  const report = useSlowView('interrupts.report', core);
  const shown = report?.exceptions.filter((exception) => !filtered || inUse(exception));
  return (
    <>
      <div className="panel-bar">
        <CoreSwitch value={core} onChange={setCore} />
        <Checkbox label="Only those in use" checked={filtered} onChange={setFiltered} />
        <span className="spacer" />
        {report?.masked && (
          <span className="badge warning" title="Only NMI and HardFault can be taken">
            All held off by PRIMASK
          </span>
        )}
      </div>
      {shown?.length === 0 ? (
        <Empty
          title="No interrupt is in use"
          actions={<Button onClick={() => setFiltered(false)}>Show them all</Button>}
        >
          One appears here when it is enabled, as by irq_set_enabled, or when it is waiting.
        </Empty>
      ) : (
        <div className="panel-body">
          <table className="table interrupts">
            <thead>
              <tr>
                <th>IRQ</th>
                <th>Name</th>
                <th title="Whether the core will take it">Enabled</th>
                <th title="It has happened, and its handler has not started">Pending</th>
                <th title="0 is the most urgent">Priority</th>
                <th>Handler</th>
              </tr>
            </thead>
            <tbody>
              {shown?.map((exception) => (
                <Row key={exception.number} core={report!.core} exception={exception} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}

const Row = memo(function Row({ core, exception }: { core: number; exception: ExceptionReport }): ReactNode {
  const { number, name, enabled, active, raised, priority, handler, routine, source } = exception;
  const send = (poke: Poke | null): void => void (poke && act('registers.poke', poke, core));
  const box = (label: string, on: boolean, poke: Poke | null): ReactNode => (
    <input type="checkbox" aria-label={`${name} ${label}`} checked={on} disabled={!poke} onChange={() => send(poke)} />
  );
  return (
    <tr className={active ? 'selected' : enabled ? undefined : 'disabled'}>
      <td className="mono muted">{number >= FIRST_IRQ && number - FIRST_IRQ}</td>
      <th scope="row" title={CAUSES[name]}>
        <span className="mono">{name}</span> {active && <span className="badge accent">active</span>}
        {raised && !active && (
          <span className="badge" title="Its peripheral is asking for it now">
            raised
          </span>
        )}
      </th>
      <td>{box('enabled', enabled, enabling(number, !enabled))}</td>
      <td>{box('pending', exception.pending, pending(number, !exception.pending))}</td>
      <td>
        {priority < 0 ? (
          <span title="Fixed">−{-priority}</span>
        ) : (
          <Select
            label={`${name} priority`}
            value={priority}
            choices={PRIORITIES}
            onChange={(next) => send(prioritising(number, next))}
          />
        )}
      </td>
      <td>
        {source ? (
          <SourceLink {...source}>{routine ?? undefined}</SourceLink>
        ) : (
          <AddressLink address={handler}>{routine ?? undefined}</AddressLink>
        )}
      </td>
    </tr>
  );
}, sameData);
