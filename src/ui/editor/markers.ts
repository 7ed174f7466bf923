// Underlines the compiler's complaints.
import type { Diagnostic, Position } from '../../toolchain/diagnostic.ts';
import { findProjectFile } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import { useDiagnostics } from '../toolchain/diagnostics.ts';
import { pathOf, projectModels } from './models.ts';
import { editor, MarkerSeverity, Range } from './monaco.ts';

const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, note: MarkerSeverity.Info };

/** The model's version when it was last marked. A fix-it's positions hold for that text alone. */
const markedVersions = new WeakMap<editor.ITextModel, number>();

export const between = (start: Position, end: Position): Range =>
  new Range(start.line, start.column, end.line, end.column);

export function diagnosticsOf(model: editor.ITextModel): Diagnostic[] {
  const { files } = useProject.getState();
  const path = pathOf(model.uri);
  return useDiagnostics
    .getState()
    .all.filter(({ file, line }) => file && line && findProjectFile(files, file) === path);
}

function rangeOf(model: editor.ITextModel, diagnostic: Diagnostic): Range {
  const line = Math.min(diagnostic.line!, model.getLineCount());
  const lineEnd = model.getLineMaxColumn(line);
  const { column, end } = diagnostic;
  if (!column) return new Range(line, model.getLineFirstNonWhitespaceColumn(line) || 1, line, lineEnd);
  if (end) return between({ line, column }, end);
  // Something missing at the end of a line is marked on the last character there.
  const start = Math.max(1, Math.min(column, lineEnd - 1));
  return new Range(
    line,
    start,
    line,
    Math.max(start + 1, model.getWordAtPosition({ lineNumber: line, column })?.endColumn ?? 0),
  );
}

function mark(model: editor.ITextModel): void {
  const markers = diagnosticsOf(model).map((diagnostic) => ({
    ...rangeOf(model, diagnostic),
    severity: SEVERITIES[diagnostic.severity],
    message: diagnostic.hint ? `${diagnostic.message}\n${diagnostic.hint}` : diagnostic.message,
  }));
  markedVersions.set(model, model.getVersionId());
  editor.setModelMarkers(model, 'compiler', markers);
}

/** Whether the diagnostics' positions still hold for this text. */
export function isAsMarked(model: editor.ITextModel): boolean {
  return markedVersions.get(model) === model.getVersionId();
}

export function showMarkers(): void {
  useDiagnostics.subscribe(() => projectModels().forEach(mark));
  editor.onDidCreateModel(mark);
}
