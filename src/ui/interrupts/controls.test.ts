import { expect, onTestFinished, test } from 'vitest';
import { EMPTY_BOARD } from '../../formats/board.ts';
import { createRegisters } from '../../workers/emulator/features/registers.ts';
import { Session } from '../../workers/emulator/session.ts';
import { enabling, pending, prioritising } from './controls.ts';

test.each([
  ['enabled', enabling, [false, true], 32],
  ['pending', pending, [true, false], 35],
  ['priority', prioritising, [3, 1], 35],
])('each control of “%s” changes that of its own exception alone', (property, control, values, controllable) => {
  const session = new Session(EMPTY_BOARD, null, () => {});
  onTestFinished(() => session.close());
  const { poke } = createRegisters(session).actions;
  const states = () => session.machine.cores[1].exceptionStates();
  const numbers = states()
    .map(({ number }) => number)
    .filter((number) => values.every((value) => control(number, value)));
  expect(numbers).toHaveLength(controllable);
  for (const value of values) {
    for (const number of numbers) {
      const expected = states().map((state) => (state.number === number ? { ...state, [property]: value } : state));
      poke(control(number, value), 1);
      expect(states()).toEqual(expected);
    }
  }
});
