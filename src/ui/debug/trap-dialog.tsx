import { type FormEvent, type ReactNode, useState } from 'react';
import { exceptionName } from '../../chip/cpu/explain-fault.ts';
import type { Trap } from '../../debug/traps.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import type { DialogProps } from '../app/dialogs.tsx';
import { Button } from '../controls/button.tsx';
import { type Choice, Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { toggle, useDebug } from './store.ts';

const KINDS: readonly Choice<Trap['kind']>[] = [
  { value: 'write', label: 'something is written' },
  { value: 'read', label: 'something is read' },
  { value: 'access', label: 'something is read or written' },
  { value: 'pin', label: 'a pin changes' },
  { value: 'interrupt', label: 'an interrupt is taken' },
  { value: 'dma', label: 'a DMA channel finishes' },
  { value: 'fault', label: 'a core faults' },
  { value: 'warning', label: 'there is a warning' },
];

const numbered = (first: number, count: number, label: (value: number) => string): Choice<number>[] =>
  Array.from({ length: count }, (_, n) => ({ value: first + n, label: label(first + n) }));

const NUMBERS: Partial<Record<Trap['kind'], readonly Choice<number>[]>> = {
  pin: numbered(0, 30, (pin) => `GP${pin}`),
  interrupt: numbered(14, 28, exceptionName),
  dma: numbered(0, 12, (channel) => `Channel ${channel}`),
};

export function TrapDialog({ onClose }: DialogProps): ReactNode {
  const [trap, setTrap] = useState<Trap>({ kind: 'write', target: '' });
  const choose = (kind: Trap['kind']): void => {
    if (kind === 'fault' || kind === 'warning') setTrap({ kind });
    else if (kind === 'pin' || kind === 'interrupt' || kind === 'dma')
      setTrap({ kind, number: NUMBERS[kind]![0].value });
    else setTrap({ kind, target: 'target' in trap ? trap.target : '' });
  };
  const add = (event: FormEvent): void => {
    event.preventDefault();
    if (!useDebug.getState().traps.some((other) => sameData(other, trap))) toggle('traps', trap);
    onClose();
  };
  return (
    <Dialog title="Stop when…" onClose={onClose}>
      <form className="dialog-form" onSubmit={add}>
        <Select label="Event" value={trap.kind} choices={KINDS} onChange={choose} />
        {'number' in trap && (
          <Select
            label="Which"
            value={trap.number}
            choices={NUMBERS[trap.kind]!}
            onChange={(number) => setTrap({ ...trap, number })}
          />
        )}
        {'target' in trap && (
          <>
            <input
              className="input mono"
              aria-label="What"
              required
              value={trap.target}
              onChange={({ target }) => setTrap({ ...trap, target: target.value.trim() })}
            />
            <p className="muted">
              A variable, a register such as <code>SIO.GPIO_OUT</code>, a field such as <code>PWM.CH0_CSR.EN</code>, or
              addresses such as <code>0x20000000..0x20000100</code>. The cores and the DMA all count.
            </p>
          </>
        )}
        <div className="dialog-actions">
          <Button look="primary" type="submit">
            Add
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
