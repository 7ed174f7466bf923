// The one editor of source files. It lives outside React, so that undo and scrolling outlast any change of layout.
import { notify } from '../notices/store.ts';
import { findProjectFile, isText } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import { createEditor, followTheme } from './appearance.ts';
import { registerAssistance } from './assistance.ts';
import { showBreakpoints } from './breakpoints.ts';
import { startChecking } from './checker.ts';
import { registerLanguages } from './languages/register.ts';
import { showMarkers } from './markers.ts';
import { modelFor } from './models.ts';
import { type editor, KeyCode, KeyMod } from './monaco.ts';
import { offerQuickFixes } from './quick-fixes.ts';
import { markStoppedLine } from './stopped-line.ts';
import { isLibraryFile, openTab, useEditor } from './store.ts';

/** Each adds something to the editor. */
const EXTENSIONS: readonly ((code: editor.IStandaloneCodeEditor) => void)[] = [
  registerAssistance,
  showMarkers,
  offerQuickFixes,
  startChecking,
  markStoppedLine,
  showBreakpoints,
];

registerLanguages();
followTheme();

export const sourceEditor = createEditor({
  ariaLabel: 'Source code. Press Control+M to let Tab leave the editor.',
  glyphMargin: true,
  wordBasedSuggestions: 'off',
  // A beginner who ends a line expects a new one.
  acceptSuggestionOnEnter: 'smart',
  readOnlyMessage: { value: 'This file is part of the library, and cannot be changed.' },
  unicodeHighlight: { includeStrings: false, includeComments: false },
});

const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();

async function showCurrent(): Promise<void> {
  const { current } = useEditor.getState();
  const model = current === null ? null : await modelFor(current);
  const shown = sourceEditor.getModel();
  // Opening a project replaces every model, that of a file with the same name too.
  if (model?.isDisposed()) return showCurrent();
  if (current !== useEditor.getState().current || model === shown) return;
  if (shown) viewStates.set(shown, sourceEditor.saveViewState());
  sourceEditor.setModel(model);
  sourceEditor.updateOptions({ readOnly: current !== null && isLibraryFile(current) });
  if (model) sourceEditor.restoreViewState(viewStates.get(model) ?? null);
}

/** Opens a file of the project or of the libraries, with the cursor at a place in it. */
export async function reveal(file: string, lineNumber?: number, column = 1): Promise<void> {
  const { files } = useProject.getState();
  const path = findProjectFile(files, file) ?? file;
  if (files.has(path) && !isText(path, files.get(path)!)) {
    return notify({ kind: 'info', title: `${path} cannot be edited`, detail: 'It is not text, or it is over 2 MB.' });
  }
  if (!(await modelFor(path))) return notify({ kind: 'info', title: `${file} is not in this project` });
  openTab(path);
  await showCurrent();
  if (lineNumber) {
    sourceEditor.layout();
    sourceEditor.setPosition({ lineNumber, column });
    sourceEditor.revealLineInCenterIfOutsideViewport(lineNumber);
  }
  sourceEditor.focus();
}

for (const extend of EXTENSIONS) extend(sourceEditor);
// Every key already reaches the project. The browser would offer to save the page.
sourceEditor.addCommand(KeyMod.CtrlCmd | KeyCode.KeyS, () => undefined);
useEditor.subscribe(() => void showCurrent());
void showCurrent();
