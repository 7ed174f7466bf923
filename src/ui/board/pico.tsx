import { Toolbar } from 'radix-ui';
import { memo, type ReactNode } from 'react';
import { HEADER_GPIOS, headerPinOf } from '../../board/header.ts';
import type { PinLook } from '../../debug/signals/activity.ts';
import { showPin } from '../links/targets.ts';
import { applyInput } from '../machine/connection.ts';
import { useView } from '../machine/use-view.ts';
import { describeBrightness } from './brightness.ts';
import { holeOf, PITCH } from './geometry.ts';
import { LevelShape, LOOK_WORDS } from './level-mark.tsx';
import { HOLD_HINT, useHold } from './use-hold.ts';
import './pico.css';

/** The live parts of the Pico, to be drawn over its body: the pins, the LED and BOOTSEL. */
export function PicoFace(): ReactNode {
  const { pins = [], led = 0, bootsel = false } = useView('board.pico') ?? {};
  return (
    <>
      <Led brightness={led} />
      <Bootsel pressed={bootsel} />
      <Toolbar.Root asChild aria-label="Pins">
        <g>
          {HEADER_GPIOS.map((pin) => (
            <Pin key={pin} pin={pin} look={pins[pin] ?? 'low'} />
          ))}
        </g>
      </Toolbar.Root>
    </>
  );
}

const Pin = memo(function Pin({ pin, look }: { readonly pin: number; readonly look: PinLook }): ReactNode {
  const { x, y, top } = holeOf(pin);
  return (
    <Toolbar.Button asChild type={undefined}>
      <g
        className="pico-pin"
        role="button"
        aria-label={`GP${pin}: ${LOOK_WORDS[look]}`}
        data-pin={pin}
        transform={`translate(${x} ${y})`}
        onClick={() => showPin(pin)}
        onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && showPin(pin)}
      >
        <title>{`GP${pin}, header pin ${headerPinOf(pin)}: ${LOOK_WORDS[look]}`}</title>
        <rect className="pico-target" x={-PITCH / 2} y={top ? -12 : -30} width={PITCH} height={42} rx={3} />
        <LevelShape look={look} />
      </g>
    </Toolbar.Button>
  );
});

function Led({ brightness }: { readonly brightness: number }): ReactNode {
  // The eye sees a dim light as brighter than it is.
  const opacity = Math.sqrt(brightness);
  return (
    <g
      className="pico-led"
      role="img"
      aria-label={`On-board LED: ${describeBrightness(brightness)}`}
      transform="translate(50 88)"
      onClick={() => showPin(25)}
    >
      <title>The LED on GP25</title>
      <radialGradient id="pico-led-glow">
        <stop offset={0.15} stopColor="#e4ff9a" />
        <stop offset={0.45} stopColor="#9dff57" stopOpacity={0.6} />
        <stop offset={1} stopColor="#7dff4a" stopOpacity={0} />
      </radialGradient>
      <rect className="pico-metal" x={-8} y={-4} width={16} height={8} rx={1} />
      <rect x={-5} y={-4.5} width={10} height={9} rx={1} fill="#4d6b45" />
      <text className="pico-legend" y={17}>
        LED
      </text>
      <g opacity={opacity}>
        <circle r={24} fill="url(#pico-led-glow)" />
        <rect x={-5} y={-4.5} width={10} height={9} rx={2} fill="#fbffe8" />
      </g>
    </g>
  );
}

function Bootsel({ pressed }: { readonly pressed: boolean }): ReactNode {
  const handlers = useHold((down) => void applyInput({ kind: 'bootsel', pressed: down }));
  return (
    <g
      className="pico-bootsel"
      role="button"
      tabIndex={0}
      aria-label="BOOTSEL"
      aria-pressed={pressed}
      transform="translate(94 85)"
      {...handlers}
    >
      <title>{`Hold BOOTSEL during a reset to stop the program from starting. ${HOLD_HINT}`}</title>
      <rect className="pico-target" x={-23} y={-14} width={46} height={38} rx={3} />
      <rect className="pico-metal" x={-15} y={-11} width={30} height={22} rx={2.5} />
      <rect className="pico-cap" x={-10} y={-7} width={20} height={14} rx={7} />
      <text className="pico-legend" y={20}>
        BOOTSEL
      </text>
    </g>
  );
}
