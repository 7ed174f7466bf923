import { expect, test } from 'vitest';
import { writeLink } from '../formats/project/link.ts';
import { writeZip } from '../formats/project/zip.ts';
import { LESSONS } from '../lessons/course.ts';
import { solvedFiles } from '../lessons/lesson.ts';
import { workFolder } from './testing/command.ts';

const { write, picopoke } = workFolder();
const project = (index: number, solved: number) => ({
  name: 'Work',
  board: LESSONS[index].board,
  files: solvedFiles(LESSONS[index], solved),
});

test('check tells finished work from unfinished and unreadable', () => {
  write('done.zip', writeZip(project(7, 2)));
  write('half.txt', `https://example.org/#${writeLink(project(7, 1))}.\r\n`);
  write('cut.zip', writeZip(project(7, 2)).subarray(0, 300));
  const { status, stdout } = picopoke(['check', '8', 'done.zip', 'half.txt', 'cut.zip']);
  expect([status, JSON.parse(stdout).results]).toMatchObject([
    1,
    [
      { passed: true },
      { passed: false, steps: [{ missing: [expect.stringContaining('Both alarms ring once')] }] },
      { passed: false, error: expect.stringContaining('truncated') },
    ],
  ]);
});

test('run takes a link', () => {
  expect(picopoke(['run', `#${writeLink(project(0, 0))}`]).stdout).toBe('Hello Pi\r\n');
});
