import { HOME } from '../../shell/types.ts';
import { resolvePath } from '../../toolchain/paths.ts';

export interface ListingLine {
  readonly text: string;
  /** The line of the source that an instruction came from. */
  readonly sourceLine: number | null;
}

const DATA = /^\.(byte|[248]byte|short|hword|word|long|quad|ascii|asciz|string|zero|space|inst)\b/;
const LOCAL_LABEL = /\.L[\w.$]+/g;

/** The part of `gcc -S`'s output that is worth reading: instructions, data, and the labels that those use. */
export function readListing(assembly: string, path: string): ListingLine[] {
  const lines: ListingLine[] = [];
  const ownFiles = new Set<string>();
  let sourceLine: number | null = null;
  let hidden = false;
  for (const raw of assembly.split('\n')) {
    const text = raw.trim();
    const [directive, first, second] = text.split(/[\s,]+/);
    if (directive === '.file') {
      const names = [...text.matchAll(/"((?:\\.|[^"\\])*)"/g)].map(([, name]) => name);
      if (names.reduce(resolvePath, HOME) === resolvePath(HOME, path)) ownFiles.add(first);
    } else if (directive === '.loc') {
      // Code inlined from a header stays with the line that called it.
      if (ownFiles.has(first)) sourceLine = Number(second) || null;
    } else if (/^\.(section|text|data|bss)$/.test(directive)) {
      hidden = /^"?\.(debug|ARM|note)/.test(first ?? '');
    } else if (hidden || !text) {
      continue;
    } else if (/^\S+:$/.test(text)) {
      if (!text.startsWith('.L')) sourceLine = null;
      if (!text.startsWith('.L') && lines.length > 0) lines.push({ text: '', sourceLine });
      lines.push({ text, sourceLine: null });
    } else if (!text.startsWith('.') || DATA.test(text)) {
      const aligned = text.replace(/^(\S+)\s+/, (_, operation: string) => `${operation.padEnd(6)} `);
      lines.push({ text: `  ${aligned}`, sourceLine: text.startsWith('.') ? null : sourceLine });
    }
  }
  const used = new Set(lines.flatMap(({ text }) => (text.startsWith(' ') && text.match(LOCAL_LABEL)) || []));
  return lines.filter(({ text }) => !text.startsWith('.L') || used.has(text.slice(0, -1)));
}
