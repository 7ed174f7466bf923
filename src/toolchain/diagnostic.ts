/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Replace the text from `start` up to, but not including, `end`. */
export interface FixIt {
  readonly start: Position;
  readonly end: Position;
  readonly text: string;
}

/** A message from any stage of a build, with as much of a source position as that stage knows. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  readonly message: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Where the underline stops. */
  readonly end?: Position;
  readonly fixIts?: readonly FixIt[];
  /** What a beginner should try, in plain words. */
  readonly hint?: string;
}

/** In the form that GCC prints, which editors and students already know. */
export function formatDiagnostic({ file, line, column, severity, message }: Diagnostic): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place ? `${place}: ` : ''}${severity}: ${message}`;
}

/** A stage refused its input. Any other exception from the toolchain is a fault of ours. */
export class BuildError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.name = 'BuildError';
  }
}
