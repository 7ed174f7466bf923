/** A file is not what it should be. The message names the cause, in words fit to show. */
export class FormatError extends Error {
  override name = 'FormatError';
}
