import { cssVariable, monospaceLoaded, themeColour, useTheme } from '../styles/theme.ts';
import { editor } from './monaco.ts';

const TOKENS = {
  '': 'text',
  identifier: 'text',
  keyword: 'code-keyword',
  type: 'code-type',
  string: 'code-string',
  number: 'code-number',
  comment: 'code-comment',
  label: 'accent',
};

const COLOURS = {
  foreground: 'text',
  focusBorder: 'accent',
  'textLink.foreground': 'accent',
  'editor.background': 'surface',
  'editor.foreground': 'text',
  'editor.selectionBackground': 'selection',
  'editor.inactiveSelectionBackground': 'surface-hover',
  'editor.lineHighlightBackground': 'surface-sunken',
  'editor.wordHighlightTextBackground': 'surface-hover',
  'editorCursor.foreground': 'accent',
  'editorLineNumber.foreground': 'text-faint',
  'editorLineNumber.activeForeground': 'text',
  'editorIndentGuide.background1': 'border',
  'editorBracketMatch.border': 'border-strong',
  'editorBracketMatch.background': 'surface-hover',
  'editorError.foreground': 'danger',
  'editorWarning.foreground': 'warning',
  'editorWidget.background': 'surface',
  'editorWidget.border': 'border',
  'editorHoverWidget.border': 'border',
  'editorSuggestWidget.border': 'border',
  'editorSuggestWidget.selectedForeground': 'text',
  'editorSuggestWidget.focusHighlightForeground': 'accent',
  'list.activeSelectionBackground': 'accent-soft',
  'list.activeSelectionForeground': 'text',
  'list.highlightForeground': 'accent',
  'menu.background': 'surface',
};

function applyTheme(): void {
  editor.defineTheme('picopoke', {
    base: useTheme.getState().dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(TOKENS).map(([token, name]) => ({ token, foreground: themeColour(name) })),
    colors: Object.fromEntries(Object.entries(COLOURS).map(([use, name]) => [use, themeColour(name)])),
  });
  editor.setTheme('picopoke');
}

export function followTheme(): void {
  applyTheme();
  useTheme.subscribe(applyTheme);
  void monospaceLoaded().then(editor.remeasureFonts);
}

/** Makes an editor in the page's style, in an element that can be moved from one panel to the next. */
export function createEditor(options: editor.IStandaloneEditorConstructionOptions): editor.IStandaloneCodeEditor {
  const element = Object.assign(document.createElement('div'), { className: 'editor-code' });
  return editor.create(element, {
    model: null,
    automaticLayout: true,
    fontFamily: cssVariable('mono'),
    fontSize: 13,
    lineHeight: 20,
    padding: { top: 8, bottom: 8 },
    minimap: { enabled: false },
    lineNumbersMinChars: 2,
    scrollBeyondLastLine: false,
    overviewRulerBorder: false,
    hideCursorInOverviewRuler: true,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
    fixedOverflowWidgets: true,
    // A text area is what screen readers and phones' keyboards know best.
    editContext: false,
    ...options,
  });
}

/** A React ref that puts the editor into an element. */
export function mounter(code: editor.IStandaloneCodeEditor): (parent: HTMLElement | null) => void {
  const element = code.getContainerDomNode();
  return (parent) => void (element.parentElement !== parent && parent?.append(element));
}
