// Splits what a terminal sends into keys.

export const CTRL_C = '\x03';
export const CTRL_D = '\x04';
const ESCAPE = '\x1b';

const KEY = new RegExp(`${ESCAPE}(\\[[\\d;]*[A-Za-z~]|O[A-Z]|[^])?|\\r\\n|\\p{Cc}|\\P{Cc}+`, 'gu');

const control = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) - 64);
const escapes = (...tails: string[]): string[] => tails.map((tail) => ESCAPE + tail);

const SEQUENCES = {
  enter: ['\r', '\n', '\r\n'],
  complete: ['\t'],
  backspace: ['\x7f', '\b'],
  delete: [CTRL_D, ...escapes('[3~')],
  left: [control('B'), ...escapes('[D', 'OD')],
  right: [control('F'), ...escapes('[C', 'OC')],
  up: [control('P'), ...escapes('[A', 'OA')],
  down: [control('N'), ...escapes('[B', 'OB')],
  home: [control('A'), ...escapes('[H', 'OH', '[1~')],
  end: [control('E'), ...escapes('[F', 'OF', '[4~')],
  wordLeft: escapes('b', '[1;5D', '[1;3D'),
  wordRight: escapes('f', '[1;5C', '[1;3C'),
  cutWord: [control('W'), ...escapes('\x7f')],
  cutToStart: [control('U')],
  cutToEnd: [control('K')],
  clear: [control('L')],
};

export type Action = keyof typeof SEQUENCES;

/** Each is one control character, one escape sequence, or a run of text. */
export function splitKeys(data: string): string[] {
  return data.match(KEY) ?? [];
}

export function isText(key: string): boolean {
  return !/^\p{Cc}/u.test(key);
}

export function actionOf(key: string): Action | undefined {
  return (Object.keys(SEQUENCES) as Action[]).find((action) => SEQUENCES[action].includes(key));
}
