import { ArrowLeft, Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useRef } from 'react';
import { registerNamed } from '../../workers/emulator/registers/maps.ts';
import { Button } from '../controls/button.tsx';
import { Segmented } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import type { Radix } from '../controls/numbers.ts';
import { useWidth } from '../controls/use-width.ts';
import { useTarget } from '../links/targets.ts';
import { Detail } from './detail.tsx';
import { pressKey } from './navigation.ts';
import './registers.css';
import { rowsFor } from './rows.ts';
import { goTo, useRegisters } from './store.ts';
import { Tree } from './tree.tsx';

/** From this width, the tree and the register stand side by side. */
const BOTH_PANES_PX = 860;
const RADIXES: { value: Radix; label: string }[] = [
  { value: 'hex', label: 'Hex' },
  { value: 'decimal', label: 'Dec' },
  { value: 'binary', label: 'Bin' },
];

export function RegistersPanel(): ReactNode {
  const { query, shown, unfolded, watched, core, radix } = useRegisters();
  const rows = useMemo(() => rowsFor(query, unfolded, watched), [query, unfolded, watched]);
  const [panes, width] = useWidth<HTMLDivElement>();
  const search = useRef<HTMLInputElement>(null);
  const wide = width >= BOTH_PANES_PX;
  useTarget('registers', (target) => {
    goTo(target.name);
    if (target.core !== undefined) useRegisters.setState({ core: target.core });
  });
  const onSearchKey = (event: KeyboardEvent): void => {
    if (['ArrowDown', 'ArrowUp', 'Enter'].includes(event.key) && pressKey(event.key, rows)) event.preventDefault();
  };
  const goBack = (): void => {
    useRegisters.setState({ shown: null });
    search.current?.focus();
  };
  return (
    <>
      <div className="panel-bar">
        {shown && !wide && (
          <Button icon={ArrowLeft} title="Back to the list of registers" onClick={goBack}>
            List
          </Button>
        )}
        <span className="search-box">
          <Search aria-hidden />
          <input
            ref={search}
            className="input"
            type="search"
            aria-label="Find a register"
            placeholder="Name, field or address"
            spellCheck={false}
            value={query}
            onChange={({ target }) =>
              useRegisters.setState({ query: target.value, cursor: null, shown: wide ? shown : null })
            }
            onKeyDown={onSearchKey}
          />
        </span>
        <Segmented
          label="Number base"
          value={radix}
          choices={RADIXES}
          onChange={(value) => useRegisters.setState({ radix: value })}
        />
      </div>
      <div className={`register-panes ${wide ? 'wide' : ''}`} ref={panes}>
        {(wide || !shown) && <Tree rows={rows} />}
        {shown && <Detail key={`${shown.name} ${core}`} target={registerNamed(shown.name)} field={shown.field} />}
        {wide && !shown && <Empty title="Choose a register">Its bits appear here, live. Click one to change it.</Empty>}
      </div>
    </>
  );
}
