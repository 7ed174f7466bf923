/** A line of a makefile. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export const BUILT_IN: Place = { file: '<builtin>', line: 0 };

export function describePlace({ file, line }: Place): string {
  return line ? `${file}:${line}` : file;
}

/** Stops make. The message is worded as GNU make's is, since that is what people search for. */
export class MakeError extends Error {
  constructor(
    message: string,
    readonly place?: Place,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** Ctrl-C was pressed. */
export class Interruption extends Error {}
