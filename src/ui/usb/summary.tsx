import type { ReactNode } from 'react';
import type { UsbStatus } from '../../workers/emulator/features/usb.ts';
import { Select } from '../controls/choices.tsx';
import { applyInput } from '../machine/connection.ts';

const LOSSES = [0, 2, 3, 5, 1];
const lossName = (every: number): string =>
  every === 0 ? 'Drop no packets' : every === 1 ? 'Drop every packet' : `Drop 1 packet in ${every}`;

/** What is in the way, or what the device has done to the host. */
export function Summary({ status: { obstacle, desktop, link } }: { readonly status: UsbStatus }): ReactNode {
  const losses = [...new Set([...LOSSES, link.dropEvery])].map((value) => ({ value, label: lossName(value) }));
  return (
    <div className="usb-summary">
      {obstacle && <p>{obstacle}</p>}
      {desktop.hasKeyboard && (
        <p>
          <span className="muted">Typed on the host</span>
          <output className="mono usb-typed" aria-label="Typed on the host">
            {desktop.typed.slice(-120).replaceAll('\n', '⏎')}
          </output>
        </p>
      )}
      {desktop.hasMouse && (
        <p>
          <span className="muted">Mouse</span>
          <span className="mono">
            x {desktop.x}, y {desktop.y}, wheel {desktop.wheel}, buttons {desktop.buttons}
          </span>
        </p>
      )}
      {link.up && (
        <p>
          <span className="muted">
            Network: {link.sent} sent, {link.received} received, {link.dropped} dropped
          </span>
          <span className="spacer" />
          <Select
            label="Packet loss"
            value={link.dropEvery}
            choices={losses}
            onChange={(every) => applyInput({ kind: 'loss', every })}
          />
        </p>
      )}
    </div>
  );
}
