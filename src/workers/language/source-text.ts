// Prepares C text for finding declarations in it. Whatever is taken out is replaced by spaces, so offsets still hold.

export interface Directive {
  readonly offset: number;
  readonly text: string;
}

export interface PreparedSource {
  /** Without comments, directives, attributes or the insides of strings. */
  readonly code: string;
  readonly directives: readonly Directive[];
  /** Counts from 1. */
  positionOf(offset: number): { line: number; column: number };
  /** The comment that ends just above this offset's line, or failing that the one at the line's end. */
  commentAt(offset: number): string;
}

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const DIRECTIVE = /^[ \t]*#(?:.*\\\n)*.*/gm;
const CPLUSPLUS_ONLY = /^#\s*ifdef __cplusplus\n[^#]{0,40}#\s*endif/gm;
const ATTRIBUTE =
  /\b(?:__attribute__|__[A-Z_]+|_Alignas|_Static_assert|static_assert)\s*\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

export function prepareSource(text: string): PreparedSource {
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  function positionOf(offset: number): { line: number; column: number } {
    let [low, high] = [0, lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - lineStarts[low] + 1 };
  }

  const above = new Map<number, string>();
  const beside = new Map<number, string>();
  const uncommented = text.replace(COMMENT_OR_STRING, (found, offset: number) => {
    if (found[0] !== '/') return found;
    const { line, column } = positionOf(offset);
    const words = found
      .replace(/^\/[/*]+[!<]?|\*\/$|^\s*\*(?!\/)/gm, '')
      .replace(/\s+/g, ' ')
      .trim();
    if (text.slice(offset - column + 1, offset).trim()) beside.set(line, words);
    else
      above.set(
        positionOf(offset + found.length).line + 1,
        (found[1] === '/' && above.has(line) ? `${above.get(line)} ` : '') + words,
      );
    return blank(found);
  });

  const directives: Directive[] = [];
  const code = uncommented
    .replace(CPLUSPLUS_ONLY, blank)
    .replace(DIRECTIVE, (found, offset: number) => {
      directives.push({ offset, text: found });
      return blank(found);
    })
    .replace(COMMENT_OR_STRING, (found) => `"${blank(found.slice(2))}"`)
    .replace(ATTRIBUTE, blank);

  const commentAt = (offset: number): string => {
    const { line } = positionOf(offset);
    return above.get(line) ?? beside.get(line) ?? '';
  };
  return { code, directives, positionOf, commentAt };
}

/** The offset of the bracket that closes the one at `open`, or the text's length if none does. */
export function closingBracket(code: string, open: number): number {
  const [opener, closer] = [code[open], ')]}'['([{'.indexOf(code[open])]];
  for (let at = open, depth = 0; at < code.length; at++) {
    if (code[at] === opener) depth++;
    else if (code[at] === closer && --depth === 0) return at;
  }
  return code.length;
}

/** The stretches between commas that are outside all brackets, as [start, end]. */
export function splitAtCommas(code: string, start: number, end: number): [number, number][] {
  const parts: [number, number][] = [];
  for (let at = start; at < end; at++) {
    if ('([{'.includes(code[at])) at = closingBracket(code, at);
    else if (code[at] === ',') {
      parts.push([start, at]);
      start = at + 1;
    }
  }
  return [...parts, [start, end]];
}
