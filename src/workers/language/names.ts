import { folderName, resolvePath } from '../../toolchain/paths.ts';
import { INCLUDE_FOLDER } from '../../toolchain/sysroot.ts';
import type { Declaration, Outline } from './declarations.ts';

const MOST_INDIRECTION = 12;

/** The declarations of some files, by name. */
export class NameTable {
  readonly byName = new Map<string, Declaration[]>();

  constructor(readonly outlines: ReadonlyMap<string, Outline>) {
    for (const { declarations } of outlines.values()) {
      for (const declaration of declarations) {
        const namesakes = this.byName.get(declaration.name);
        if (namesakes) namesakes.push(declaration);
        else this.byName.set(declaration.name, [declaration]);
      }
    }
  }
}

/** The names that can be meant at one line of one file: its own first, then the project's, then the libraries'. */
export class Scope {
  constructor(
    private readonly tables: readonly NameTable[],
    private readonly file: string,
    private readonly line: number,
  ) {}

  /** Nearest first. */
  all(name: string): Declaration[] {
    const distance = ({ file, scope }: Declaration): number => (scope ? -scope[0] : Number(file !== this.file));
    return this.tables
      .flatMap(({ byName }) => byName.get(name) ?? [])
      .filter(({ file, scope }) => !scope || (file === this.file && scope[0] <= this.line && this.line <= scope[1]))
      .toSorted((a, b) => distance(a) - distance(b));
  }

  find(name: string): Declaration | undefined {
    return this.all(name).at(0);
  }

  startingWith(prefix: string): Declaration[] {
    const start = prefix.toLowerCase();
    const wanted = (name: string): boolean =>
      name.toLowerCase().startsWith(start) && (name[0] !== '_' || start[0] === '_');
    const names = new Set(this.tables.flatMap(({ byName }) => [...byName.keys()].filter(wanted)));
    return [...names].flatMap((name) => this.find(name) ?? []);
  }

  /** The structure that something is, or points to, through any typedefs and macros. */
  structureOf(declaration: Declaration | undefined): Declaration | undefined {
    for (let step = 0; declaration && step < MOST_INDIRECTION; step++) {
      if (declaration.members) return declaration;
      const candidates: Declaration[] = this.all(declaration.type ?? declaration.value ?? '');
      declaration = candidates.find(({ members }) => members) ?? candidates[0];
    }
    return undefined;
  }

  /** Those of nameless unions and structures included. */
  membersOf(declaration: Declaration | undefined): Declaration[] {
    const members = this.structureOf(declaration)?.members ?? [];
    return members.flatMap((member) => (member.name ? member : this.membersOf(member)));
  }

  /** The value of a sum of numbers and of names for numbers, which is all that an address or an index usually is. */
  evaluate(expression: string, depth = 0): number | undefined {
    if (/[\w)]\s*\*\s*[\w(]/.test(expression)) return undefined;
    const terms = expression.replace(/\(\s*[\w\s]+\*\s*\)|\b_u\b|[()*\s]/g, '').split('+');
    const total = terms.reduce((sum, term) => {
      if (/^\d/.test(term)) return sum + Number(term.replace(/[ul]+$/i, ''));
      const named = depth < MOST_INDIRECTION ? this.find(term) : undefined;
      const value = named?.kind === 'macro' || named?.kind === 'constant' ? named.value : undefined;
      return sum + (value ? (this.evaluate(value, depth + 1) ?? NaN) : NaN);
    }, 0);
    return Number.isNaN(total) ? undefined : total;
  }

  resolveInclude(name: string, from = this.file): string | undefined {
    const paths = [folderName(from), INCLUDE_FOLDER].map((folder) => resolvePath(folder, name));
    return paths.find((path) => this.outlineOf(path));
  }

  /** This file, and all that it includes at any remove. */
  includedFiles(): Set<string> {
    const reached = new Set([this.file]);
    for (const path of reached) {
      for (const name of this.outlineOf(path)?.includes ?? []) reached.add(this.resolveInclude(name, path) ?? path);
    }
    return reached;
  }

  private outlineOf(path: string): Outline | undefined {
    return this.tables.find(({ outlines }) => outlines.has(path))?.outlines.get(path);
  }
}
