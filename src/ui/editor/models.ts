// Monaco's text models, kept the same as the project's files in both directions.
import { HOME } from '../../shell/types.ts';
import { resolvePath, shortPath } from '../../toolchain/paths.ts';
import { textOf } from '../project/files.ts';
import { useProject, writeFile } from '../project/store.ts';
import { askLanguage } from './language-worker.ts';
import { languageOf } from './languages/register.ts';
import { editor, Uri } from './monaco.ts';
import { isLibraryFile } from './store.ts';

/** Set while text passes one way, so that it does not come back the other. */
let copying = false;

function copy(work: () => void): void {
  if (copying) return;
  copying = true;
  try {
    work();
  } finally {
    copying = false;
  }
}

export const uriOf = (path: string): Uri => Uri.file(resolvePath(HOME, path));
/** Relative for a project's file, and absolute for a library's. */
export const pathOf = (uri: Uri): string => shortPath(HOME, uri.path);

function createModel(path: string, text: string): editor.ITextModel {
  const language = languageOf(path);
  const model = editor.createModel(text, language, uriOf(path));
  model.setEOL(editor.EndOfLineSequence.LF);
  model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
  // make insists on tabs.
  if (language === 'makefile') model.updateOptions({ insertSpaces: false });
  if (!isLibraryFile(path)) model.onDidChangeContent(() => copy(() => writeFile(path, model.getValue())));
  return model;
}

/** Null if there is no such file. */
export async function modelFor(path: string): Promise<editor.ITextModel | null> {
  const bytes = useProject.getState().files.get(path);
  const text = isLibraryFile(path)
    ? await askLanguage((remote) => remote.readLibraryFile(path))
    : bytes && textOf(bytes);
  return editor.getModel(uriOf(path)) ?? (text === undefined ? null : createModel(path, text));
}

export function projectModels(): editor.ITextModel[] {
  return editor.getModels().filter(({ uri }) => uri.scheme === 'file' && !isLibraryFile(pathOf(uri)));
}

useProject.subscribe(({ files, opened }, before) => {
  for (const model of projectModels()) {
    const path = pathOf(model.uri);
    const bytes = files.get(path);
    if (!bytes || opened !== before.opened) model.dispose();
    else if (bytes !== before.files.get(path)) {
      copy(() => {
        // As an edit of its own, which the user can undo.
        model.pushStackElement();
        model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: textOf(bytes) }], () => null);
        model.pushStackElement();
      });
    }
  }
});
