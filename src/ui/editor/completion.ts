import { folderName, shortPath } from '../../toolchain/paths.ts';
import type { Entry, Question } from '../../workers/language/service.ts';
import { askLanguage } from './language-worker.ts';
import { C_KEYWORDS, C_TYPES } from './languages/c.ts';
import { type editor, type IPosition, languages, Range } from './monaco.ts';
import { plainText, questionAt } from './question.ts';

const { CompletionItemKind: Kind } = languages;
const KINDS: Record<Entry['kind'], languages.CompletionItemKind> = {
  function: Kind.Function,
  macro: Kind.Constant,
  constant: Kind.EnumMember,
  type: Kind.Struct,
  variable: Kind.Variable,
  member: Kind.Field,
};

/** The last `length` characters before the cursor. */
const behind = ({ lineNumber, column }: IPosition, length: number): Range =>
  new Range(lineNumber, column - length, lineNumber, column);

export async function provideCompletions(
  model: editor.ITextModel,
  position: IPosition,
): Promise<languages.CompletionList> {
  const question = questionAt(model, position, true);
  const { before, word } = question;
  const header = /^\s*#\s*include\s*[<"]([^>"]*)$/.exec(before + word)?.[1];
  if (header !== undefined) return { suggestions: await headerItems(question, behind(position, header.length)) };
  const isMember = /(\.|->)\s*$/.test(before);
  if ((!word && !isMember) || /^\d/.test(word) || /#\s*$/.test(before)) return { suggestions: [] };

  const range = behind(position, word.length);
  const entries = (await askLanguage((remote) => remote.complete(question))) ?? [];
  const keywords = isMember ? [] : [...C_KEYWORDS, ...C_TYPES];
  const suggestions = [
    ...keywords.map((label) => ({ label, insertText: label, kind: Kind.Keyword, range, sortText: ' ' })),
    ...entries.map(({ name, kind, signature, comment, header: from, needsHeader }, index) => ({
      label: { label: name, description: from },
      insertText: name,
      kind: KINDS[kind],
      range,
      detail: signature,
      documentation: { value: plainText(comment) },
      sortText: String(index).padStart(4, '0'),
      additionalTextEdits: needsHeader ? [includeEdit(model, position, from!)] : undefined,
    })),
  ];
  return { suggestions, incomplete: !isMember };
}

/** Adds an `#include` after those above the cursor. */
function includeEdit(model: editor.ITextModel, { lineNumber }: IPosition, header: string): editor.ISingleEditOperation {
  const above = model.getLinesContent().slice(0, lineNumber - 1);
  const line = above.findLastIndex((text) => /^\s*#\s*include\b/.test(text)) + 2;
  return { range: new Range(line, 1, line, 1), text: `#include <${header}>\n` };
}

async function headerItems({ files, file }: Question, range: Range): Promise<languages.CompletionItem[]> {
  const own = [...files.keys()]
    .map((path) => shortPath(folderName(file), path))
    .filter((path) => /^[^/].*\.h$/.test(path));
  const library = (await askLanguage((remote) => remote.headerNames())) ?? [];
  return [...own, ...library].map((label) => ({ label, insertText: label, kind: Kind.File, range }));
}
