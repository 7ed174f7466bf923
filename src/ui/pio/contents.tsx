// A state machine's registers and FIFOs, in the order in which data flows through them.
import type { ReactNode } from 'react';
import type { Queue, ShiftRegister } from '../../debug/pio/report.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { findRegister } from '../../registers/lookup.ts';
import type { PioView } from '../../workers/emulator/features/pio.ts';
import { Button } from '../controls/button.tsx';
import { Flash } from '../controls/flash.tsx';
import { formatHex, parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { applyInput } from '../machine/connection.ts';

export function Contents({ view }: { readonly view: PioView }): ReactNode {
  const { block, index, tx, rx } = view;
  const addressOf = (name: string): number => findRegister(`PIO${block}.${name}${index}`).address;
  const put = (typed: string): void => {
    const value = parseNumber(typed);
    if (tx.words.length >= tx.depth) throw new Error('The TX FIFO is full, so the word would be lost.');
    void applyInput({ kind: 'poke', address: addressOf('TXF'), value });
  };
  return (
    <div className="pio-contents">
      <Fifo title="TX FIFO" queue={tx}>
        <ValueInput label="Put a word" placeholder="Put a word" text="" onEnter={put} />
      </Fifo>
      <Shifter name="OSR" register={view.osr} />
      <div className="pio-scratch">
        {(['x', 'y'] as const).map((name) => (
          <div key={name} role="group" aria-label={name.toUpperCase()} title={`${view[name]} in decimal`}>
            <strong>{name.toUpperCase()}</strong> <Flash value={formatHex(view[name])} />
          </div>
        ))}
      </div>
      <Shifter name="ISR" register={view.isr} />
      <Fifo title="RX FIFO" queue={rx}>
        <Button
          disabled={rx.words.length === 0}
          onClick={() => void applyInput({ kind: 'read', address: addressOf('RXF') })}
        >
          Take a word
        </Button>
      </Fifo>
    </div>
  );
}

interface FifoProps {
  readonly title: string;
  readonly queue: Queue;
  /** The control that works it from the bus's side. */
  readonly children: ReactNode;
}

function Fifo({ title, queue: { words, depth }, children }: FifoProps): ReactNode {
  return (
    <div role="group" aria-label={title}>
      <div className="pio-heading">
        <strong>{title}</strong>
        <span className="muted spacer">{depth > 0 ? `${words.length} of ${depth}` : 'joined to the other'}</span>
        {depth > 0 && children}
      </div>
      <div className="pio-slots">
        {Array.from({ length: depth }, (_, slot) => (
          <Flash
            key={slot}
            className={slot < words.length ? 'filled' : ''}
            title={slot === 0 ? 'The next word out' : undefined}
            value={slot < words.length ? hexDigits(words[slot]) : ''}
          />
        ))}
      </div>
    </div>
  );
}

function Shifter({ name, register }: { readonly name: 'OSR' | 'ISR'; readonly register: ShiftRegister }): ReactNode {
  const { value, count, threshold, shiftsRight, automatic } = register;
  // The OSR's data is at the end that bits leave by, and the ISR's at the end that they come in by.
  const held = name === 'OSR' ? Math.max(0, threshold - count) : count;
  const atLowEnd = shiftsRight === (name === 'OSR');
  const [direction, refill] = name === 'OSR' ? ['out', 'autopull'] : ['in', 'autopush'];
  return (
    <div role="group" aria-label={name}>
      <div className="pio-heading">
        <strong>{name}</strong>
        <Flash value={formatHex(value)} />
        <span
          className="muted spacer pio-count"
          title={`Shifts ${shiftsRight ? 'right' : 'left'}, with ${refill} ${automatic ? `at ${threshold} bits` : 'off'}`}
        >
          {`${Math.min(count, threshold)}/${threshold} ${direction}${automatic ? ', auto' : ''} ${shiftsRight ? '→' : '←'}`}
        </span>
      </div>
      <div className="pio-bits" aria-hidden>
        {Array.from({ length: 32 }, (_, column) => {
          const bit = 31 - column;
          const one = (value >>> bit) & 1;
          return (
            <span key={bit} className={(atLowEnd ? bit : column) < held ? 'held' : ''}>
              {one}
            </span>
          );
        })}
      </div>
    </div>
  );
}
