// What a state machine shares with the rest of the chip: pins and IRQ flags.
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PinUse } from '../../debug/pio/report.ts';
import { findRegister } from '../../registers/lookup.ts';
import { Level } from '../../sim/net.ts';
import type { PioView } from '../../workers/emulator/features/pio.ts';
import { Flash } from '../controls/flash.tsx';
import { PinLink } from '../links/links.tsx';
import { applyInput } from '../machine/connection.ts';

const FLAGS = [0, 1, 2, 3, 4, 5, 6, 7];

export function Surroundings({ view: { block, pins, flags } }: { readonly view: PioView }): ReactNode {
  const toggle = (flag: number): void => {
    const { address } = findRegister(`PIO${block}.${flags & (1 << flag) ? 'IRQ' : 'IRQ_FORCE'}`);
    void applyInput({ kind: 'poke', address, value: 1 << flag });
  };
  return (
    <div className="pio-surroundings">
      <div className="pio-pins" role="group" aria-label="Pins">
        <strong>Pins</strong>
        {pins.length === 0 && <span className="muted">none</span>}
        {pins.map((use) => (
          <Pin key={use.pin} block={block} use={use} />
        ))}
      </div>
      <div className="pio-flags" role="group" aria-label="IRQ flags">
        <strong>IRQ</strong>
        {FLAGS.map((flag) => (
          <button
            key={flag}
            type="button"
            className="mono"
            aria-label={`IRQ flag ${flag}`}
            title={`${flags & (1 << flag) ? 'Clear' : 'Set'} IRQ flag ${flag}`}
            aria-pressed={(flags & (1 << flag)) !== 0}
            onClick={() => toggle(flag)}
          >
            {flag}
          </button>
        ))}
      </div>
    </div>
  );
}

function Pin({ block, use: { pin, level, blocked } }: { readonly block: number; readonly use: PinUse }): ReactNode {
  const reason = blocked === 'function' ? `Its function is not PIO${block}` : `PIO${block} has it as an input`;
  return (
    <span className="pio-pin" title={blocked ? `${reason}, so the levels written do not come out.` : undefined}>
      <PinLink pin={pin} /> <Flash value={Level[level].toLowerCase()} />
      {blocked && <TriangleAlert role="img" aria-label={reason} />}
    </span>
  );
}
