// One core's hardware divider. A result appears 8 cycles after the last operand is written.
//
// Until then a real divider shows its unfinished working. This one shows the result before, which is just as wrong.
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import type { Device } from '../../../sim/device.ts';

export const DIVIDER_CYCLES = 8;

export enum DividerWord {
  Dividend,
  Divisor,
  Quotient,
  Remainder,
  OldQuotient,
  OldRemainder,
  Dirty,
}

/** Addresses in the arena. `operands` is where the four operand registers are stored. */
export interface DividerMemory {
  readonly words: number;
  readonly readyAt: number;
  readonly operands: number;
}

const { Dividend: DIVIDEND, Divisor: DIVISOR, Quotient: QUOTIENT, Remainder: REMAINDER } = DividerWord;
const { OldQuotient: OLD_QUOTIENT, OldRemainder: OLD_REMAINDER, Dirty: DIRTY } = DividerWord;

export function addDivider(arena: Arena, device: Device, clock: Clock): DividerMemory {
  const words = arena.i32(7);
  const readyAt = arena.f64(1);
  const ready = (): boolean => clock.cycles >= readyAt[0];

  function start(signed: boolean): void {
    const now = clock.cycles;
    if (now >= readyAt[0]) {
      words[OLD_QUOTIENT] = words[QUOTIENT];
      words[OLD_REMAINDER] = words[REMAINDER];
    }
    const dividend = signed ? words[DIVIDEND] : words[DIVIDEND] >>> 0;
    const divisor = signed ? words[DIVISOR] : words[DIVISOR] >>> 0;
    // Division by zero sets every bit of the quotient's magnitude, and leaves the dividend over.
    words[QUOTIENT] = divisor !== 0 ? dividend / divisor : dividend < 0 ? 1 : -1;
    words[REMAINDER] = words[DIVIDEND] - Math.imul(words[QUOTIENT], words[DIVISOR]);
    words[DIRTY] = 1;
    readyAt[0] = now + DIVIDER_CYCLES;
  }

  for (const [name, index] of Object.entries({ DIVIDEND, DIVISOR })) {
    for (const sign of ['U', 'S']) {
      const signed = sign === 'S';
      device
        .register(`DIV_${sign}${name}`)
        .computed(() => words[index])
        .onWrite((word) => {
          words[index] = word;
          start(signed);
        });
    }
  }
  for (const [name, index] of Object.entries({ QUOTIENT, REMAINDER })) {
    const old = index + OLD_QUOTIENT - QUOTIENT;
    device
      .register(`DIV_${name}`)
      .computed(() => words[ready() ? index : old])
      .onWrite((word) => {
        words[index] = word;
        words[DIRTY] = 1;
        readyAt[0] = 0;
      });
  }
  device.register('DIV_QUOTIENT').afterRead(() => (words[DIRTY] = 0));
  device.register('DIV_CSR').computed(() => (words[DIRTY] << 1) | (ready() ? 1 : 0));
  device.onReset(() => {
    words.fill(0);
    readyAt[0] = 0;
  });
  return {
    words: words.byteOffset,
    readyAt: readyAt.byteOffset,
    operands: device.register('DIV_UDIVIDEND').byteOffset,
  };
}
