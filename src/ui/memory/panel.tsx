import { Search } from 'lucide-react';
import { type ReactNode, useId, useMemo, useState } from 'react';
import { contains, SRAM } from '../../formats/memory-layout.ts';
import { registerAt } from '../../registers/lookup.ts';
import type { MemoryMap } from '../../workers/emulator/features/memory.ts';
import { Segmented, Select } from '../controls/choices.tsx';
import { formatHex, parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { showRegister, useTarget } from '../links/targets.ts';
import { applyInput } from '../machine/connection.ts';
import { useSlowView, useView } from '../machine/use-view.ts';
import { reportError } from '../notices/store.ts';
import { cellAt, type CellSize, type Cursor, Grid } from './grid.tsx';
import './memory.css';
import { BANKS, locate, nameOf, parseAddress } from './places.ts';
import { SectionMap } from './section-map.tsx';

const NO_MAP: MemoryMap = { sections: [], symbols: [] };
const BANK_CHOICES = BANKS.map((bank) => ({ value: bank, label: bank.name, title: formatHex(bank.start) }));
const SIZES: { value: CellSize; label: string }[] = [
  { value: 1, label: 'Bytes' },
  { value: 2, label: 'Halves' },
  { value: 4, label: 'Words' },
];

export function MemoryPanel(): ReactNode {
  const { sections, symbols } = useView('memory.map') ?? NO_MAP;
  const [cursor, setCursor] = useState<Cursor>({ address: SRAM.start, jumped: true });
  const [size, setSize] = useState<CellSize>(1);
  const { bank } = locate(cursor.address);
  const names = useId();
  const options = useMemo(
    () => [...new Set(symbols.map(({ name }) => name))].map((name) => <option key={name} value={name} />),
    [symbols],
  );
  const jump = (address: number): void => {
    const found = !BANKS.some((other) => contains(other, address)) && registerAt(address);
    if (found) showRegister(`${found.block.name}.${found.register.name}`);
    else setCursor({ address: locate(address).address, jumped: true });
  };
  useTarget('memory', ({ address }) => {
    try {
      jump(address);
    } catch (error) {
      reportError('That address cannot be shown', error);
    }
  });
  const address = cursor.address - (cursor.address % size);
  return (
    <>
      <div className="panel-bar">
        <Select label="Memory" value={bank} choices={BANK_CHOICES} onChange={({ start }) => jump(start)} />
        <span className="search-box">
          <Search aria-hidden />
          <ValueInput
            label="Go to"
            text=""
            placeholder="Address or name"
            list={names}
            onEnter={(typed) => jump(parseAddress(typed, symbols))}
          />
          <datalist id={names}>{options}</datalist>
        </span>
        <Segmented label="Cell size" value={size} choices={SIZES} onChange={setSize} />
      </div>
      <SectionMap bank={bank} sections={sections} address={address} onChoose={jump} />
      <Grid key={bank.name} {...{ bank, size, symbols, cursor }} onMove={setCursor} />
      <Selected {...{ address, size }} name={nameOf(address, symbols)} fixed={bank.fixed} />
    </>
  );
}

interface SelectedProps {
  readonly address: number;
  readonly size: CellSize;
  readonly name: string | null;
  readonly fixed?: string;
}

function Selected({ address, size, name, fixed }: SelectedProps): ReactNode {
  const value = cellAt(useSlowView('memory.window', address, size), address, size);
  const bits = 8 * size;
  return (
    <div className="memory-selected">
      <span className="mono truncate spacer">
        {formatHex(address)} <strong>{name}</strong>
      </span>
      {fixed ? (
        <span className="muted">{fixed}</span>
      ) : (
        <>
          <span className="mono muted">{value}</span>
          <ValueInput
            label="Value"
            title="Type a number and press Enter, or type hex digits straight into the table"
            text={value === null ? '' : formatHex(value, bits)}
            onEnter={(typed) => void applyInput({ kind: 'poke', address, size, value: parseNumber(typed, bits) })}
          />
        </>
      )}
    </div>
  );
}
