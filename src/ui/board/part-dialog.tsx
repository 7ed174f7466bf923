import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { connect, removePart, setOption } from '../../board/edits.ts';
import { HEADER_GPIOS } from '../../board/header.ts';
import { kindOf, optionsOf } from '../../board/parts/catalogue.ts';
import type { OptionDef, Options } from '../../board/parts/types.ts';
import type { PartSpec } from '../../formats/board.ts';
import { Button } from '../controls/button.tsx';
import { Checkbox, Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { formatHex, parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { notify } from '../notices/store.ts';
import { changeBoard } from './change-board.ts';
import { pinChoices } from './pin-choices.ts';
import '../controls/form-grid.css';

/** A range no longer than this is offered as a list. */
const LONGEST_LIST = 8;

function remove(part: PartSpec): void {
  void changeBoard((board) => removePart(board, part.id));
  const restore = (): void =>
    void changeBoard((board) => ({ ...board, parts: [...removePart(board, part.id).parts, part] }));
  notify({ kind: 'info', title: `Removed ${part.id}`, action: { label: 'Undo', run: restore } });
}

export function PartDialog({ part, onClose }: { readonly part: PartSpec; onClose(): void }): ReactNode {
  const { description, terminals, options: defs } = kindOf(part);
  const options = optionsOf(part);
  const pins = pinChoices([...new Set([...HEADER_GPIOS, ...Object.values(part.pins)])]);
  return (
    <Dialog title={`Set up ${part.id}`} onClose={onClose}>
      <p className="muted">{description} A change here starts the program again.</p>
      <div className="form-grid">
        {Object.entries(terminals).map(([terminal, { label }]) => (
          <label key={terminal}>
            {label}
            <Select<number | null>
              label={label}
              value={part.pins[terminal] ?? null}
              choices={[{ value: null, label: 'Not connected' }, ...pins]}
              onChange={(pin) => void changeBoard((board) => connect(board, part.id, terminal, pin))}
            />
          </label>
        ))}
        {Object.entries(defs).map(([name, def]) => (
          <Option
            key={name}
            def={def}
            value={options[name]}
            onChange={(value) => void changeBoard((board) => setOption(board, part.id, name, value))}
          />
        ))}
      </div>
      <div className="dialog-actions">
        <Button
          icon={Trash2}
          onClick={() => {
            remove(part);
            onClose();
          }}
        >
          Remove
        </Button>
        <span className="spacer" />
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

interface OptionProps<Def = OptionDef> {
  readonly def: Def;
  readonly value: Options[string];
  onChange(value: Options[string]): void;
}

function Option({ def, value, onChange }: OptionProps): ReactNode {
  const { label } = def;
  if (!('min' in def || 'choices' in def))
    return <Checkbox label={label} checked={value === true} onChange={onChange} />;
  return (
    <label>
      {label}
      {'min' in def ? (
        <NumberOption def={def} value={value} onChange={onChange} />
      ) : (
        <Select
          label={label}
          value={value}
          choices={def.choices.map((text) => ({ value: text, label: text }))}
          onChange={onChange}
        />
      )}
    </label>
  );
}

function NumberOption({ def, value, onChange }: OptionProps<Extract<OptionDef, { min: number }>>): ReactNode {
  const { label, min, max, hex } = def;
  const format = (number: number): string => (hex ? formatHex(number, 8) : String(number));
  if (max - min < LONGEST_LIST) {
    const choices = Array.from({ length: max - min + 1 }, (_, n) => ({ value: min + n, label: format(min + n) }));
    return <Select label={label} value={value} choices={choices} onChange={onChange} />;
  }
  const take = (typed: string): void => {
    const number = parseNumber(typed);
    if (number < min || number > max) throw new RangeError(`${label} must be from ${format(min)} to ${format(max)}.`);
    if (number !== value) onChange(number);
  };
  // Someone who types a number and then presses Done means it to count.
  const takeIfValid = (typed: string): void => {
    if (/^\d+$/.test(typed) && Number(typed) >= min && Number(typed) <= max) take(typed);
  };
  return (
    <ValueInput
      label={label}
      text={format(Number(value))}
      onEnter={take}
      onBlurCapture={({ target }) => takeIfValid(target.value)}
    />
  );
}
