// An SSD1306 display module on I2C. Its memory is 8 pages of 128 bytes, and each byte is a column of 8 pixels.
//
// The glass is mounted as on the common modules: the picture is upright after commands A1 and C8.
// Not modelled: continuous scrolling, the COM pin layout, and timing and voltage settings.
import { addI2cTarget } from './i2c-target.ts';
import type { PartKind } from './types.ts';

export const DISPLAY_WIDTH = 128;
const ROWS = 64;
const [ONE_BYTE_ONLY, IS_DATA] = [0x80, 0x40];
const [HORIZONTAL, VERTICAL, PAGED] = [0, 1, 2];
/** How many bytes follow each command that has any. */
// prettier-ignore
const ARGUMENTS: Readonly<Record<number, number>> = {
  0x20: 1, 0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2a: 5, 0x81: 1, 0x8d: 1, 0xa3: 2, 0xa8: 1,
  0xd3: 1, 0xd5: 1, 0xd9: 1, 0xda: 1, 0xdb: 1,
};
// prettier-ignore
const SETTINGS = {
  control: 'u32', expectsControl: 'bool', length: 'u32', mode: 'u32', column: 'u32', page: 'u32',
  firstColumn: 'u32', lastColumn: 'u32', firstPage: 'u32', lastPage: 'u32', startLine: 'u32', offset: 'u32', rows: 'u32',
  on: 'bool', pump: 'bool', allOn: 'bool', inverse: 'bool', leftToRight: 'bool', topDown: 'bool', contrast: 'u32',
} as const;

export interface Picture {
  readonly height: number;
  /** A byte for each pixel, row by row: 1 where it is lit. */
  readonly pixels: Uint8Array;
  readonly contrast: number;
}

export const SSD1306: PartKind<'sda' | 'scl', { size: string; address: number }, Picture> = {
  title: 'SSD1306 display',
  description: 'A small OLED on I2C. It stays dark until its charge pump (8D 14) and the display (AF) are switched on.',
  terminals: { sda: { label: 'SDA', pin: 4, shares: 'i2c' }, scl: { label: 'SCL', pin: 5, shares: 'i2c' } },
  options: {
    size: { label: 'Size', initial: '128x64', choices: ['128x64', '128x32'] },
    address: { label: 'Address', initial: 0x3c, min: 0x3c, max: 0x3d, hex: true },
  },
  create({ arena, name, nets, options }) {
    const state = arena.struct(SETTINGS);
    const memory = arena.u8((DISPLAY_WIDTH * ROWS) / 8);
    const command = arena.u8(7);
    const height = options.size === '128x64' ? 64 : 32;
    Object.assign(state, { mode: PAGED, lastColumn: DISPLAY_WIDTH - 1, lastPage: 7, rows: ROWS, contrast: 0x7f });

    function obey([code, first, second]: Uint8Array): void {
      const odd = (code & 1) === 1;
      if (code < 0x10) state.column = (state.column & 0x70) | code;
      else if (code < 0x20) state.column = (state.column & 0x0f) | ((code & 7) << 4);
      else if (code === 0x20) state.mode = first & 3;
      else if (code === 0x21)
        [state.column, state.firstColumn, state.lastColumn] = [first & 127, first & 127, second & 127];
      else if (code === 0x22) [state.page, state.firstPage, state.lastPage] = [first & 7, first & 7, second & 7];
      else if (code >> 6 === 1) state.startLine = code & 63;
      else if (code === 0x81) state.contrast = first;
      else if (code === 0x8d) state.pump = (first & 4) !== 0;
      else if ((code & ~1) === 0xa0) state.leftToRight = odd;
      else if ((code & ~1) === 0xa4) state.allOn = odd;
      else if ((code & ~1) === 0xa6) state.inverse = odd;
      else if (code === 0xa8) state.rows = (first & 63) + 1;
      else if ((code & ~1) === 0xae) state.on = odd;
      else if ((code & ~7) === 0xb0) state.page = code & 7;
      else if ((code & ~15) === 0xc0) state.topDown = (code & 8) !== 0;
      else if (code === 0xd3) state.offset = first & 63;
    }

    /** Each of these says whether it wrapped round. */
    function nextColumn(): boolean {
      const wrapped = state.column === state.lastColumn;
      state.column = wrapped ? state.firstColumn : (state.column + 1) & 127;
      return wrapped;
    }
    function nextPage(): boolean {
      const wrapped = state.page === state.lastPage;
      state.page = wrapped ? state.firstPage : (state.page + 1) & 7;
      return wrapped;
    }

    function store(byte: number): void {
      // The left-right setting acts as bytes arrive, so it does not flip what is already there.
      memory[state.page * DISPLAY_WIDTH + (state.leftToRight ? state.column : DISPLAY_WIDTH - 1 - state.column)] = byte;
      if (state.mode === VERTICAL) {
        if (nextPage()) nextColumn();
      } else if (nextColumn() && state.mode === HORIZONTAL) nextPage();
    }

    addI2cTarget(arena, name, nets, {
      address: options.address,
      started: () => void (state.expectsControl = true),
      read: () => (state.on ? 0 : 0x40),
      write(byte) {
        if (state.expectsControl) return void ([state.control, state.expectsControl] = [byte, false]);
        state.expectsControl = (state.control & ONE_BYTE_ONLY) !== 0;
        if (state.control & IS_DATA) return store(byte);
        command[state.length++] = byte;
        if (state.length <= (ARGUMENTS[command[0]] ?? 0)) return;
        state.length = 0;
        obey(command);
      },
    });

    return {
      state() {
        const pixels = new Uint8Array(DISPLAY_WIDTH * height);
        for (let y = 0; state.on && state.pump && y < height; y++) {
          const line = state.topDown ? y : height - 1 - y;
          if (line >= state.rows) continue;
          const row = (line + state.startLine + state.offset) % ROWS;
          for (let x = 0; x < DISPLAY_WIDTH; x++) {
            const bit = (memory[(row >> 3) * DISPLAY_WIDTH + x] >> (row & 7)) & 1;
            pixels[y * DISPLAY_WIDTH + x] = state.allOn ? 1 : bit ^ Number(state.inverse);
          }
        }
        return { height, pixels, contrast: state.contrast / 255 };
      },
    };
  },
};
