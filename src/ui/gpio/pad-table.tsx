import { type KeyboardEvent, memo, type ReactNode, useEffect, useRef } from 'react';
import { headerPinOf, ON_BOARD_USES } from '../../board/header.ts';
import type { PinEvent } from '../../debug/pin-report.ts';
import type { PadRow } from '../../workers/emulator/features/gpio.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { LevelMark } from '../board/level-mark.tsx';
import { Flash } from '../controls/flash.tsx';
import { formatHz } from '../controls/numbers.ts';
import { useSlowView } from '../machine/use-view.ts';

const EVENT_WORDS: Readonly<Record<PinEvent, string>> = {
  LEVEL_LOW: 'low',
  LEVEL_HIGH: 'high',
  EDGE_LOW: 'fall',
  EDGE_HIGH: 'rise',
};
// prettier-ignore
const COLUMNS = [
  ['Pad', 'The GPIO'], ['Pin', 'Its place on the header'], ['Function', 'The peripheral that has the pad'],
  ['Dir', 'Direction'], ['Level', 'For a fast pin, its frequency and its share of time high'], ['Pull', 'Pull resistor'],
  ['mA', 'Drive strength'], ['IE', 'Input enable'], ['Interrupt', 'The events that are enabled'],
];

interface TableProps {
  readonly selected: number;
  onSelect(pin: number): void;
}

export function PadTable({ selected, onSelect }: TableProps): ReactNode {
  const rows = useSlowView('gpio.pads') ?? [];
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => void body.current?.rows[selected]?.scrollIntoView({ block: 'nearest' }), [selected, rows.length]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = { ArrowUp: selected - 1, ArrowDown: selected + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (next === undefined || !rows[next]) return;
    event.preventDefault();
    onSelect(next);
    body.current?.rows[next].querySelector('button')?.focus();
  };
  return (
    <div className="panel-body gpio-pads">
      <table className="table" aria-label="Pads">
        <thead>
          <tr>
            {COLUMNS.map(([name, meaning]) => (
              <th key={name} title={meaning}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody ref={body} onKeyDown={onKeyDown}>
          {rows.map((row) => (
            <Row key={row.pin} row={row} selected={row.pin === selected} onSelect={onSelect} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function levelText({ look, activity, volts }: PadRow): string {
  if (look === 'changing') return `${formatHz(activity!.hz)} ${Math.round(activity!.duty * 100)}%`;
  return volts === null ? look : `${volts.toFixed(2)} V`;
}

const Row = memo(function Row({
  row,
  selected,
  onSelect,
}: {
  row: PadRow;
  selected: boolean;
  onSelect(pin: number): void;
}): ReactNode {
  const { pin, functionName, driven, look, pull, milliamps, inputEnabled, interrupts } = row;
  const events = interrupts.enabled.map((event) => EVENT_WORDS[event]).join(', ');
  const raised = interrupts.raised.map((event) => EVENT_WORDS[event]).join(', ');
  return (
    <tr className={selected ? 'selected' : undefined} onClick={() => onSelect(pin)}>
      <th scope="row">
        <button type="button" className="mono" aria-current={selected} tabIndex={selected ? 0 : -1}>
          GP{pin}
        </button>
      </th>
      <td className="mono muted">{headerPinOf(pin) ?? ON_BOARD_USES[pin].name}</td>
      <td className="truncate">
        <Flash value={functionName} className={functionName === 'NULL' ? 'muted' : ''} />
      </td>
      <td>
        <Flash value={driven ? 'out' : 'in'} className={driven ? '' : 'muted'} />
      </td>
      <td>
        <LevelMark look={look} /> <span className="mono">{levelText(row)}</span>
      </td>
      <td>
        <Flash value={pull} className="muted" />
      </td>
      <td>
        <Flash value={milliamps} className="muted" />
      </td>
      <td>
        <Flash value={Number(inputEnabled)} className="muted" />
      </td>
      <td className="truncate" title={events && `Enabled: ${events}. Raised: ${raised || 'none'}.`}>
        {raised ? (
          <span className="badge warning">{raised}!</span>
        ) : (
          <span className="mono muted">{events || '–'}</span>
        )}
      </td>
    </tr>
  );
}, sameData);
