// The editor that shows a listing, and the highlights that tie its lines to the source's.
import { createEditor } from './appearance.ts';
import type { ListingLine } from './listing.ts';
import { editor, Range } from './monaco.ts';
import { sourceEditor } from './source-editor.ts';

const LINKED = { isWholeLine: true, className: 'editor-linked' };

let listing: readonly ListingLine[] = [];

/** The number in the margin is that of the source line, given where it changes. */
function margin(line: number): string {
  const sourceLine = listing[line - 1]?.sourceLine;
  return sourceLine && sourceLine !== listing[line - 2]?.sourceLine ? String(sourceLine) : '';
}

export const assemblyEditor = createEditor({
  model: editor.createModel('', 'assembly'),
  ariaLabel: 'Assembly code',
  readOnly: true,
  readOnlyMessage: { value: 'The compiler writes this. Change the C instead.' },
  lineNumbersMinChars: 4,
  folding: false,
  guides: { indentation: false },
  renderLineHighlight: 'none',
  occurrencesHighlight: 'off',
});

const inSource = sourceEditor.createDecorationsCollection();
const inAssembly = assemblyEditor.createDecorationsCollection();
const highlight = (line: number): editor.IModelDeltaDecoration => ({
  range: new Range(line, 1, line, 1),
  options: LINKED,
});

/** Highlights a source line and its instructions, and gives the first of those. */
function link(sourceLine: number | null | undefined): number | undefined {
  const lines = listing.flatMap((line, index) => (sourceLine && line.sourceLine === sourceLine ? index + 1 : []));
  inAssembly.set(lines.map(highlight));
  inSource.set(lines.length > 0 ? [highlight(sourceLine!)] : []);
  return lines[0];
}

function followSource(): void {
  const first = link(sourceEditor.getPosition()?.lineNumber);
  if (first) assemblyEditor.revealLineNearTop(first);
}

export function showListing(lines: readonly ListingLine[]): void {
  listing = lines;
  assemblyEditor.setValue(lines.map(({ text }) => text).join('\n'));
  // A new function makes Monaco draw the margin again.
  assemblyEditor.updateOptions({ lineNumbers: (line) => margin(line) });
  followSource();
}

sourceEditor.onDidChangeCursorPosition(followSource);
assemblyEditor.onDidChangeCursorPosition(({ position }) => {
  if (!assemblyEditor.hasTextFocus()) return;
  const sourceLine = listing[position.lineNumber - 1]?.sourceLine;
  link(sourceLine);
  if (sourceLine) sourceEditor.revealLineInCenterIfOutsideViewport(sourceLine);
});
