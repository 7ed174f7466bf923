import { useEffect, useRef } from 'react';
import { DISPLAY_WIDTH } from '../../../board/parts/ssd1306.ts';
import type { PartViews } from './types.ts';

const BEZEL = 5;
const PHOSPHOR = [190, 230, 255];

export const SSD1306_VIEW: PartViews['ssd1306'] = {
  size: ({ size }) => ({ width: DISPLAY_WIDTH + 2 * BEZEL, height: (size === '128x64' ? 64 : 32) + 2 * BEZEL }),
  Drawing: function Drawing({ name, state: { pixels, height, contrast } }) {
    const canvas = useRef<HTMLCanvasElement>(null);
    useEffect(() => {
      const image = new ImageData(DISPLAY_WIDTH, height);
      // The lowest contrast is dim, not dark.
      const lit = [...PHOSPHOR, 150 + 105 * contrast];
      pixels.forEach((on, n) => on && image.data.set(lit, 4 * n));
      canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
    }, [pixels, height, contrast]);
    const count = pixels.reduce((sum, on) => sum + on, 0);
    return (
      <canvas
        ref={canvas}
        className="part-display"
        role="img"
        aria-label={`${name}: ${count === 0 ? 'dark' : `${count} pixels lit`}`}
        width={DISPLAY_WIDTH}
        height={height}
        style={{ borderWidth: BEZEL }}
      />
    );
  },
};
