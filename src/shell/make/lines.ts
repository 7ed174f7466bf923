// A makefile's text as logical lines, and what to say about a line that makes no sense.
import { findOutside } from './text.ts';

export interface Line {
  /** A line that was continued still has its backslashes and line ends. */
  readonly text: string;
  readonly number: number;
}

export function logicalLines(text: string): Line[] {
  const lines: { text: string; number: number }[] = [];
  let continued = false;
  text.split('\n').forEach((part, index) => {
    if (continued) lines.at(-1)!.text += `\n${part}`;
    else lines.push({ text: part, number: index + 1 });
    let backslashes = 0;
    while (part[part.length - 1 - backslashes] === '\\') backslashes++;
    continued = backslashes % 2 === 1;
  });
  return lines;
}

/** Outside a recipe, each continuation is one space. */
export function joined(text: string): string {
  const parts = text.split('\\\n');
  const trimmed = parts.map((part, index) => {
    const start = index > 0 ? part.trimStart() : part;
    return index < parts.length - 1 ? start.trimEnd() : start;
  });
  return trimmed.filter((part, index) => part || index === parts.length - 1).join(' ');
}

export function withoutComment(text: string): string {
  const at = findOutside(text, '#');
  return (at < 0 ? text : text.slice(0, at)).replaceAll('\\#', '#');
}

/** Why a line is neither a rule, an assignment nor a command. */
export function separatorHint(text: string, underRule: boolean): string {
  if (/^[ \t]*\u00a0/.test(text)) {
    return 'This line starts with a non-breaking space, as text copied from a web page can. Replace the indent with one Tab.';
  }
  if (/^\s*\/[/*]/.test(text)) return 'In a Makefile, a comment starts with #.';
  if (!underRule) return 'A rule has a colon after its target, as in: hellopi: hellopi.c';
  return `A command must start with a Tab, and this line starts with ${text.startsWith(' ') ? 'spaces' : 'none'}.`;
}
