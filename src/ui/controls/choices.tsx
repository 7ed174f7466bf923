import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';

export interface Choice<Value> {
  readonly value: Value;
  readonly label: string;
  readonly title?: string;
}

interface ChoiceProps<Value> {
  /** The accessible name. */
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly Choice<Value>[];
  readonly className?: string;
  onChange(value: Value): void;
}

export function Select<Value>({ label, value, choices, className = '', onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <select
      className={`input ${className}`}
      aria-label={label}
      value={choices.findIndex((choice) => choice.value === value)}
      onChange={({ target }) => onChange(choices[Number(target.value)].value)}
    >
      {choices.map((choice, index) => (
        <option key={index} value={index} title={choice.title}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

/** Two to four choices, side by side. */
export function Segmented<Value>({ label, value, choices, className = '', onChange }: ChoiceProps<Value>): ReactNode {
  return (
    <RadioGroup.Root
      className={`segmented ${className}`}
      aria-label={label}
      value={String(choices.findIndex((choice) => choice.value === value))}
      onValueChange={(index) => onChange(choices[Number(index)].value)}
    >
      {choices.map((choice, index) => (
        <RadioGroup.Item key={index} value={String(index)} title={choice.title}>
          {choice.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

const CORES = [0, 1].map((value) => ({ value, label: `Core ${value}` }));

export function CoreSwitch(props: Pick<ChoiceProps<number>, 'value' | 'onChange'>): ReactNode {
  return <Segmented label="Core" choices={CORES} {...props} />;
}
