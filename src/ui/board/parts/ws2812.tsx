import { hexDigits } from '../../../formats/memory-layout.ts';
import type { PartViews } from './types.ts';

const HEIGHT = 116;
const WIDEST_PITCH = 16;
const SPOKEN_LEDS = 16;

/** A long strip is cut into rows, of eight or a multiple of it. */
function gridOf(count: number): { columns: number; rows: number; pitch: number } {
  const columns = Math.min(count, 8 * Math.ceil(Math.sqrt(count) / 8));
  const rows = Math.ceil(count / columns);
  return { columns, rows, pitch: Math.min(WIDEST_PITCH, Math.floor(HEIGHT / rows)) };
}

/** An LED's light is in proportion to its value, and a screen's is not. */
function onScreen(colour: number): string {
  return `rgb(${[16, 8, 0].map((shift) => Math.round(36 + 219 * (((colour >> shift) & 0xff) / 255) ** (1 / 2.2))).join(' ')})`;
}

export const WS2812_VIEW: PartViews['ws2812'] = {
  size({ count }) {
    const { columns, rows, pitch } = gridOf(Number(count));
    return { width: columns * pitch + 4, height: rows * pitch + 4 };
  },
  Drawing({ name, state: { colours } }) {
    const { columns, pitch } = gridOf(colours.length);
    const spoken = colours.slice(0, SPOKEN_LEDS).map((colour) => `#${hexDigits(colour, 6)}`);
    return (
      <div
        className="part-strip"
        role="img"
        aria-label={`${name}: ${spoken.join(' ')}`}
        style={{ grid: `auto-flow ${pitch}px / repeat(${columns}, ${pitch}px)` }}
      >
        {colours.map((colour, n) => (
          <span key={n} style={{ background: onScreen(colour) }} />
        ))}
      </div>
    );
  },
};
