// Reads a lesson's folder. docs/teaching.md describes what goes in one.
import { type BoardSpec, boardSchema, EMPTY_BOARD } from '../formats/board.ts';
import { FormatError } from '../formats/format-error.ts';
import { type Files, parseJson } from '../formats/project/project.ts';
import { decodeText } from '../toolchain/source-text.ts';
import { type Action, parseAction } from './actions.ts';
import { parseCondition } from './conditions.ts';
import { applyEdit, type Edit, parseEdit } from './edits.ts';

export interface Check {
  readonly condition: string;
  readonly label: string;
}

/** All its text is Markdown. */
export interface Step {
  readonly title: string;
  readonly text: string;
  readonly checks: readonly Check[];
  readonly hints: readonly string[];
  readonly solution: string;
  readonly edits: readonly Edit[];
  readonly actions: readonly Action[];
  /** Shown once the checks have passed. */
  readonly explanation: string;
}

/** An example is a lesson with no steps. */
export interface Lesson {
  readonly id: string;
  readonly title: string;
  readonly introduction: string;
  readonly files: Files;
  readonly board: BoardSpec;
  readonly steps: readonly Step[];
}

const START = 'start/';
const PARTS = ['Check', 'Hint', 'Solution', 'Why'];

/** What comes before the first heading of this level, then each heading with its text. */
function sections(text: string, level: number): [string, [string, string][]] {
  const [opening, ...rest] = text.split(new RegExp(`^#{${level}} (.*)\n`, 'm'));
  return [
    opening.trim(),
    rest.flatMap((title, n) => (n % 2 ? [] : [[title.trim(), rest[n + 1].trim()] as [string, string]])),
  ];
}

function blocks(text: string, language: string): { argument: string; lines: string[] }[] {
  const found = text.matchAll(new RegExp(`^\`\`\`${language}\\b *(.*)\n([^]*?)\n\`\`\`$`, 'gm'));
  return [...found].map(([, argument, body]) => ({ argument, lines: body.split('\n') }));
}

function parseCheck(line: string): Check {
  const [, label, condition] = /^- (.+): `(.+)`$/.exec(line) ?? [];
  if (!condition) throw new FormatError(`a check must look like "- The LED is on: \`pin 25 high\`", unlike "${line}"`);
  parseCondition(condition);
  return { label, condition };
}

function parseStep([title, body]: [string, string]): Step {
  const [text, parts] = sections(body, 3);
  const stranger = parts.find(([name]) => !PARTS.includes(name));
  if (stranger) throw new FormatError(`step "${title}" has a part "${stranger[0]}"; the parts are ${PARTS.join(', ')}`);
  const [checks, hints, solutions, explanations] = PARTS.map((name) =>
    parts.filter(([heading]) => heading === name).map(([, content]) => content),
  );
  if (checks.length === 0 || solutions.length === 0)
    throw new FormatError(`step "${title}" needs a Check and a Solution`);
  const solution = solutions.join('\n\n');
  return {
    ...{ title, text, hints, solution, explanation: explanations.join('\n\n') },
    checks: checks.flatMap((list) => list.split('\n')).map(parseCheck),
    edits: blocks(solution, 'diff').map(({ argument, lines }) => parseEdit(argument, lines)),
    actions: blocks(solution, 'do').flatMap(({ lines }) => lines.map(parseAction)),
  };
}

export function readLesson(id: string, folder: Files): Lesson {
  try {
    const [markdown, board] = ['lesson.md', 'board.json'].map((name) => folder.get(name));
    const [opening, steps] = sections(`${decodeText(markdown ?? new Uint8Array())}\n`, 2);
    const [, title, introduction] = /^# (.+)([^]*)/.exec(opening) ?? [];
    if (!title) throw new FormatError('it needs a lesson.md that starts with "# " and the title');
    const files = [...folder].filter(([path]) => path.startsWith(START));
    return {
      ...{ id, title, introduction: introduction.trim(), steps: steps.map(parseStep) },
      files: new Map(files.map(([path, bytes]) => [path.slice(START.length), bytes])),
      board: board ? parseJson(boardSchema, decodeText(board), 'board.json') : EMPTY_BOARD,
    };
  } catch (error) {
    throw new FormatError(`lesson ${id}: ${(error as Error).message}`, { cause: error });
  }
}

/** The starting files, with the solutions of the first `count` steps applied. */
export function solvedFiles({ files, steps }: Lesson, count: number): Files {
  return steps
    .slice(0, count)
    .flatMap(({ edits }) => edits)
    .reduce(applyEdit, files);
}
