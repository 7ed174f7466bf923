// The chip: every block, wired to its clock, its reset, its interrupts and the bus.
import { findBlock } from '../registers/lookup.ts';
import type { Arena } from '../sim/arena.ts';
import type { Clock } from '../sim/clock.ts';
import type { Device } from '../sim/device.ts';
import { Line } from '../sim/line.ts';
import type { Net } from '../sim/net.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import type { Warn } from '../sim/warning.ts';
import { createAccessChecks, type Supply } from './access-checks.ts';
import { Master } from './bus-types.ts';
import { Bus } from './bus.ts';
import { createClocking } from './clocking.ts';
import { createProcessors } from './cpu/processors.ts';
import type { Engine, Processors } from './cpu/types.ts';
import { type Adc, createAdc } from './peripherals/adc.ts';
import type { ClockTree } from './peripherals/clocks/clocks.ts';
import { createFrequencyCounter } from './peripherals/clocks/frequency-counter.ts';
import { CLOCK_INPUT_PINS, createClockOutputs } from './peripherals/clocks/outputs.ts';
import { createDma, type Dma } from './peripherals/dma/dma.ts';
import { createGpioBank, type GpioBank } from './peripherals/gpio/bank.ts';
import { PinFunction } from './peripherals/gpio/port.ts';
import { createI2c } from './peripherals/i2c/i2c.ts';
import { createPio, type Pio } from './peripherals/pio/pio.ts';
import { createPwm } from './peripherals/pwm.ts';
import { createQspi } from './peripherals/qspi/qspi.ts';
import type { QspiFlash } from './peripherals/qspi/types.ts';
import { createRtc } from './peripherals/rtc.ts';
import { createPinChecks } from './peripherals/sio/pin-checks.ts';
import { createSio } from './peripherals/sio/sio.ts';
import { createSpi } from './peripherals/spi/spi.ts';
import { createPsm } from './peripherals/system/psm.ts';
import { createResets, type ResetTarget } from './peripherals/system/resets.ts';
import {
  createBusctrl,
  createSyscfg,
  createSysinfo,
  createTbman,
  createVreg,
} from './peripherals/system/small-blocks.ts';
import { createWatchdog } from './peripherals/system/watchdog.ts';
import { createTimer } from './peripherals/timer.ts';
import { createUart, type Uart, type UartWiring } from './peripherals/uart/uart.ts';
import { createUsb, type Usb } from './peripherals/usb/usb.ts';
import { createRomRoutines } from './rom/routines.ts';
import { createSecondLooks } from './second-look.ts';
import { Signals } from './signals.ts';

const XIP_AUX_BASE = 0x50400000;
const FIRST_ADC_PIN = 26;
const BOTH = [0, 1] as const;

export interface ChipWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** The net on each GPIO pin. */
  readonly nets: readonly Net[];
  readonly flash: QspiFlash;
  /** High while the BOOTSEL button is pressed. */
  readonly bootsel: Line;
  readonly rom: Uint8Array;
  /** Whether `rom` is ours, whose routines are carried out by the emulator. */
  readonly ownRom: boolean;
  readonly engine: Engine;
  readonly warn: Warn;
}

export interface Rp2040 {
  readonly bus: Bus;
  readonly processors: Processors;
  readonly signals: Signals;
  readonly clockTree: ClockTree;
  readonly clocks: ClockTree['clocks'];
  readonly tick: Clock;
  readonly gpio: GpioBank;
  readonly uarts: readonly Uart[];
  readonly dma: Dma;
  readonly pio: readonly Pio[];
  readonly adc: Adc;
  readonly usb: Usb;
  /** A block by its name in the register map, as `core` sees it. */
  device(name: string, core?: number): Device;
  /** The address of the instruction that is making a register access now, if one is. */
  blame(): number | null;
  /** Resets the whole chip but its memory. */
  reset(cause: 'power' | 'run'): void;
}

