import type { Machine } from '../../../board/machine.ts';
import { TICKS_PER_BIT } from '../../../sim/serial.ts';
import { functionOf } from '../../pin-report.ts';
import type { Decoder } from './decoding.ts';

/** Decoders for those of `pins` that belong to a UART, SPI or I2C block, set as that block is now. */
export function suggestDecoders(machine: Machine, pins: readonly number[]): Decoder[] {
  const names = pins.map((pin) => functionOf(machine, pin));
  return pins.flatMap((data, n): Decoder[] => {
    const [block, role] = names[n].split(' ');
    const sibling = (other: string): number | null => pins[names.indexOf(`${block} ${other}`)] ?? null;
    const carriesData = role === 'TX' || role === 'RX' || role === 'SDA';
    const clock = sibling('SCK') ?? sibling('SCL');
    if (!carriesData) return [];
    if (block.startsWith('UART')) {
      const { baudClock, format } = machine.chip.uarts[Number(block.at(-1))];
      const baud = Math.round(baudClock.hz / TICKS_PER_BIT) || null;
      return [{ kind: 'uart', data, baud, dataBits: format.dataBits, parity: format.parity }];
    }
    if (clock === null) return [];
    if (block.startsWith('I2C')) return [{ kind: 'i2c', data, clock }];
    const control = machine.chip.device(block).register('SSPCR0');
    return [
      {
        kind: 'spi',
        data,
        clock,
        select: sibling('CS'),
        mode: 2 * control.field('SPO').value + control.field('SPH').value,
      },
    ];
  });
}
