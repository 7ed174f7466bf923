// The ADC: GP26 to GP29 and the temperature sensor, to 12 bits, in 96 cycles of clk_adc.
//
// The converter is ideal. Not modelled: noise, the uneven codes of erratum RP2040-E11, and conversion errors.

import { ADC } from '../../registers/rp2040/adc.ts';
import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import { Device } from '../../sim/device.ts';
import { Fifo } from '../../sim/fifo.ts';
import { interruptStatus } from '../../sim/interrupt-status.ts';
import type { Line } from '../../sim/line.ts';
import { type Net, SUPPLY_VOLTS } from '../../sim/net.ts';
import type { Dreq } from '../dreq.ts';

const CONVERSION_CYCLES = 96;
const CODES = 4096;
const FIFO_DEPTH = 8;
const SENSOR_INPUT = 4;
const INPUTS = 5;
/** The sensor is a diode: this voltage at room temperature, and less as it warms. */
const ROOM_CELSIUS = 27;
const ROOM_VOLTS = 0.706;
const VOLTS_PER_DEGREE = -0.001721;

export interface AdcWiring {
  readonly arena: Arena;
  /** clk_adc. */
  readonly clock: Clock;
  /** GP26 to GP29. */
  readonly nets: readonly Net[];
  readonly irq: Line;
  readonly dreq: Dreq;
}

export interface Adc {
  readonly device: Device;
  /** The temperature of the chip. A reset leaves it alone. */
  celsius: number;
}

export function createAdc({ arena, clock, nets, irq, dreq }: AdcWiring): Adc {
  const device = new Device(arena, ADC);
  const [cs, result, fcs, div] = ['CS', 'RESULT', 'FCS', 'DIV'].map((name) => device.register(name));
  const [enable, sensor, once, many] = ['EN', 'TS_EN', 'START_ONCE', 'START_MANY'].map((name) => cs.field(name));
  const [ready, input, roundRobin] = ['READY', 'AINSEL', 'RROBIN'].map((name) => cs.field(name));
  const [useFifo, shift, useDma, threshold] = ['EN', 'SHIFT', 'DREQ_EN', 'THRESH'].map((name) => fcs.field(name));
  const [empty, full, under, over, level] = ['EMPTY', 'FULL', 'UNDER', 'OVER', 'LEVEL'].map((name) => fcs.field(name));
  const fifo = new Fifo(arena, FIFO_DEPTH);
  const state = arena.struct({ sample: 'i32', pacedFrom: 'f64' });
  const temperature = arena.f64(1).fill(ROOM_CELSIUS);
  const trigger = clock.event(convert);
  const conversion = clock.event(finish);
  const updateIrq = interruptStatus(device, (status) => irq.set(status !== 0));

  /** Samples that can be taken before the FIFO falls under its threshold. */
  const surplus = (): number => Math.max(0, fifo.length - Math.max(1, threshold.value) + 1);

  function update(): void {
    updateIrq();
    dreq.setLevel(useDma.on ? surplus() : 0);
  }

  function volts(): number {
    if (input.value !== SENSOR_INPUT) return nets[input.value]?.volts ?? 0;
    return sensor.on ? ROOM_VOLTS + VOLTS_PER_DEGREE * (temperature[0] - ROOM_CELSIUS) : 0;
  }

  function convert(): void {
    state.sample = Math.max(0, Math.min(CODES - 1, Math.floor((volts() / SUPPLY_VOLTS) * CODES)));
    conversion.after(CONVERSION_CYCLES);
  }

  function finish(): void {
    result.value = state.sample;
    if (useFifo.on && !fifo.push(shift.on ? state.sample >> 4 : state.sample)) over.on = true;
    if (roundRobin.on) {
      do input.value = (input.value + 1) % INPUTS;
      while (!(roundRobin.value & (1 << input.value)));
    }
    pace();
    update();
  }

  /** The divider fires every 1 + DIV cycles. A pulse that comes during a conversion is lost. */
  function pace(): void {
    trigger.cancel();
    if (!enable.on || !many.on || conversion.pending) return;
    const period = 1 + div.value / 256;
    const next = state.pacedFrom + Math.floor(Math.ceil((clock.cycles - state.pacedFrom) / period) * period);
    if (next <= clock.cycles) convert();
    else trigger.at(next);
  }

  cs.computed(() => cs.value | ready.place(enable.on && clock.hz > 0 && !conversion.pending));
  cs.onWrite((written, before) => {
    if (!many.of(before) || !enable.of(before)) state.pacedFrom = clock.cycles;
    if (!enable.on) conversion.cancel();
    else if (once.of(written) && !many.on && !conversion.pending) convert();
    pace();
  });
  div.onWrite(() => {
    state.pacedFrom = clock.cycles;
    pace();
  });
  fcs.computed(() => fcs.value | empty.place(fifo.empty) | full.place(fifo.full) | level.place(fifo.length));
  fcs.onWrite(update);
  device
    .register('FIFO')
    .computed(() => fifo.peek())
    .afterRead(() => {
      if (fifo.empty) under.on = true;
      fifo.pop();
      update();
    });
  device.register('INTR').computed(() => Math.sign(surplus()));
  device.onReset(() => {
    trigger.cancel();
    conversion.cancel();
    fifo.clear();
    update();
  });

  return {
    device,
    get celsius() {
      return temperature[0];
    },
    set celsius(celsius) {
      temperature[0] = celsius;
    },
  };
}
