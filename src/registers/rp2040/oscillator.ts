/** What the two oscillators have in common. Their settings are codes, so a stray write is unlikely to stop the chip. */
import { bit, field, RO, RW, W1C, word } from '../declare.ts';
import type { RegisterSpec } from '../declare.ts';

export const ENABLE = field(23, 12, RW, 'Starts or stops the oscillator. Move the clocks off it before stopping it.', {
  DISABLE: 0xd1e,
  ENABLE: 0xfab,
});

export const STATUS_FIELDS = {
  ENABLED: bit(12, RO, 'It is switched on, though perhaps not yet steady.'),
  BADWRITE: bit(24, W1C, 'A value that is not a valid code was written. Write 1 to clear it.'),
  STABLE: bit(31, RO, 'It is running steadily and can be used.'),
};

export function dormant(offset: number): RegisterSpec {
  return word(offset, RW, 'Pauses the oscillator until a pin or the real-time clock wakes it.', {
    values: { dormant: [0x636f6d61, '“coma” in ASCII: pause'], WAKE: [0x77616b65, '“wake” in ASCII: run'] },
  });
}

export function countdown(offset: number): RegisterSpec {
  return word(offset, RW, 'Counts down to 0 at the oscillator’s rate, for very short waits.', { width: 8 });
}
