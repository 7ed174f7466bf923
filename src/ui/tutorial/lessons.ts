// Opening lessons and examples, and making progress through a lesson.
import type { Action } from '../../lessons/actions.ts';
import { applyEdit } from '../../lessons/edits.ts';
import { LESSONS } from '../../lessons/course.ts';
import { type Lesson, solvedFiles } from '../../lessons/lesson.ts';
import { showPanel } from '../layout/store.ts';
import { showSource } from '../links/targets.ts';
import { applyInput, useFirmware } from '../machine/connection.ts';
import { notify } from '../notices/store.ts';
import { useProject } from '../project/store.ts';
import { openFresh, openSaved } from '../storage/saving.ts';
import { runProject } from '../terminal/run.ts';
import { typeCommand } from '../terminal/shell.ts';
import { freeName } from '../project/files.ts';

export { EXAMPLES, findLesson, LESSONS } from '../../lessons/course.ts';

/** Long enough for the checks to see what an action did. */
const ACTION_PAUSE_MS = 300;

export const lessonName = (lesson: Lesson): string => `${LESSONS.indexOf(lesson) + 1} · ${lesson.title}`;

/** Each lesson keeps its own files and progress. */
export async function openLesson(lesson: Lesson): Promise<void> {
  const { id, files, board } = lesson;
  const fresh = { name: lessonName(lesson), files, board, lesson: { id, step: 0, done: [] } };
  if (!(await openSaved(`lesson:${id}`))) openFresh(fresh, { id: `lesson:${id}` });
  showPanel('tutorial');
}

export function openExample({ title, files, board }: Lesson): void {
  openFresh({ name: title, files, board });
  void runProject();
}

export function goToStep(step: number): void {
  useProject.setState(({ lesson }) => ({ lesson: lesson && { ...lesson, step } }));
}

export function markDone(step: number): void {
  useProject.setState(({ lesson }) => ({
    lesson: lesson && { ...lesson, done: [...new Set([...lesson.done, step])] },
  }));
}

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A command is over when it ends, or when the program that it starts is on the board. */
function untilFlashed(command: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve) => {
    const stop = useFirmware.subscribe(resolve);
    void command.then(resolve).finally(stop);
  });
}

async function perform(action: Action): Promise<void> {
  if (action.kind === 'input') await applyInput(action.input);
  else if (action.kind === 'wait') await pause(action.milliseconds);
  else await untilFlashed(action.kind === 'run' ? runProject() : typeCommand(action.line));
  await pause(ACTION_PAUSE_MS);
}

/** Edits the learner's own files if the changes fit them, and otherwise puts the lesson's in their place. */
export async function solve(lesson: Lesson, index: number): Promise<void> {
  const { edits, actions } = lesson.steps[index];
  const { files, opened } = useProject.getState();
  const stillOpen = (): boolean => useProject.getState().opened === opened;
  if (edits.length > 0) {
    let solved;
    try {
      solved = edits.reduce(applyEdit, files);
    } catch {
      solved = new Map([...files, ...solvedFiles(lesson, index + 1)]);
    }
    // What the learner wrote is kept beside it, under a name that no build picks up.
    const expected = solvedFiles(lesson, index);
    const text = (bytes?: Uint8Array): string => new TextDecoder().decode(bytes);
    const own = [...files].filter(
      ([path, bytes]) =>
        solved.get(path) !== bytes &&
        text(bytes) !== text(expected.get(path)) &&
        text(bytes) !== text(solved.get(path)),
    );
    const copies = own.map(([path, bytes]) => [freeName(`${path}.mine`, files), bytes] as const);
    useProject.setState({ files: new Map([...solved, ...copies]) });
    if (copies.length > 0)
      notify({ kind: 'info', title: `Your version is kept as ${copies.map(([path]) => path).join(', ')}` });
    showSource(edits[0].path);
  }
  for (const action of actions) if (stillOpen()) await perform(action);
}
