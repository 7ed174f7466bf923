import { describe, expect, test } from 'vitest';
import { collectProblems } from '../debug/problems.ts';
import { EXAMPLES, LESSONS } from '../lessons/course.ts';
import { solvedFiles } from '../lessons/lesson.ts';
import { MILLISECOND } from '../sim/time.ts';
import { Workbench } from './workbench.ts';

const holds = (missing: (string | null)[]) => missing.every((found) => found === null);

describe.each(LESSONS)('$title', (lesson) => {
  const bench = new Workbench({ name: lesson.title, ...lesson });

  test.each(lesson.steps.map((step, index) => ({ ...step, index })))(
    '$title',
    async ({ checks, edits, actions, index }) => {
      // Doing all but the edit must not be enough either, unless the step's commands are the point of it.
      const effort = edits.length > 0 && actions.some(({ kind }) => kind === 'run') ? actions : [];
      expect(holds(await bench.attempt(effort, checks)), 'passes before its solution').toBe(false);
      await bench.setFiles(new Map([...bench.files, ...solvedFiles(lesson, index + 1)]));
      expect(await bench.attempt(actions, checks), bench.screen.slice(-600)).toEqual(checks.map(() => null));
    },
  );
});

const SIGNS: Record<string, string> = {
  blink: 'pin 25 0.9 to 1.1 Hz',
  guess: 'prints /Your guess\\?/',
  'button-interrupt': 'prints /Press the button/',
  servo: 'pin 16 49 to 51 Hz',
  digit: 'part seven-segment 1 /\\[0,1,1,0,0,0,0,0\\]/',
  thermometer: 'prints /^27\\.\\d degrees/',
  display: 'part ssd1306 1 /:1,/',
  breathing: 'pin 25 40 to 60 %',
  spi: 'prints /Sent 2, received 2/',
  'square-wave': 'pin 25 1.99 to 2.01 Hz',
  watchdog: 'prints /Start number 2/',
  'remote-calls': 'prints /asking again\\n1 \\+ 126 = 127/',
  'usb-serial': 'prints /Hello over USB/',
  'usb-drive': 'dmesg /2048 sectors/',
  'coap-client': 'usb carries /count\\xff1/',
};

test.each(EXAMPLES)('the example $title works, with no warning', async (example) => {
  const bench = new Workbench({ name: example.title, ...example }, 0);
  await bench.attempt([{ kind: 'run' }]);
  expect(bench.screen).not.toMatch(/warning|error/);
  const problems = collectProblems(bench.machine);
  const actions = [{ kind: 'wait', milliseconds: 1 } as const];
  expect(await bench.attempt(actions, [{ label: '', condition: SIGNS[example.id] }])).toEqual([null]);
  bench.machine.runFor(100 * MILLISECOND);
  expect(problems.list.map(({ message }) => message)).toEqual([]);
});
