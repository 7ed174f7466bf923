import type { FileReads } from './file-reads.ts';
import { shortPath } from './paths.ts';

/** The Makefile rule that `-MM` prints: the object, then the source and the project's headers that it read. */
export function dependencyRule(target: string, reads: FileReads, cwd: string, phony: boolean): string {
  const escape = (name: string): string => name.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
  const needed = Object.keys(reads)
    .filter((path) => reads[path] !== null)
    .map((path) => escape(shortPath(cwd, path)));
  const emptyRules = phony ? needed.slice(1).map((header) => `${header}:\n`) : [];
  return `${escape(target)}: ${needed.join(' ')}\n${emptyRules.join('')}`;
}
