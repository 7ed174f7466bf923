// The Pico's 40 header pins.

export const HEADER_PINS = 40;

/** From pin 1, beside the USB socket, anticlockwise. A number is a GPIO. */
// prettier-ignore
export const HEADER: readonly (number | string)[] = [
  0, 1, 'GND', 2, 3, 4, 5, 'GND', 6, 7, 8, 9, 'GND', 10, 11, 12, 13, 'GND', 14, 15,
  16, 17, 'GND', 18, 19, 20, 21, 'GND', 22, 'RUN', 26, 27, 'AGND', 28, 'VREF', '3V3', 'EN', 'GND', 'VSYS', 'VBUS',
];

/** The GPIOs that a wire can reach, in order. */
export const HEADER_GPIOS: readonly number[] = HEADER.filter((pin) => typeof pin === 'number');

/** What the board does with the others. */
export const ON_BOARD_USES: Readonly<Record<number, { readonly name: string; readonly use: string }>> = {
  23: { name: 'PS', use: "sets the regulator's power-saving mode" },
  24: { name: 'VBUS', use: 'senses USB power' },
  25: { name: 'LED', use: 'lights the LED' },
  29: { name: 'VSYS', use: 'measures a third of VSYS' },
};

/** From 1 to 40, or null for a GPIO that stays on the board. */
export function headerPinOf(gpio: number): number | null {
  return HEADER.indexOf(gpio) + 1 || null;
}
