import { expect, test } from 'vitest';
import { boardSchema, EMPTY_BOARD, MAX_PARTS } from '../formats/board.ts';
import { addPart, addWire, connect, removePart, removeWire, setOption } from './edits.ts';
import { HEADER_GPIOS, headerPinOf } from './header.ts';
import { createMachine } from './machine.ts';
import { PART_KINDS, type PartKindName } from './parts/catalogue.ts';

const boardWith = (...kinds: PartKindName[]) => kinds.reduce(addPart, EMPTY_BOARD);
const pinsOf = (...kinds: PartKindName[]) => boardWith(...kinds).parts.map(({ pins }) => pins);

test('the header is numbered as on the pinout', () => {
  expect([0, 15, 16, 22, 26, 28, 25].map(headerPinOf)).toEqual([1, 20, 21, 29, 31, 34, null]);
  expect(HEADER_GPIOS).toHaveLength(26);
});

test('a second part takes the next free pin, and a pull resistor joins the button', () => {
  expect(pinsOf('led', 'led', 'button', 'resistor')).toEqual([{ pin: 15 }, { pin: 16 }, { pin: 14 }, { pin: 14 }]);
  expect(pinsOf('potentiometer', 'potentiometer')).toEqual([{ wiper: 26 }, { wiper: 27 }]);
});

test('I2C parts share a bus, on pins that I2C0 can reach', () => {
  expect(pinsOf('ssd1306', 'keypad')[1]).toEqual({ sda: 4, scl: 5, int: 6 });
  expect(pinsOf('seven-segment', 'ssd1306')[1]).toEqual({ sda: 12, scl: 13 });
});

test('a part is left unconnected when every pin but the console’s is taken', () => {
  const pins = pinsOf(...Array(25).fill('led')).map(({ pin }) => pin);
  expect(pins.slice(0, 24).sort((a, b) => a - b)).toEqual(HEADER_GPIOS.slice(2));
  expect(pins[24]).toBeUndefined();
});

test('a board with one of everything can be stored and built', () => {
  const board = boardWith(...(Object.keys(PART_KINDS) as PartKindName[]));
  expect(boardSchema.parse(board)).toEqual(board);
  expect(createMachine({ board }).parts.size).toBe(10);
});

test('parts are rewired, set and removed by name, and a freed name is used again', () => {
  let board = setOption(connect(boardWith('led', 'led'), 'led 2', 'pin', null), 'led 2', 'colour', 'blue');
  board = addPart(removePart(board, 'led 1'), 'led');
  expect(board.parts).toMatchObject([
    { id: 'led 2', pins: {}, options: { colour: 'blue' } },
    { id: 'led 1', pins: { pin: 15 } },
  ]);
});

test('a change that cannot be made says why', () => {
  const wired = addWire(EMPTY_BOARD, 2, 3);
  expect(() => addWire(wired, 3, 2)).toThrow('A wire already joins GP3 and GP2.');
  expect(() => addWire(wired, 4, 4)).toThrow('both ends are on GP4');
  expect(() => setOption(boardWith('ws2812'), 'ws2812 1', 'count', 0)).toThrow('cannot have 0 as its count');
  expect(() => boardWith(...Array(MAX_PARTS + 1).fill('led'))).toThrow('64 parts at most');
  expect(removeWire(wired, 2, 3)).toEqual(EMPTY_BOARD);
});
