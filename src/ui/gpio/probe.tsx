import type { ReactNode } from 'react';
import { SUPPLY_VOLTS } from '../../sim/net.ts';
import { Segmented } from '../controls/choices.tsx';
import { ValueInput } from '../controls/value-input.tsx';
import { applyInput } from '../machine/connection.ts';

const DRIVES = [
  { value: 'release', label: 'Release', title: 'Take the probe off the pin' },
  { value: 'low', label: 'Low', title: 'Connect the pin to ground' },
  { value: 'high', label: 'High', title: 'Connect the pin to 3V3' },
] as const;

type Drive = (typeof DRIVES)[number]['value'] | number;

function parseVolts(text: string): number {
  const volts = Number(/^\s*(\d*[.,]?\d+)\s*v?\s*$/i.exec(text)?.[1].replace(',', '.'));
  if (volts <= SUPPLY_VOLTS) return volts;
  throw new RangeError(`“${text.trim()}” is not a voltage from 0 to ${SUPPLY_VOLTS}. Write it like 1.65.`);
}

/** Drives a pin from outside. `volts` is null while the probe is off it. */
export function Probe({ pin, volts }: { readonly pin: number; readonly volts: number | null }): ReactNode {
  const apply = (drive: Drive): void => void applyInput({ kind: 'pin', pin, drive });
  const drive = volts === null ? 'release' : volts === 0 ? 'low' : volts === SUPPLY_VOLTS ? 'high' : volts;
  return (
    <>
      <span className="muted">Probe</span>
      <Segmented<Drive> label="Drive from outside" value={drive} choices={DRIVES} onChange={apply} />
      <ValueInput
        className="gpio-volts"
        label="Drive to a voltage"
        placeholder="volts"
        inputMode="decimal"
        text={volts === null ? '' : `${volts} V`}
        onEnter={(typed) => apply(typed.trim() === '' ? 'release' : parseVolts(typed))}
      />
    </>
  );
}
