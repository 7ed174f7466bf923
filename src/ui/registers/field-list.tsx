// A register's fields, lowest bit first, each with its meaning and a way to change it.
import { memo, type ReactNode, useEffect, useRef } from 'react';
import type { FieldDef } from '../../registers/types.ts';
import type { MappedRegister } from '../../workers/emulator/registers/maps.ts';
import { isStored, type Poke, pokeField } from '../../workers/emulator/registers/poke.ts';
import { Button } from '../controls/button.tsx';
import { Select } from '../controls/choices.tsx';
import { Flash } from '../controls/flash.tsx';
import { formatNumber, parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { ACCESS_NAMES, bitRange, fieldValue } from './fields.ts';
import { useRegisters } from './store.ts';

interface Shared {
  readonly target: MappedRegister;
  onPoint(field: string | undefined): void;
  onPoke(poke: Poke): void;
}

interface FieldListProps extends Shared {
  readonly word: number;
  readonly pointed?: string;
  /** The field to scroll to. */
  readonly asked?: string;
}

export function FieldList({ word, pointed, asked, ...shared }: FieldListProps): ReactNode {
  return (
    <ul className="fields" aria-label="Fields" onMouseLeave={() => shared.onPoint(undefined)}>
      {shared.target.register.fields.map((field) => (
        <FieldRow
          key={field.name}
          field={field}
          value={fieldValue(word, field)}
          pointed={field.name === pointed}
          asked={field.name === asked}
          {...shared}
        />
      ))}
    </ul>
  );
}

interface FieldRowProps extends Shared {
  readonly field: FieldDef;
  readonly value: number;
  readonly pointed: boolean;
  readonly asked: boolean;
}

const FieldRow = memo(function FieldRow(props: FieldRowProps): ReactNode {
  const { target, field, value, pointed, asked, onPoint } = props;
  const { name, access, description, values, width } = field;
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => void (asked && row.current?.scrollIntoView({ block: 'nearest' })), [asked]);
  const meaning = values.find((named) => named.value === value)?.description;
  const reset = formatNumber(fieldValue(target.register.reset, field), 'hex', width);
  return (
    <li ref={row} className={pointed ? 'field pointed' : 'field'} onMouseEnter={() => onPoint(name)}>
      <span className="mono muted">{bitRange(field)}</span>
      <span className="field-name">
        <strong className="mono">{name}</strong>{' '}
        <span className="muted">
          {ACCESS_NAMES[access]}, reset {reset}
        </span>
      </span>
      <span className="field-editor">
        <FieldEditor {...props} />
      </span>
      {(description !== target.register.description || meaning) && (
        <p className="muted">
          {description !== target.register.description && description} {meaning && <em>Now: {meaning}</em>}
        </p>
      )}
    </li>
  );
});

function FieldEditor({ target, field, value, onPoke }: FieldRowProps): ReactNode {
  const radix = useRegisters((state) => state.radix);
  const { name, access, values, width } = field;
  const text = formatNumber(value, radix, width);
  const write = (next: number): void => onPoke(pokeField(target, field, next));
  const named = values.find((choice) => choice.value === value);
  if (access === 'read-only') return <Flash value={value}>{named ? `${named.name} (${text})` : text}</Flash>;
  if (width === 1 && !isStored(target, field)) {
    const verb = access === 'write-1-to-clear' ? 'Clear' : 'Write 1';
    return (
      <>
        <Flash value={value} />
        <Button aria-label={`${verb} ${name}`} onClick={() => write(1)}>
          {verb}
        </Button>
      </>
    );
  }
  const choices = values.map((choice) => ({ value: choice.value, label: choice.name, title: choice.description }));
  return (
    <>
      {values.length > 0 && (
        <Select
          className="mono"
          label={`${name} by name`}
          value={value}
          choices={named ? choices : [{ value, label: '(no name)' }, ...choices]}
          onChange={write}
        />
      )}
      <ValueInput
        label={name}
        text={text}
        style={{ width: `calc(${Math.max(text.length, 4)}ch + 18px)` }}
        onEnter={(typed) => write(parseNumber(typed, width))}
      />
    </>
  );
}
