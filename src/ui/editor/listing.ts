import { HOME } from '../../shell/types.ts';
import { resolvePath } from '../../toolchain/paths.ts';
import { sourcePlaces } from '../../toolchain/source-places.ts';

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
  const rawLines = assembly.split('\n');
  const places = sourcePlaces(rawLines);
  let sourceLine: number | null = null;
  let hidden = false;
  for (const [index, raw] of rawLines.entries()) {
    const text = raw.trim();
    const [directive, first] = text.split(/[\s,]+/);
    if (directive === '.loc') {
      // Code inlined from a header stays with the line that called it.
      const place = places[index];
      if (!place || resolvePath(HOME, place.file) === resolvePath(HOME, path)) sourceLine = place?.line ?? null;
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
