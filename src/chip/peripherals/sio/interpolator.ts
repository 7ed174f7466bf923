// An interpolator: two lanes that each shift, mask and add, and a third result that sums them.
// Interpolator 0 can also blend, and interpolator 1 can clamp.
import type { Device } from '../../../sim/device.ts';
import type { Field, Register } from '../../../sim/register.ts';

const LANE_FIELDS = [
  'SHIFT',
  'MASK_LSB',
  'MASK_MSB',
  'SIGNED',
  'CROSS_INPUT',
  'CROSS_RESULT',
  'ADD_RAW',
  'FORCE_MSB',
] as const;
const FULL = 2;

type Lane = Record<(typeof LANE_FIELDS)[number], Field>;

export function addInterpolator(device: Device, index: number): void {
  const register = (name: string): Register => device.register(`INTERP${index}_${name}`);
  const accumulators = [register('ACCUM0'), register('ACCUM1')];
  const bases = [register('BASE0'), register('BASE1'), register('BASE2')];
  const controls = [register('CTRL_LANE0'), register('CTRL_LANE1')];
  const lanes = controls.map(
    (control) => Object.fromEntries(LANE_FIELDS.map((name) => [name, control.field(name)])) as Lane,
  );
  const special = controls[0].field(index === 0 ? 'BLEND' : 'CLAMP');
  const blending = (): boolean => index === 0 && special.on;

  const input = (n: number): number => accumulators[lanes[n].CROSS_INPUT.on ? 1 - n : n].value;
  const shifted = (n: number): number => input(n) >>> lanes[n].SHIFT.value;
  const aboveMask = (n: number): number => -2 << lanes[n].MASK_MSB.value;
  const asLane = (n: number, word: number): number => (lanes[n].SIGNED.on ? word | 0 : word >>> 0);

  function masked(n: number): number {
    const { MASK_LSB, MASK_MSB, SIGNED } = lanes[n];
    const value = shifted(n) & ~aboveMask(n) & (-1 << MASK_LSB.value);
    return SIGNED.on && (value >>> MASK_MSB.value) & 1 ? value | aboveMask(n) : value;
  }

  function blend(n: number): number {
    const fraction = masked(1) & 0xff;
    if (n !== 1) return n === 0 ? fraction : bases[FULL].value + masked(0);
    const from = asLane(1, bases[0].value);
    return from + Math.floor(((asLane(1, bases[1].value) - from) * fraction) / 256);
  }

  function result(n: number): number {
    if (blending()) return blend(n);
    if (n === FULL) return bases[FULL].value + masked(0) + masked(1);
    if (n === 0 && special.on) {
      const [value, lowest, highest] = [masked(0), bases[0].value, bases[1].value].map((word) => asLane(0, word));
      return value < lowest ? lowest : Math.min(value, highest);
    }
    return bases[n].value + (lanes[n].ADD_RAW.on ? input(n) : masked(n));
  }

  function pop(): void {
    const first = result(0);
    const second = result(1);
    accumulators[0].value = lanes[0].CROSS_RESULT.on ? second : first;
    accumulators[1].value = lanes[1].CROSS_RESULT.on ? first : second;
  }

  ['LANE0', 'LANE1', 'FULL'].forEach((name, n) => {
    const onBus = (): number => result(n) | (n === FULL ? 0 : lanes[n].FORCE_MSB.value << 28);
    register(`PEEK_${name}`).computed(onBus);
    register(`POP_${name}`).computed(onBus).afterRead(pop);
  });
  accumulators.forEach((accumulator, n) => {
    register(`ACCUM${n}_ADD`)
      .computed(() => masked(n))
      .onWrite((word) => (accumulator.value += word));
  });
  register('BASE_1AND0').onWrite((word) => {
    for (const n of [0, 1]) {
      const half = n === 0 ? word << 16 : word;
      bases[n].value = lanes[blending() ? 1 : n].SIGNED.on ? half >> 16 : half >>> 16;
    }
  });
  const [firstOver, secondOver, eitherOver] = ['OVERF0', 'OVERF1', 'OVERF'].map((name) => controls[0].field(name));
  controls[0].computed(() => {
    const [first, second] = [0, 1].map((n) => (shifted(n) & aboveMask(n)) !== 0);
    return controls[0].value | firstOver.place(first) | secondOver.place(second) | eitherOver.place(first || second);
  });
}
