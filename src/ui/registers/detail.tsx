import { Copy } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { addressFor, type MappedRegister, type WriteMode } from '../../workers/emulator/registers/maps.ts';
import { type Poke, pokeAsC, pokeWord } from '../../workers/emulator/registers/poke.ts';
import { Button } from '../controls/button.tsx';
import { type Choice, CoreSwitch, Segmented } from '../controls/choices.tsx';
import { formatHex, formatNumber, parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { TrapButton } from '../debug/trap-button.tsx';
import { act } from '../machine/connection.ts';
import { useView } from '../machine/use-view.ts';
import { copyText } from '../notices/store.ts';
import { Bits } from './bits.tsx';
import { HeldCaution, ReadCaution } from './cautions.tsx';
import { FieldList } from './field-list.tsx';
import { useRegisters } from './store.ts';
import { WatchButton } from './watch-button.tsx';
import { LastWrite, Writes } from './writes.tsx';

const MODES: readonly Choice<WriteMode>[] = [
  { value: 'plain', label: 'Write', title: 'Replace the whole word' },
  { value: 'set', label: 'Set', title: 'Each 1 sets that bit, and the rest stay' },
  { value: 'clear', label: 'Clear', title: 'Each 1 clears that bit, and the rest stay' },
  { value: 'xor', label: 'XOR', title: 'Each 1 flips that bit, and the rest stay' },
];
const PROMPTS = { plain: '', set: 'Bits to set', clear: 'Bits to clear', xor: 'Bits to flip' };

/** The value that was on show before this one. */
function usePrevious(value: number | undefined): number | undefined {
  const [seen, setSeen] = useState<(number | undefined)[]>([value]);
  if (seen[0] !== value) setSeen([value, seen[0]]);
  return seen[1];
}

/** One register: its word, its bits, its fields and who wrote to it. */
export function Detail({ target, field }: { readonly target: MappedRegister; readonly field?: string }): ReactNode {
  const { name, register, address } = target;
  const { core, radix } = useRegisters();
  const reading = useView('registers.readings', [name], core, 1)?.[name];
  const previous = usePrevious(reading?.value);
  const [mode, setMode] = useState<WriteMode>('plain');
  const [lastPoke, setLastPoke] = useState<Poke>();
  const [pointed, setPointed] = useState(field);
  useEffect(() => setPointed(field), [field]);
  const pane = useRef<HTMLDivElement>(null);
  // In a narrow panel this replaces the tree, which may have had the focus.
  useEffect(() => void (document.activeElement === document.body && pane.current?.focus()), []);

  const poke = useCallback(
    (next: Poke) => {
      setLastPoke(next);
      void act('registers.poke', next, core);
    },
    [core],
  );
  const word = reading?.value ?? register.reset;
  const changed = (word ^ (previous ?? word)) >>> 0;
  const writable = register.fields.some(({ access }) => access !== 'read-only');
  const modes = MODES.filter(({ value }) => addressFor(target, value) !== null);

  return (
    <div className="register-detail" ref={pane} tabIndex={-1}>
      <div className="register-head">
        <h2 className="mono truncate">{name}</h2>
        <WatchButton name={name} />
        <TrapButton trap={{ kind: 'write', target: field ? `${name}.${field}` : name }} />
        <span className="spacer" />
        {register.perCore && <CoreSwitch value={core} onChange={(value) => useRegisters.setState({ core: value })} />}
        <span className="mono muted" title="Its address">
          {formatHex(address)}
        </span>
      </div>
      <p className="register-about">{register.description}</p>
      <HeldCaution block={target.block.name} />
      {register.readChanges && <ReadCaution name={name} />}
      {reading && (
        <>
          <div className="register-word">
            <ValueInput
              label="Value"
              text={mode === 'plain' ? formatNumber(word, radix) : ''}
              placeholder={PROMPTS[mode]}
              readOnly={!writable}
              title={writable ? 'Type a number and press Enter' : undefined}
              onEnter={(typed) => writable && poke(pokeWord(target, mode, parseNumber(typed)))}
            />
            {!writable && <span className="badge">read only</span>}
            {writable && modes.length > 1 && (
              <Segmented label="Kind of write" value={mode} choices={modes} onChange={setMode} />
            )}
          </div>
          <Bits {...{ target, word, changed, mode, pointed }} onPoint={setPointed} onPoke={poke} />
          <div className="register-facts">
            <span className="muted">
              reset <span className="mono">{formatHex(register.reset)}</span>
            </span>
            {previous !== undefined && (
              <span className="muted">
                was <span className="mono">{formatHex(previous)}</span>
              </span>
            )}
            <span className="spacer" />
            {writable && <LastWrite write={reading.writes.at(0)} />}
          </div>
          <FieldList {...{ target, word, pointed }} asked={field} onPoint={setPointed} onPoke={poke} />
          <Writes target={target} />
        </>
      )}
      {lastPoke && (
        <div className="register-code">
          <code className="truncate spacer" title={pokeAsC(lastPoke)}>
            {pokeAsC(lastPoke)}
          </code>
          <Button icon={Copy} onClick={() => void copyText(pokeAsC(lastPoke))}>
            Copy as C
          </Button>
        </div>
      )}
    </div>
  );
}