export function createRp2040(wiring: ChipWiring): Rp2040 {
  const { arena, scheduler, nets, flash, bootsel, engine, warn } = wiring;
  const signals = new Signals(arena);
  const { xosc, rosc, pllSys, pllUsb, tree, gate, wake, asleep } = createClocking(arena, scheduler, signals, warn);
  const { clocks } = tree;
  const blame = (): number | null =>
    bus.master === Master.Core0 || bus.master === Master.Core1 ? cores[bus.master].registers[15] >>> 0 : null;
  const secondLook = createSecondLooks(arena, clocks.sys, blame, warn);
  const common = { arena, scheduler, secondLook, warn };

  const qspi = createQspi({
    ...common,
    clock: clocks.sys,
    flash,
    bootsel,
    ssiIrq: signals.irq('XIP_IRQ'),
    pinIrqs: BOTH.map((core) => signals.irq('IO_IRQ_QSPI', core)),
    streamDreq: signals.dreq('XIP_STREAM'),
    txDreq: signals.dreq('XIP_SSITX'),
    rxDreq: signals.dreq('XIP_SSIRX'),
  });
  const bus = new Bus(arena, scheduler, qspi.xip);
  bus.rom.set(wiring.rom);
  bus.mapWindow(XIP_AUX_BASE, qspi.aux);

  const mapped: Device[] = [];
  const supplies = new Map<Device, Supply>();
  const resetTargets: ResetTarget[] = [];
  function map(name: string, device: Device, core?: number): Device {
    bus.map({ name, base: findBlock(name).base, device }, core);
    mapped.push(device);
    return device;
  }
  /** Maps a block that RESETS holds. */
  function supply(name: string, device: Device, options: Partial<Supply> = {}, needs?: ResetTarget['needs']): void {
    const { reset = name } = options;
    supplies.set(map(name, device), { ...options, reset });
    resetTargets.push({ name: reset, device, needs });
  }
  /** Builds such a block on its gated clock, which comes from clk_sys or from a generator of its own. */
  function peripheral<T extends { device: Device }>(
    name: string,
    source: 'sys' | 'peri' | 'adc' | 'rtc',
    create: (clock: Clock) => T,
  ): T {
    const upper = source.toUpperCase();
    const signal = gate(clocks[source], `CLK_SYS_${name}`, `CLK_${upper}_${name}`);
    const block = create(signal);
    const clock = { signal, name: `clk_${source}`, register: `CLOCKS.CLK_${upper}_CTRL` };
    supply(name, block.device, { clock }, source === 'sys' ? undefined : { name: source, clock: clocks[source] });
    return block;
  }

  const watchdog = createWatchdog({
    ...common,
    reference: clocks.ref,
    fired() {
      resets.watchdogFired();
      psm.watchdogFired();
    },
  });
  const nmi = BOTH.map(() => new Line(arena));
  const processors = createProcessors({
    ...common,
    bus,
    clock: clocks.sys,
    tick: watchdog.tick,
    irqs: signals.irqs,
    nmi,
    deepSleep: asleep,
    romRoutines: wiring.ownRom ? createRomRoutines() : null,
    engine,
  });
  const { cores } = processors;

  const gpio = createGpioBank({
    ...common,
    nets,
    irqs: [...BOTH.map((core) => signals.irq('IO_IRQ_BANK0', core)), wake],
  });
  const clockPins = gpio.port(PinFunction.Clock);
  createClockOutputs(arena, scheduler, tree, clockPins);
  createFrequencyCounter(
    arena,
    tree,
    CLOCK_INPUT_PINS.map((pin) => clockPins.signal([pin], false)),
  );
  const sio = createSio({
    arena,
    scheduler,
    clock: clocks.sys,
    port: gpio.port(PinFunction.Sio),
    flashPins: qspi.sio,
    irqs: signals.irqsOf('SIO'),
    checks: createPinChecks(arena, gpio, secondLook, warn),
  });
  const timerTick = gate(watchdog.tick, 'CLK_SYS_TIMER');
  const timer = createTimer({ ...common, tick: timerTick, irqs: signals.irqsOf('TIMER') });

  /** The wires of a UART, SPI or I2C block. */
  const serialPort = <Name extends `${'UART' | 'SPI' | 'I2C'}${0 | 1}`>(
    name: Name,
    pinFunction: PinFunction,
  ): Omit<UartWiring, 'clock'> & { name: Name } => ({
    ...common,
    name,
    index: Number(name.at(-1)),
    port: gpio.port(pinFunction),
    irq: signals.irq(`${name}_IRQ`),
    txDreq: signals.dreq(`${name}_TX`),
    rxDreq: signals.dreq(`${name}_RX`),
  });
  const uarts = BOTH.map((n) =>
    peripheral(`UART${n}`, 'peri', (clock) => createUart({ ...serialPort(`UART${n}`, PinFunction.Uart), clock })),
  );
  for (const n of BOTH) {
    peripheral(`SPI${n}`, 'peri', (clock) => createSpi({ ...serialPort(`SPI${n}`, PinFunction.Spi), clock }));
    peripheral(`I2C${n}`, 'sys', (clock) => createI2c({ ...serialPort(`I2C${n}`, PinFunction.I2c), clock, nets }));
  }
  const pio = BOTH.map((n) => {
    const name = `PIO${n}` as const;
    const port = gpio.port(PinFunction.Pio0 + n);
    const wires = {
      irqs: signals.irqsOf(name),
      txDreqs: signals.dreqsOf(`${name}_TX`),
      rxDreqs: signals.dreqsOf(`${name}_RX`),
    };
    return peripheral(name, 'sys', (clock) => createPio({ ...common, ...wires, name, clock, port }));
  });
  peripheral('PWM', 'sys', (clock) =>
    createPwm({
      ...common,
      clock,
      port: gpio.port(PinFunction.Pwm),
      irq: signals.irq('PWM_IRQ_WRAP'),
      dreqs: signals.dreqsOf('PWM'),
    }),
  );
  const adc = peripheral('ADC', 'adc', (clock) =>
    createAdc({
      ...common,
      clock,
      nets: nets.slice(FIRST_ADC_PIN),
      irq: signals.irq('ADC_IRQ_FIFO'),
      dreq: signals.dreq('ADC'),
    }),
  );
  peripheral('RTC', 'rtc', (clock) => createRtc({ ...common, clock, irq: signals.irq('RTC_IRQ') }));
  const dma = peripheral('DMA', 'sys', (clock) =>
    createDma({ ...common, bus, clock, irqs: signals.irqsOf('DMA'), dreqs: signals.dreqs }),
  );
  const usb = createUsb({
    ...common,
    bus,
    clock: gate(clocks.usb, 'CLK_USB_USBCTRL'),
    irq: signals.irq('USBCTRL_IRQ'),
  });
  // Start-up code powers the transceiver down in SIE_CTRL, in case an earlier program left it on.
  supply('USB', usb.device, { reset: 'USBCTRL', exempt: 'SIE_CTRL' }, { name: 'usb', clock: clocks.usb });
  map('USB_DPRAM', usb.dpram.device);
  bus.mapWindow(findBlock('USB_DPRAM').base, usb.dpram);

  supply('TIMER', timer, { clock: { signal: timerTick, name: 'the microsecond tick', register: 'WATCHDOG.TICK' } });
  const alwaysClocked = {
    IO_BANK0: gpio.io,
    PADS_BANK0: gpio.pads,
    IO_QSPI: qspi.io,
    PADS_QSPI: qspi.pads,
    PLL_SYS: pllSys.device,
    PLL_USB: pllUsb.device,
    BUSCTRL: createBusctrl(arena, warn),
    SYSCFG: createSyscfg(arena, signals.irqs, nmi, warn),
    SYSINFO: createSysinfo(arena),
    TBMAN: createTbman(arena),
  };
  for (const [name, device] of Object.entries(alwaysClocked)) supply(name, device);

  const resets = createResets(arena, resetTargets, warn);
  const vreg = map('VREG_AND_CHIP_RESET', createVreg(arena, warn));
  const stages = {
    ROSC: [map('ROSC', rosc.device)],
    // The clocks leave the crystal first, or its stopping would look like a mistake.
    XOSC: [tree.device, map('XOSC', xosc.device)],
    CLOCKS: [map('CLOCKS', tree.device)],
    RESETS: [map('RESETS', resets.device)],
    XIP: [map('XIP_CTRL', qspi.xipCtrl), map('SSI', qspi.ssi)],
    SIO: sio.views.map((view, core) => map('SIO', view, core)),
  };
  const psm = createPsm({ ...common, stages, cores });
  map('PSM', psm.device);
  map('WATCHDOG', watchdog.device);
  bus.watch(createAccessChecks(supplies, resets.device.register('RESET'), warn), false);
  bus.sio = sio.memory;

  function reset(cause: 'power' | 'run'): void {
    if (cause === 'power') flash.powerCycle();
    psm.powerOn();
    watchdog.device.reset();
    vreg.reset();
    vreg.field('CHIP_RESET', cause === 'power' ? 'HAD_POR' : 'HAD_RUN').on = true;
  }
  for (const device of mapped) device.reset();
  reset('power');

  return {
    bus,
    processors,
    signals,
    clockTree: tree,
    clocks,
    tick: watchdog.tick,
    gpio,
    uarts,
    dma,
    pio,
    adc,
    usb,
    blame,
    reset,
    device(name, core = 0) {
      const { base, registers } = findBlock(name);
      return bus.mappingAt(base + registers[0].offset, core)!.device;
    },
  };
}
