// Where in the C each line of the compiler's assembly came from, going by its .file and .loc directives.
import type { Diagnostic } from './diagnostic.ts';
import { unescapeBytes } from './source-text.ts';

export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

/** One for each line. Data, and code that stands for no line in particular, have none. */
export function sourcePlaces(lines: readonly string[]): (SourcePlace | undefined)[] {
  const files = new Map<string, string>();
  let place: SourcePlace | undefined;
  return lines.map((text) => {
    const [, directive, file, rest] = /^\s*\.(file|loc|cfi_endproc)\b\s*(\d*)\s*(.*)/.exec(text) ?? [];
    if (directive === 'file') files.set(file, unescapeBytes(rest.slice(1, -1)));
    else if (directive) place = parseInt(rest) > 0 ? { file: files.get(file)!, line: parseInt(rest) } : undefined;
    return place;
  });
}

/** Moves the assembler's messages about compiled code, such as a mistake in an asm statement, to the C source. */
export function placeInSource(diagnostics: readonly Diagnostic[], assembly: string, file: string): Diagnostic[] {
  const places = sourcePlaces(assembly.split('\n'));
  return diagnostics.map((diagnostic) => {
    const { severity, message, hint, line = 0 } = diagnostic;
    return diagnostic.file === file ? { severity, message, hint, file, ...places[line - 1] } : diagnostic;
  });
}
