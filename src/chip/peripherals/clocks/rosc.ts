// The ring oscillator, on which the chip starts.
//
// A real ring's speed varies with the chip, its voltage and its temperature. This one runs at the nominal 6.5 MHz, and
// its settings move that in the right direction by a plausible amount.
import { ROSC } from '../../../registers/rp2040/rosc.ts';
import { Device } from '../../../sim/device.ts';
import { createOscillator, ENABLE_CODE, type Oscillator, type OscillatorWiring } from './oscillator.ts';

const NOMINAL_HZ = 6.5e6;
const DIVISOR_AT_POWER_ON = 16;
const DIVISOR_CODE = 0xaa0;
const STRENGTH_PASSWORD = 0x9696;
const ALL_STAGES = 8;
const STAGES_BY_RANGE = new Map([
  [0xfa4, 8],
  [0xfa5, 6],
  [0xfa7, 4],
  [0xfa6, 2],
]);
/** A stage's delay with 0 to 3 of its strength bits set. */
const STAGE_DELAYS = [1, 0.8, 0.72, 0.68];

export function createRosc(wiring: OscillatorWiring, seed: number): Oscillator {
  const device = new Device(wiring.arena, ROSC);
  const range = device.field('CTRL', 'FREQ_RANGE');
  const divider = device.register('DIV');
  const strengths = [device.register('FREQA'), device.register('FREQB')];
  const badWrite = device.field('STATUS', 'BADWRITE');
  const validDivider = (): boolean => (divider.value & ~31) === DIVISOR_CODE;

  function hz(): number {
    let delay = 0;
    for (let stage = ALL_STAGES - (STAGES_BY_RANGE.get(range.value) ?? ALL_STAGES); stage < ALL_STAGES; stage++) {
      const word = strengths[stage >> 2].value;
      const bits = word >>> 16 === STRENGTH_PASSWORD ? word >> (4 * (stage & 3)) : 0;
      delay += STAGE_DELAYS[(bits & 1) + ((bits >> 1) & 1) + ((bits >> 2) & 1)];
    }
    const divisor = validDivider() ? divider.value & 31 || 32 : 31;
    return (NOMINAL_HZ * DIVISOR_AT_POWER_ON * ALL_STAGES) / delay / divisor;
  }

  device.onReset(() => (divider.value = DIVISOR_CODE + DIVISOR_AT_POWER_ON));
  const oscillator = createOscillator(wiring, device, {
    control: (ENABLE_CODE << 12) | range.value,
    ranges: [...STAGES_BY_RANGE.keys()],
    hz,
    startUpNanoseconds: () => 0,
  });
  const { output } = oscillator;
  const changed = (valid: boolean): void => {
    if (!valid) badWrite.on = true;
    oscillator.update();
  };
  divider.onWrite(() => changed(validDivider()));
  for (const register of strengths) register.onWrite((word) => changed(word >>> 16 === STRENGTH_PASSWORD));

  const status = device.register('STATUS');
  const dividerRunning = status.field('DIV_RUNNING');
  status.computed(() => status.value | dividerRunning.place(output.hz > 0));
  device.register('RANDOMBIT').computed(() => scramble(seed, output.hz > 0 ? wiring.scheduler.now : 0) >>> 31);
  return oscillator;
}

/** A hash of the time, so that the bit needs no state and looking at it changes nothing. */
function scramble(seed: number, time: number): number {
  let hash = Math.imul(seed ^ (time / 2 ** 32), 0x9e3779b1) ^ time;
  for (let round = 0; round < 3; round++) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + 1;
  return hash;
}
