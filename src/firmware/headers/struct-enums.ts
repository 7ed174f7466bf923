/** The enumerations that the Pico SDK keeps beside its structures. */
import { findBlock, findRegister } from '../../registers/lookup.ts';
import { enumeration } from './c-text.ts';
import { namedValues } from './numbers.ts';

const fieldsOf = (path: string): readonly { name: string }[] => findRegister(path).register.fields;
const numbered = (names: readonly string[]): { name: string; value: number }[] =>
  names.map((name, value) => ({ name, value }));

export function resetNumbers(): string[] {
  const names = fieldsOf('RESETS.RESET').map(({ name }) => `RESET_${name}`);
  return enumeration('reset_num_rp2040', 'reset_num_t', numbered(names), 'RESET_COUNT');
}

export function clockNumbers(): string[] {
  const clocks = findBlock('CLOCKS').registers.flatMap(({ name }) => /^CLK_[^_]+(?=_CTRL$)/.exec(name) ?? []);
  const gates = [...fieldsOf('CLOCKS.WAKE_EN0'), ...fieldsOf('CLOCKS.WAKE_EN1')];
  const destinations = gates.map(({ name }) => name.replace('CLK_', 'CLK_DEST_'));
  return [
    ...enumeration('clock_num_rp2040', 'clock_num_t', numbered(clocks.map((name) => name.toLowerCase())), 'CLK_COUNT'),
    '',
    ...enumeration('clock_dest_num_rp2040', 'clock_dest_num_t', numbered(destinations), 'NUM_CLOCK_DESTINATIONS'),
  ];
}

export function busEvents(): string[] {
  const events = namedValues('BUSCTRL.PERFSEL0.PERFSEL0').map((event) => ({
    ...event,
    name: event.name.toLowerCase().replace(/^(.*?)(_contested)?$/, 'arbiter_$1_perf_event_access$2'),
  }));
  return enumeration('bus_ctrl_perf_counter_rp2040', 'bus_ctrl_perf_counter_t', events);
}

const PIN_FUNCTIONS = Object.entries({
  XIP: [0, 'The flash interface, on the flash pins only.'],
  SPI: [1, 'SPI0 or SPI1, depending on the pin.'],
  UART: [2, 'UART0 or UART1, depending on the pin.'],
  I2C: [3, 'I2C0 or I2C1, depending on the pin.'],
  PWM: [4, 'One output of a PWM slice.'],
  SIO: [5, 'Software control, with gpio_put and gpio_get.'],
  PIO0: [6, 'The state machines of PIO0.'],
  PIO1: [7, 'The state machines of PIO1.'],
  GPCK: [8, 'A clock input or output, on GP20 to GP25.'],
  USB: [9, 'USB power control.'],
  NULL: [31, 'Connected to nothing.'],
} as const);

export function pinFunctions(): string[] {
  const all = PIN_FUNCTIONS.map(([name, [value, description]]) => ({ name: `GPIO_FUNC_${name}`, value, description }));
  return enumeration('gpio_function_rp2040', 'gpio_function_t', all);
}

export function flashPinFunctions(): string[] {
  const offered = PIN_FUNCTIONS.filter(([name]) => ['XIP', 'SIO', 'NULL'].includes(name));
  const constants = offered.map(([name, [value]]) => ({ name: `GPIO_FUNC1_${name}`, value }));
  return enumeration('gpio_function1_rp2040', 'gpio_function1_t', constants);
}
