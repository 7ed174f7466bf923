// The DMA controller: twelve channels that share the bus, one transfer in each cycle.
//
// A channel's four registers appear in four orders. The last of each order is a trigger, which starts the channel
// unless the value written is zero. A started channel makes a transfer whenever its request allows and its turn comes.
//
// Not modelled: the pipeline's FIFOs. A transfer reads and writes in one instant, so none is ever in flight:
// FIFO_LEVELS reads zero, an abort takes effect at once, and it never raises the stray interrupt of erratum E13.

import { DMA } from '../../../registers/rp2040/dma.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Register } from '../../../sim/register.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Bus } from '../../bus.ts';
import type { Dreq } from '../../dreq.ts';
import {
  AHB_ERROR,
  BUSY,
  Channel,
  CHANNEL_COUNT,
  CHANNEL_STRIDE,
  FIRST_TIMER_REQUEST,
  IRQ_QUIET,
  READ_ERROR,
  WRITE_ERROR,
} from './channel.ts';
import { type DmaObserver, TransferEngine } from './engine.ts';
import { MistakeFinder } from './mistakes.ts';
import { PacingTimer } from './pacing-timer.ts';
import { createSniffer } from './sniffer.ts';

const ERRORS = READ_ERROR | WRITE_ERROR;
const STATUS = BUSY | AHB_ERROR | ERRORS;

export interface DmaWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly bus: Bus;
  /** clk_sys. */
  readonly clock: Clock;
  readonly irqs: readonly Line[];
  /** In the order of TREQ_SEL. */
  readonly dreqs: readonly Dreq[];
  readonly warn: Warn;
}

export interface Dma {
  readonly device: Device;
  readonly clock: Clock;
  readonly channels: readonly Channel[];
  /** Whether the channel's request would allow a transfer now. */
  isRequested(channel: Channel): boolean;
  /** Watches without changing anything. Returns the way to stop. */
  observe(observer: DmaObserver): () => void;
}

export function createDma({ arena, bus, clock, irqs, dreqs, warn }: DmaWiring): Dma {
  const device = new Device(arena, DMA);
  const channels = Array.from({ length: CHANNEL_COUNT }, (_, index) => new Channel(arena, index));
  const mistakes = new MistakeFinder(arena, channels, warn);
  const raiseInterrupt = wireInterrupts(device, irqs);
  const timers = [0, 1, 2, 3].map((n) => {
    const pulse = (): void => engine.requestChanged(FIRST_TIMER_REQUEST + n, true);
    return new PacingTimer(arena, clock, device.register(`TIMER${n}`), pulse);
  });
  const sniffer = createSniffer(device);
  const engine = new TransferEngine({
    arena,
    bus,
    clock,
    channels,
    dreqs,
    sniffer,
    mistakes,
    raiseInterrupt,
    activityChanged,
  });

  function activityChanged(): void {
    let wanted = 0;
    for (const { active, request } of channels) {
      if (!active) continue;
      if (request >= FIRST_TIMER_REQUEST) wanted |= 1 << (request - FIRST_TIMER_REQUEST);
      else if (request < dreqs.length) dreqs[request].onAwaited?.();
    }
    timers.forEach((timer, n) => timer.setWanted((wanted & (1 << n)) !== 0));
  }

  /** Gives one of a channel's sixteen addresses its behaviour. */
  function wireAlias(channel: Channel, register: Register): void {
    const { state } = channel;
    const { name } = register.def;
    const variable = name.includes('READ_ADDR') ? 'readAddress' : name.includes('WRITE_ADDR') ? 'writeAddress' : null;
    const isCount = name.includes('TRANS_COUNT');
    const triggers = name.endsWith('_TRIG');
    register.computed(() => (variable ? state[variable] : isCount ? state.remaining : state.control));
    register.onWrite((value) => {
      const wasQuiet = channel.has(IRQ_QUIET);
      if (variable) state[variable] = value;
      else if (isCount) state.reload = value;
      else writeControl(channel, value);

      if (!triggers) return mistakes.configured(channel);
      if (value !== 0) return engine.trigger(channel);
      engine.report('null-trigger', channel);
      if (wasQuiet) raiseInterrupt(channel.bit);
    });
  }

  function writeControl(channel: Channel, value: number): void {
    const { state, request } = channel;
    const errors = state.control & ERRORS & ~value;
    state.control = (value & writable) | (state.control & BUSY) | errors | (errors ? AHB_ERROR : 0);
    if (channel.request !== request) state.credits = 0;
    if (channel.has(BUSY)) engine.controlChanged(channel);
  }

  const writable = device.register('CH0_CTRL_TRIG').def.masks['read-write'] & ~STATUS;
  for (const channel of channels) {
    const { index, state } = channel;
    for (let offset = 0; offset < CHANNEL_STRIDE; offset += 4) {
      wireAlias(channel, device.at(index * CHANNEL_STRIDE + offset)!);
    }
    device.register(`CH${index}_DBG_TCR`).computed(() => state.reload);
    device
      .register(`CH${index}_DBG_CTDREQ`)
      .computed(() => (channel.has(BUSY) ? engine.allowance(channel) : 0))
      .onWrite(() => (state.credits = 0));
  }
  device.register('MULTI_CHAN_TRIGGER').onWrite((bits) => {
    for (const channel of channels) if (bits & channel.bit) engine.trigger(channel);
  });
  device.register('CHAN_ABORT').onWrite((bits) => {
    for (const channel of channels) if (bits & channel.bit) engine.abort(channel);
  });
  device.register('N_CHANNELS').computed(() => CHANNEL_COUNT);

  dreqs.forEach((dreq, request) => {
    dreq.listener = {
      levelChanged: () => engine.requestChanged(request, false),
      pulsed: () => engine.requestChanged(request, true),
      awaits: () => channels.some((channel) => channel.active && channel.request === request),
    };
  });

  device.onReset(() => {
    for (const { state } of channels) state.zero();
    engine.reset();
    mistakes.reset();
    activityChanged();
  });

  return {
    device,
    clock,
    channels,
    isRequested: (channel) => engine.isRequested(channel),
    observe(observer) {
      engine.observers = [...engine.observers, observer];
      return () => (engine.observers = engine.observers.filter((other) => other !== observer));
    },
  };
}

/** One raw flag for each channel feeds both lines. Returns the way to raise flags. */
function wireInterrupts(device: Device, irqs: readonly Line[]): (channels: number) => void {
  const raw = device.register('INTR');
  const clear = (bits: number): void => {
    raw.value &= ~bits;
    update();
  };
  const statuses = irqs.map((_, n) => {
    const enabled = device.register(`INTE${n}`).onWrite(update);
    const forced = device.register(`INTF${n}`).onWrite(update);
    return device
      .register(`INTS${n}`)
      .computed(() => (raw.value & enabled.value) | forced.value)
      .onWrite(clear);
  });
  function update(): void {
    irqs.forEach((irq, n) => irq.set(statuses[n].peek() !== 0));
  }
  raw.onWrite(update);
  device
    .register('INTR1')
    .computed(() => raw.value)
    .onWrite(clear);
  device.onReset(update);
  return (channels) => {
    raw.value |= channels;
    update();
  };
}
