// Everything about one pin, stage by stage from its peripheral to its net and back.
import type { Machine } from '../board/machine.ts';
import { PinFunction } from '../chip/peripherals/gpio/port.ts';
import type { Level } from '../sim/net.ts';

export const PIN_EVENTS = ['LEVEL_LOW', 'LEVEL_HIGH', 'EDGE_LOW', 'EDGE_HIGH'] as const;

export type PinEvent = (typeof PIN_EVENTS)[number];
export type Pull = 'none' | 'down' | 'up' | 'keeper';

export interface PinReport {
  readonly pin: number;
  /** IO_BANK0 and PADS_BANK0 are held in reset. */
  readonly ioHeld: boolean;
  readonly padsHeld: boolean;
  readonly funcsel: number;
  /** Such as `UART0 TX`, `SIO` or `NULL`. */
  readonly functionName: string;
  /** The block behind the function, and the register there that best shows why it does what it does. */
  readonly block: { readonly name: string; readonly held: boolean; readonly register: string } | null;
  readonly fromPeripheral: { readonly high: boolean; readonly enabled: boolean };
  readonly overrides: { readonly out: number; readonly enable: number; readonly in: number };
  readonly toPad: { readonly high: boolean; readonly enabled: boolean };
  readonly outputDisabled: boolean;
  readonly inputEnabled: boolean;
  readonly pull: Pull;
  readonly milliamps: number;
  readonly level: Level;
  readonly volts: number;
  /** Everything but this pad that holds the net now. An output has 0 ohms. */
  readonly others: readonly { readonly name: string; readonly volts: number; readonly ohms: number }[];
  /** What is being done to it from outside. */
  readonly probe: number | null;
  readonly fromPad: boolean;
  readonly toPeripheral: boolean;
  /** Events that a core has enabled, and those of them that are raised. */
  readonly interrupts: { readonly enabled: readonly PinEvent[]; readonly raised: readonly PinEvent[] };
}

const PULLS: readonly Pull[] = ['none', 'down', 'up', 'keeper'];
const MILLIAMPS = [2, 4, 8, 12];

/** From a FUNCSEL value's name in the register map, such as `spi0_ss_n` or `pwm_a_3`. */
export function functionLabel(valueName: string): string {
  return valueName
    .replace(/^pwm_(.)_(\d)/, 'pwm$2_$1')
    .replace(/^(sio|pio\d)_\d+/, '$1')
    .replace(/^clocks_(\w+)_(\d)/, '$1$2')
    .replace(/_muxing|_detect/g, '')
    .replace('ss_n', 'cs')
    .replace('sclk', 'sck')
    .replaceAll('_', ' ')
    .toUpperCase();
}

function blockBehind(funcsel: number, functionName: string): [name: string, register: string] | null {
  const [name] = functionName.split(' ');
  switch (funcsel) {
    case PinFunction.Spi:
      return [name, 'SSPCR1'];
    case PinFunction.Uart:
      return [name, 'UARTCR'];
    case PinFunction.I2c:
      return [name, 'IC_STATUS'];
    case PinFunction.Pwm:
      return ['PWM', `CH${name.at(-1)}_CSR`];
    case PinFunction.Sio:
      return [name, 'GPIO_OUT'];
    case PinFunction.Pio0:
    case PinFunction.Pio1:
      return [name, 'DBG_PADOUT'];
    default:
      return name.startsWith('GPOUT') ? ['CLOCKS', `CLK_${name}_CTRL`] : null;
  }
}

/** Such as `UART0 TX`, `SIO` or `NULL`. */
export function functionOf({ chip }: Machine, pin: number): string {
  const control = chip.gpio.io.register(`GPIO${pin}_CTRL`);
  const funcsel = control.field('FUNCSEL').value;
  return functionLabel(control.def.fields[0].values.find(({ value }) => value === funcsel)?.name ?? 'null');
}

export function reportPin(machine: Machine, pin: number): PinReport {
  const { chip, nets, probes } = machine;
  const { io, pads, drivers } = chip.gpio;
  const [control, status, pad] = [
    io.register(`GPIO${pin}_CTRL`),
    io.register(`GPIO${pin}_STATUS`),
    pads.register(`GPIO${pin}`),
  ];
  const signals = status.peek();
  const signal = (name: string): boolean => status.field(name).of(signals) === 1;
  const funcsel = control.field('FUNCSEL').value;
  const functionName = functionOf(machine, pin);
  const block = blockBehind(funcsel, functionName);
  const events = (kind: string): PinEvent[] => {
    const word = io.register(`PROC0_${kind}${pin >> 3}`).peek() | io.register(`PROC1_${kind}${pin >> 3}`).peek();
    return PIN_EVENTS.filter((_, n) => (word >>> (4 * (pin & 7) + n)) & 1);
  };
  const net = nets[pin];

  return {
    pin,
    ioHeld: io.held,
    padsHeld: pads.held,
    funcsel,
    functionName,
    block: block && { name: block[0], held: chip.device(block[0]).held, register: block.join('.') },
    fromPeripheral: { high: signal('OUTFROMPERI'), enabled: signal('OEFROMPERI') },
    overrides: {
      out: control.field('OUTOVER').value,
      enable: control.field('OEOVER').value,
      in: control.field('INOVER').value,
    },
    toPad: { high: signal('OUTTOPAD'), enabled: signal('OETOPAD') },
    outputDisabled: pad.field('OD').on,
    inputEnabled: pad.field('IE').on,
    pull: PULLS[2 * pad.field('PUE').value + pad.field('PDE').value],
    milliamps: MILLIAMPS[pad.field('DRIVE').value],
    level: net.level,
    volts: net.volts,
    others: net.drivers
      .filter((driver) => driver !== drivers[pin] && driver.ohms < Infinity)
      .map(({ name, volts, ohms }) => ({ name, volts, ohms })),
    probe: probes[pin].ohms === 0 ? probes[pin].volts : null,
    fromPad: signal('INFROMPAD'),
    toPeripheral: signal('INTOPERI'),
    interrupts: { enabled: events('INTE'), raised: events('INTS') },
  };
}
