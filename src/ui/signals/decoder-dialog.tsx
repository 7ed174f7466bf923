import { Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { type Decoder, pinsOf } from '../../debug/signals/decoders/decoding.ts';
import { pinChoices } from '../board/pin-choices.ts';
import { Button } from '../controls/button.tsx';
import { type Choice, Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { ALL_PINS } from './menus.tsx';
import '../controls/form-grid.css';

const PINS = pinChoices(ALL_PINS);
const MODES = [0, 1, 2, 3].map((value) => ({ value, label: `${value}: CPOL ${value >> 1}, CPHA ${value & 1}` }));
const DATA_BITS = [5, 6, 7, 8].map((value) => ({ value, label: String(value) }));
const PARITIES = ['none', 'even', 'odd', 'mark', 'space'].map((value) => ({ value, label: value }));
const MOST_BAUD = 500_000_000;

interface DecoderDialogProps {
  readonly decoder: Decoder;
  readonly isNew: boolean;
  /** Null removes it. */
  onSave(decoder: Decoder | null): void;
  onClose(): void;
}

export function DecoderDialog({ decoder, isNew, onSave, onClose }: DecoderDialogProps): ReactNode {
  const [draft, setDraft] = useState(decoder);
  const [baud, setBaud] = useState(decoder.kind === 'uart' ? String(decoder.baud ?? '') : '');
  const [refusal, refuse] = useState('');
  const field = (label: string, name: string, value: unknown, choices: readonly Choice<unknown>[]): ReactNode => (
    <label key={name}>
      {label}
      <Select
        label={label}
        value={value}
        choices={choices}
        onChange={(chosen) => setDraft({ ...draft, [name]: chosen })}
      />
    </label>
  );
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const pins = pinsOf(draft);
    const rate = baud.trim() === '' ? null : Number(baud);
    if (new Set(pins).size < pins.length) refuse('Each signal needs a pin of its own.');
    else if (rate !== null && !(rate >= 1 && rate <= MOST_BAUD))
      refuse(`“${baud.trim()}” is not a baud rate. Write it like 115200, or leave it empty to have it measured.`);
    else onSave(draft.kind === 'uart' ? { ...draft, baud: rate } : draft);
  };

  return (
    <Dialog title={`Decode ${decoder.kind.toUpperCase()}`} onClose={onClose}>
      <form className="dialog-form" onSubmit={submit}>
        <div className="form-grid">
          {field(draft.kind === 'i2c' ? 'SDA' : 'Data', 'data', draft.data, PINS)}
          {draft.kind !== 'uart' && field(draft.kind === 'i2c' ? 'SCL' : 'Clock', 'clock', draft.clock, PINS)}
          {draft.kind === 'spi' && [
            field('Chip select', 'select', draft.select, [{ value: null, label: 'None' }, ...PINS]),
            field('Mode', 'mode', draft.mode, MODES),
          ]}
          {draft.kind === 'uart' && [
            <label key="baud">
              Baud rate
              <input
                className="input"
                inputMode="numeric"
                placeholder="measured"
                value={baud}
                onChange={({ target }) => setBaud(target.value)}
              />
            </label>,
            field('Data bits', 'dataBits', draft.dataBits, DATA_BITS),
            field('Parity', 'parity', draft.parity, PARITIES),
          ]}
        </div>
        {refusal && (
          <p className="input-error" role="alert">
            {refusal}
          </p>
        )}
        <div className="dialog-actions">
          {!isNew && (
            <Button icon={Trash2} onClick={() => onSave(null)}>
              Remove
            </Button>
          )}
          <span className="spacer" />
          <Button look="primary" type="submit">
            {isNew ? 'Add' : 'Done'}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
