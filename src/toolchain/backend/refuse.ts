import { BuildError } from '../diagnostic.ts';
import { fileOf, type MetadataNode } from './ir/metadata.ts';

/** Stops the build at a source position: a `DILocation`, or the debug entry of a function or variable. */
export function refuse(message: string, where: MetadataNode | undefined): never {
  // The optimiser gives line 0 to code that it has merged from several lines.
  while (where && !where.number('line')) where = where.node('var') ?? where.node('scope');
  const file = fileOf(where) ?? fileOf(where?.node('scope'));
  const [line, column] = [where?.number('line'), where?.number('column') || undefined];
  throw new BuildError([{ severity: 'error', message, file, line, column }]);
}
