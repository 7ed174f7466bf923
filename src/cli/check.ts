// picopoke check: runs a lesson's checks on students' work.
import path from 'node:path';
import type { Shared } from '../formats/project/link.ts';
import { findLesson, LESSONS } from '../lessons/course.ts';
import { type Lesson, readLesson, type Step } from '../lessons/lesson.ts';
import { isFolder, readFolder, readProject } from './read-project.ts';
import { UsageError } from './usage-error.ts';
import { Workbench } from './workbench.ts';

interface StepResult {
  readonly step: string;
  readonly passed: boolean;
  readonly missing: string[];
}

function chooseLesson(name: string): Lesson {
  const found = findLesson(name) ?? LESSONS[Number(name) - 1];
  if (found) return found;
  if (isFolder(name)) return readLesson(path.basename(name), readFolder(name));
  throw new UsageError(
    `there is no lesson "${name}". Give a folder, a number or one of: ${LESSONS.map(({ id }) => id).join(', ')}`,
  );
}

/** A step that changes the program is tried on the student's. Any other needs the pokes of a shared moment. */
async function gradeStep(project: Shared, { title, checks, edits, actions }: Step): Promise<StepResult> {
  const bench = new Workbench(project);
  if (edits.length === 0 && project.moment) {
    bench.flash(project.firmware ?? null);
    bench.replay(project.moment);
  }
  const found = await bench.attempt(edits.length > 0 ? actions : [], checks);
  const missing = checks.flatMap(({ label }, n) => (found[n] === null ? [] : `${label}: ${found[n]}`));
  return { step: title, passed: missing.length === 0, missing };
}

async function grade(given: string, steps: readonly Step[]): Promise<{ passed: boolean; steps: StepResult[] }> {
  const project = readProject(given);
  if (!project) throw new Error('this is not a project: expected a zip, a folder or a link');
  const results: StepResult[] = [];
  for (const step of steps) results.push(await gradeStep(project, step));
  return { passed: results.every(({ passed }) => passed), steps: results };
}

/** Gives the exit status. Without `step`, it checks the last step that changes the program, or else the last of all. */
export async function check(name: string, projects: readonly string[], options: { step?: number[] }): Promise<number> {
  const { id, steps } = chooseLesson(name);
  const last = steps.findLast(({ edits }) => edits.length > 0) ?? steps.at(-1);
  const chosen = options.step?.map((number) => steps[number - 1]) ?? [last];
  if (!chosen.every((step) => step !== undefined)) throw new UsageError(`lesson ${id} has steps 1 to ${steps.length}`);
  const results = [];
  for (const project of projects) {
    const failed = ({ message }: Error): { passed: boolean; error: string } => ({ passed: false, error: message });
    results.push({ project, ...(await grade(project, chosen).catch(failed)) });
  }
  process.stdout.write(`${JSON.stringify({ lesson: id, results }, null, 2)}\n`);
  return results.every(({ passed }) => passed) ? 0 : 1;
}
