import { type ReactNode, useEffect, useRef, useState } from 'react';
import { hexDigits } from '../../formats/memory-layout.ts';
import type { PioView } from '../../workers/emulator/features/pio.ts';
import { act } from '../machine/connection.ts';
import { useStatus } from '../machine/status.ts';

/** Instruction memory as this machine decodes it, and a box for running an instruction out of turn. */
export function Listing({ view }: { readonly view: PioView }): ReactNode {
  const { listing, pc, wrap, inserted } = view;
  const list = useRef<HTMLOListElement>(null);
  // Following a running machine would make the list shake.
  const follows = useStatus(({ state }) => state !== 'running') || view.activity !== 'running';
  const shown = useRef(false);
  useEffect(() => {
    if (follows || !shown.current) reveal(list.current!);
    shown.current = true;
  }, [pc, follows]);
  return (
    <div className="pio-program">
      <ol ref={list} className="pio-listing mono" aria-label="Program" tabIndex={0}>
        {listing.map(({ address, word, text, reachable }) => {
          const wraps = address >= wrap.bottom && address <= wrap.top;
          const classes = [
            reachable || 'unreachable',
            wraps && 'wrap',
            address === wrap.bottom && 'bottom',
            address === wrap.top && 'top',
          ];
          return (
            <li
              key={address}
              className={classes.filter((name) => typeof name === 'string').join(' ')}
              aria-current={address === pc ? 'step' : undefined}
              title={`0x${hexDigits(word, 4)}${address === wrap.top ? `, then wraps to ${wrap.bottom}` : ''}`}
            >
              <span className="pio-address">{address}</span>
              {text}
            </li>
          );
        })}
      </ol>
      {inserted && (
        <p className="pio-inserted">
          First, out of turn: <code>{inserted}</code>
        </p>
      )}
      <ExecuteBox view={view} />
    </div>
  );
}

/** Scrolls the list alone, which `scrollIntoView` would not. */
function reveal(list: HTMLElement): void {
  const line = list.querySelector<HTMLElement>('[aria-current]');
  if (!line) return;
  const top = line.offsetTop - list.scrollTop;
  if (top < 0 || top + line.offsetHeight > list.clientHeight) list.scrollTop = line.offsetTop - list.clientHeight / 2;
}

function ExecuteBox({ view: { block, index } }: { readonly view: PioView }): ReactNode {
  const [line, setLine] = useState('');
  const [error, setError] = useState<string | null>(null);
  return (
    <form
      className="pio-execute"
      onSubmit={(event) => {
        event.preventDefault();
        act('pio.execute', { block, index }, line).then(
          () => setLine(''),
          (refusal: Error) => setError(refusal.message),
        );
      }}
    >
      {error && (
        <p role="alert" className="input-error">
          {error}
        </p>
      )}
      <input
        className="input mono"
        aria-label="Execute an instruction"
        aria-invalid={error !== null}
        placeholder="Execute, such as set x, 5"
        autoComplete="off"
        spellCheck={false}
        value={line}
        onChange={({ target }) => {
          setLine(target.value);
          setError(null);
        }}
      />
    </form>
  );
}
