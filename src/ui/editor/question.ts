import type { Question } from '../../workers/language/service.ts';
import { atHome, isText, textOf } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import type { editor, IPosition } from './monaco.ts';

/** Asks about the word at a position or, with `upToCursor`, as much of it as lies before the position. */
export function questionAt(model: editor.ITextModel, position: IPosition, upToCursor = false): Question {
  const sources = [...atHome(useProject.getState().files)].filter(
    ([path, bytes]) => /\.[ch]$/i.test(path) && isText(path, bytes),
  );
  const files = new Map(sources.map(([path, bytes]) => [path, textOf(bytes)]));
  if (model.getLanguageId() === 'c') files.set(model.uri.path, model.getValue());
  const found = upToCursor ? model.getWordUntilPosition(position) : model.getWordAtPosition(position);
  const { word, startColumn, endColumn } = found ?? {
    word: '',
    startColumn: position.column,
    endColumn: position.column,
  };
  const text = model.getLineContent(position.lineNumber);
  const [before, after] = [text.slice(0, startColumn - 1), text.slice(endColumn - 1)];
  return { files, file: model.uri.path, line: position.lineNumber, word, before, after };
}

/** Text that Markdown will show as it is. A comment may come from a stranger's link. */
export function plainText(text: string): string {
  return text.replace(/`[^`]+`|[\\`*_{}[\]()<>#+!|~&:@.-]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}
