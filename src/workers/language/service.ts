// Answers the editor's questions about C, from the project's files and the libraries' headers and sources.
import { shortPath } from '../../toolchain/paths.ts';
import { decodeText } from '../../toolchain/source-text.ts';
import { type Bundle, CLANG_INCLUDE_FOLDER, INCLUDE_FOLDER } from '../../toolchain/sysroot.ts';
import { type Link, linksBefore } from './chain.ts';
import { type Declaration, type Outline, outline } from './declarations.ts';
import { NameTable, Scope } from './names.ts';
import { registerNameAt, registerOfMacro, registerOfMember, registerOfPath } from './register-names.ts';

const MOST_COMPLETIONS = 150;
/** How a library's function is linked does not matter to its caller. */
const LINKAGE = /^(?:(?:static|inline|extern|__\w+) )+/;

export interface Question {
  /** The project's C files, by absolute path. */
  readonly files: ReadonlyMap<string, string>;
  readonly file: string;
  readonly line: number;
  /** The word in question, and the text of its line on either side. */
  readonly word: string;
  readonly before: string;
  readonly after: string;
}

export type Entry = Pick<Declaration, 'name' | 'kind' | 'signature' | 'comment'> & {
  /** The library header that declares it, as `#include` takes it. */
  readonly header?: string;
  /** Whether the file lacks that header. */
  readonly needsHeader: boolean;
};

export interface Meaning {
  readonly entry?: Entry;
  /** `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`. */
  readonly register?: string;
}

export type Place = Pick<Declaration, 'file' | 'line' | 'column'>;

export interface LanguageService {
  complete(question: Question): Entry[];
  describe(question: Question): Meaning;
  /** A function's body if there is one to be found, or the file that an `#include` names. */
  define(question: Question): Place | undefined;
  headerNames(): string[];
  readLibraryFile(path: string): string | undefined;
}

export function createLanguageService(library: Bundle): LanguageService {
  const readLibraryFile = (path: string): string | undefined => {
    const bytes = library.get(path);
    return bytes && decodeText(bytes);
  };
  const tableOf = (paths: string[]): NameTable =>
    new NameTable(new Map(paths.map((path) => [path, outline(path, readLibraryFile(path)!)])));
  const headerPaths = library.paths.filter((path) => path.startsWith(INCLUDE_FOLDER) && path.endsWith('.h'));
  const headers = tableOf(headerPaths);
  let sources: NameTable | undefined;
  let known = new Map<string, { text: string; outline: Outline }>();

  function scopeOf({ files, file, line }: Question): Scope {
    const scan = (path: string, text: string): Outline =>
      known.get(path)?.text === text ? known.get(path)!.outline : outline(path, text);
    known = new Map([...files].map(([path, text]) => [path, { text, outline: scan(path, text) }]));
    const project = new NameTable(new Map([...known].map(([path, entry]) => [path, entry.outline])));
    return new Scope([project, headers], file, line);
  }

  return {
    complete(question) {
      const scope = scopeOf(question);
      const links = linksBefore(question.before);
      const included = scope.includedFiles();
      if (links.length > 0) {
        const members = scope.membersOf(follow(links, scope)).filter(({ name }) => name[0] !== '_');
        return members.map((member) => entryOf(member, true));
      }
      const rank = ({ name, file }: Declaration): number =>
        2 * Number(!name.startsWith(question.word)) + Number(!included.has(file));
      return scope
        .startingWith(question.word)
        .toSorted((a, b) => rank(a) - rank(b) || a.name.length - b.name.length)
        .slice(0, MOST_COMPLETIONS)
        .map((declaration) => entryOf(declaration, included.has(declaration.file)));
    },
    describe(question) {
      const scope = scopeOf(question);
      const { word } = question;
      const links = chainOf(question);
      const found = follow(links, scope);
      const commented =
        links.length === 1 && !found?.scope
          ? scope.all(word).find(({ kind, comment }) => kind === found?.kind && comment)
          : undefined;
      return { entry: found && entryOf(commented ?? found, true), register: registerMeantBy(links, scope) };
    },
    define(question) {
      const scope = scopeOf(question);
      const header = /^\s*#\s*include\s*[<"](.+?)[>"]/.exec(question.before + question.word + question.after)?.[1];
      const file = header && scope.resolveInclude(header);
      if (file) return { file, line: 1, column: 1 };
      let found = follow(chainOf(question), scope);
      if (found?.kind === 'function' && !found.defined) {
        const withBody = (candidates: Declaration[] = []): Declaration | undefined =>
          candidates.find(({ defined }) => defined);
        sources ??= tableOf(library.paths.filter((path) => path.endsWith('.c')));
        found = withBody(scope.all(found.name)) ?? withBody(sources.byName.get(found.name)) ?? found;
      }
      return found && { file: found.file, line: found.line, column: found.column };
    },
    headerNames: () => [...new Set(headerPaths.map(headerName))].filter((name) => name[0] !== '_'),
    readLibraryFile,
  };
}

function chainOf({ before, word, after }: Question): Link[] {
  return [...linksBefore(before), { name: word, index: /^\s*\[([^[\]]*)\]/.exec(after)?.[1] }];
}

function follow([first, ...rest]: readonly Link[], scope: Scope): Declaration | undefined {
  return rest.reduce(
    (holder, link) => scope.membersOf(holder).find(({ name }) => name === link.name),
    scope.find(first.name),
  );
}

function registerMeantBy(links: readonly Link[], scope: Scope): string | undefined {
  if (links.length > 1) return registerOfPath(links) ?? registerOfMember(links, scope);
  const [{ name }] = links;
  // A block's base address is also that of its first register, which is not what is meant.
  if (name.endsWith('_BASE') || scope.structureOf(scope.find(name))) return undefined;
  return registerOfMacro(name) ?? registerNameAt(scope.evaluate(name));
}

function headerName(path: string): string {
  return shortPath(INCLUDE_FOLDER, shortPath(CLANG_INCLUDE_FOLDER, path));
}

function entryOf({ name, kind, signature, comment, file }: Declaration, included: boolean): Entry {
  const inLibrary = file.startsWith(INCLUDE_FOLDER) && !headerName(file).startsWith('_');
  const header = inLibrary && kind !== 'member' ? headerName(file) : undefined;
  const shown = inLibrary && kind === 'function' ? signature.replace(LINKAGE, '') : signature;
  return { name, kind, signature: shown, comment, header, needsHeader: header !== undefined && !included };
}
