// Words, patterns and brackets, as make understands them.

export function words(text: string): string[] {
  return text.match(/[^ \t\n]+/g) ?? [];
}

export function strip(text: string): string {
  return words(text).join(' ');
}

/** Only plain spaces and tabs count, so that a non-breaking space is noticed and not passed over. */
export function trimStart(text: string): string {
  return text.replace(/^[ \t]+/, '');
}

/** File names, in which a backslash keeps a space. */
export function names(text: string): string[] {
  const found = text.match(/(?:\\ |[^ \t\n])+/g) ?? [];
  return found.map((name) => name.replace(/\\([ :])/g, '$1').replace(/^(\.\/+)+(?=.)/, ''));
}

/** What the `%` of a pattern stands for, or null if the word does not fit it. */
export function stemOf(pattern: string, word: string): string | null {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : null;
  const [head, tail] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= head.length + tail.length && word.startsWith(head) && word.endsWith(tail);
  return fits ? word.slice(head.length, word.length - tail.length) : null;
}

export function withStem(pattern: string, stem: string): string {
  return pattern.replace('%', () => stem);
}

export function substitute(pattern: string, replacement: string, text: string): string {
  const replaced = words(text).map((word) => {
    const stem = stemOf(pattern, word);
    return stem === null ? word : pattern.includes('%') ? withStem(replacement, stem) : replacement;
  });
  return replaced.filter(Boolean).join(' ');
}

/** With its last slash, or empty. */
export function folderPart(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1);
}

/** Where the bracket that opens at `start` closes, or -1. */
export function closing(text: string, start: number): number {
  const [open, close] = text[start] === '(' ? '()' : '{}';
  for (let depth = 0, i = start; i < text.length; i++) {
    if (text[i] === open) depth++;
    else if (text[i] === close && --depth === 0) return i;
  }
  return -1;
}

/** Where the first of these characters is, outside any `$(...)` and not after a backslash, or -1. */
export function findOutside(text: string, characters: string): number {
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (characters.includes(text[i])) return i;
    else if (text[i] === '$') {
      i = '({'.includes(text[i + 1]) ? closing(text, i + 1) : i + 1;
      if (i < 0) break;
    }
  }
  return -1;
}

/** Splits at the commas outside brackets, into `most` parts at most. */
export function splitArguments(text: string, most: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let i = 0; i < text.length && parts.length < most - 1; i++) {
    if (text[i] === '(' || (text[i] === '{' && text[i - 1] === '$')) {
      i = closing(text, i);
      if (i < 0) break;
    } else if (text[i] === ',') {
      parts.push(text.slice(start, i));
      start = i + 1;
    }
  }
  return [...parts, text.slice(start)];
}
