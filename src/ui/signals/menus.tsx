import type { ReactNode } from 'react';
import { PIN_COUNT } from '../../chip/peripherals/gpio/port.ts';
import type { Trigger } from '../../debug/signals/analyser.ts';
import type { Decoder } from '../../debug/signals/decoders/decoding.ts';
import type { Screen } from '../../workers/emulator/features/signals.ts';
import { Menu, MenuHeading, MenuItem, MenuSeparator, Submenu } from '../controls/menu.tsx';
import { setAim, useSignals } from './store.ts';

export const ALL_PINS = Array.from({ length: PIN_COUNT }, (_, pin) => pin);
const EDGES = [
  [true, 'Rising edge'],
  [false, 'Falling edge'],
  [null, 'Either edge'],
] as const;
/** On the pins that the SDK uses unless told otherwise. */
const NEW_DECODERS: readonly Decoder[] = [
  { kind: 'uart', data: 0, baud: null, dataBits: 8, parity: 'none' },
  { kind: 'spi', data: 19, clock: 18, select: null, mode: 0 },
  { kind: 'i2c', data: 4, clock: 5 },
];

export function PinsMenu({ shown }: { readonly shown: readonly number[] }): ReactNode {
  const automatic = useSignals(({ pins }) => pins === null);
  const choose = (pins: readonly number[] | null): void => useSignals.setState({ pins });
  return (
    <Menu trigger="Pins">
      <MenuItem checked={automatic} onSelect={() => choose(automatic ? shown : null)}>
        Every pin that changes
      </MenuItem>
      <MenuSeparator />
      <div className="signals-pins">
        {ALL_PINS.map((pin) => (
          <MenuItem
            key={pin}
            checked={shown.includes(pin)}
            onSelect={() => choose(shown.includes(pin) ? shown.filter((other) => other !== pin) : [...shown, pin])}
          >
            GP{pin}
          </MenuItem>
        ))}
      </div>
    </Menu>
  );
}

export function DecodeMenu({
  shown,
  onAdd,
}: {
  readonly shown: readonly Decoder[];
  onAdd(decoder: Decoder): void;
}): ReactNode {
  const automatic = useSignals(({ decoders }) => decoders === null);
  return (
    <Menu trigger="Decode">
      <MenuItem checked={automatic} onSelect={() => useSignals.setState({ decoders: automatic ? shown : null })}>
        Follow the pins’ functions
      </MenuItem>
      <MenuSeparator />
      {NEW_DECODERS.map((decoder) => (
        <MenuItem key={decoder.kind} onSelect={() => onAdd(decoder)}>
          Add {decoder.kind.toUpperCase()}…
        </MenuItem>
      ))}
    </Menu>
  );
}

export function TriggerMenu({ screen }: { readonly screen: Screen | undefined }): ReactNode {
  const aim = useSignals((state) => state.aim);
  const on = aim.kind === 'trigger';
  const trigger: Trigger = on ? aim : { kind: 'trigger', pin: screen?.pins[0]?.pin ?? 0, high: true, once: false };
  // With nothing on the screen, its width says nothing about the signal to come.
  const span = screen && screen.pins.length > 0 ? screen.to - screen.from : undefined;
  const change = (changes: Partial<Trigger>): void => setAim({ ...trigger, ...changes }, span);
  return (
    <Menu trigger="Trigger">
      <Submenu title={`On GP${trigger.pin}`}>
        <div className="signals-pins">
          {ALL_PINS.map((pin) => (
            <MenuItem key={pin} checked={on && pin === trigger.pin} onSelect={() => change({ pin })}>
              GP{pin}
            </MenuItem>
          ))}
        </div>
      </Submenu>
      {EDGES.map(([high, label]) => (
        <MenuItem key={label} checked={on && high === trigger.high} onSelect={() => change({ high })}>
          {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuHeading>Show</MenuHeading>
      <MenuItem checked={on && !trigger.once} onSelect={() => change({ once: false })}>
        The latest edge
      </MenuItem>
      <MenuItem checked={on && trigger.once} onSelect={() => change({ once: true })}>
        The next edge, and keep it
      </MenuItem>
    </Menu>
  );
}
