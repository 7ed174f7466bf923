// The crystal oscillator. It is off at power-on, and gives no clock until its start-up wait is over.
import { XOSC } from '../../../registers/rp2040/xosc.ts';
import { Device } from '../../../sim/device.ts';
import { SECOND } from '../../../sim/time.ts';
import { createOscillator, DISABLE_CODE, type Oscillator, type OscillatorWiring } from './oscillator.ts';

const CRYSTAL_HZ = 12e6;
const RANGE_CODE = 0xaa0;
const DELAY_AT_POWER_ON = 0xc4;

export function createXosc(wiring: OscillatorWiring): Oscillator {
  const device = new Device(wiring.arena, XOSC);
  const delay = device.field('STARTUP', 'DELAY');
  const timesFour = device.field('STARTUP', 'X4');
  device.onReset(() => (delay.value = DELAY_AT_POWER_ON));
  const oscillator = createOscillator(wiring, device, {
    control: (DISABLE_CODE << 12) | RANGE_CODE,
    ranges: [RANGE_CODE],
    hz: () => CRYSTAL_HZ,
    startUpNanoseconds: () => (delay.value * (timesFour.on ? 1024 : 256) * SECOND) / CRYSTAL_HZ,
  });
  device.register('STARTUP').onWrite(oscillator.update);
  return oscillator;
}
