// A register's 32 bits as buttons, in two halves, with the names of their fields beneath.
import { type KeyboardEvent, memo, type ReactNode, useState } from 'react';
import type { FieldDef } from '../../registers/types.ts';
import { fieldOfBit, type MappedRegister, type WriteMode } from '../../workers/emulator/registers/maps.ts';
import { isStored, type Poke, pokeBit } from '../../workers/emulator/registers/poke.ts';
import { useFlash } from '../controls/flash.tsx';
import './bits.css';
import { ACCESS_NAMES } from './fields.ts';

const HALF = 16;
const TOP_BITS = [31, 15];
/** A longer name is turned on its side. */
const LETTERS_A_BIT = 4.4;
const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: 1, ArrowRight: -1, ArrowUp: HALF, ArrowDown: -HALF };

interface BitsProps {
  readonly target: MappedRegister;
  readonly word: number;
  /** The bits that differ from the value before. */
  readonly changed: number;
  readonly mode: WriteMode;
  /** The name of the field to highlight. */
  readonly pointed?: string;
  onPoint(field: string | undefined): void;
  onPoke(poke: Poke): void;
}

const bitAt = (element: EventTarget): number => Number((element as HTMLElement).dataset.bit);

export function Bits({ target, word, changed, mode, pointed, onPoint, onPoke }: BitsProps): ReactNode {
  const { register } = target;
  const [focused, setFocused] = useState(31);
  const click = (bit: number): void => {
    const field = bit >= 0 ? fieldOfBit(register, bit) : undefined;
    if (field && field.access !== 'read-only') onPoke(pokeBit(target, mode, bit, word));
  };
  const point = (bit: number): void => void (bit >= 0 && onPoint(fieldOfBit(register, bit)?.name));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    event.currentTarget.querySelector<HTMLElement>(`[data-bit="${focused + step}"]`)?.focus();
  };
  return (
    <div
      className="bits"
      role="toolbar"
      aria-label="Bits"
      onKeyDown={onKeyDown}
      onClick={(event) => click(bitAt(event.target))}
      onMouseOver={(event) => point(bitAt(event.target))}
      onMouseLeave={() => onPoint(undefined)}
      onFocus={(event) => {
        setFocused(bitAt(event.target));
        point(bitAt(event.target));
      }}
    >
      {TOP_BITS.map((top) => (
        <div key={top} className="bits-half">
          {Array.from({ length: HALF }, (_, index) => top - index).map((bit) => (
            <Bit
              key={bit}
              target={target}
              bit={bit}
              on={((word >>> bit) & 1) === 1}
              changed={((changed >>> bit) & 1) === 1}
              focusable={bit === focused}
            />
          ))}
          <Labels fields={register.fields} top={top} pointed={pointed} />
        </div>
      ))}
    </div>
  );
}

interface BitProps {
  readonly target: MappedRegister;
  readonly bit: number;
  readonly on: boolean;
  readonly changed: boolean;
  readonly focusable: boolean;
}

const Bit = memo(function Bit({ target, bit, on, changed, focusable }: BitProps): ReactNode {
  const field = fieldOfBit(target.register, bit);
  const fixed = !field || field.access === 'read-only';
  const kind = !field ? 'unused' : fixed ? 'fixed' : isStored(target, field) ? 'stored' : 'command';
  const about = field ? `${field.name}, ${ACCESS_NAMES[field.access]}. ${field.description}` : 'not used';
  const edges = `${!field || bit === field.lsb + field.width - 1 ? 'first' : ''} ${!field || bit === field.lsb ? 'last' : ''}`;
  return (
    <button
      ref={useFlash(on)}
      type="button"
      className={`bit ${kind} ${edges} ${changed ? 'changed' : ''}`}
      data-bit={bit}
      aria-label={`Bit ${bit}`}
      aria-pressed={on}
      aria-disabled={fixed}
      title={`Bit ${bit}: ${about}`}
      tabIndex={focusable ? 0 : -1}
    >
      {field || on ? Number(on) : '·'}
    </button>
  );
});

interface LabelsProps {
  readonly fields: readonly FieldDef[];
  readonly top: number;
  readonly pointed?: string;
}

const Labels = memo(function Labels({ fields, top, pointed }: LabelsProps): ReactNode {
  return fields.map(({ name, lsb, width }) => {
    const high = Math.min(top, lsb + width - 1);
    const span = high - Math.max(top - HALF + 1, lsb) + 1;
    if (span <= 0) return null;
    return (
      <span
        key={name}
        className={`bits-label ${name === pointed ? 'pointed' : ''}`}
        style={{ gridColumn: `${top - high + 1} / span ${span}` }}
        aria-hidden
      >
        <span className={name.length > span * LETTERS_A_BIT ? 'turned' : 'truncate'}>{name}</span>
      </span>
    );
  });
});
