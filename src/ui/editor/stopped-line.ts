import { useStatus } from '../machine/status.ts';
import { findProjectFile } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import { pathOf } from './models.ts';
import { type editor, Range } from './monaco.ts';

const OPTIONS = { isWholeLine: true, className: 'editor-stopped', glyphMarginClassName: 'editor-stopped-arrow' };

/** While the board is paused, marks the line that is about to run. */
export function markStoppedLine(code: editor.IStandaloneCodeEditor): void {
  const decorations = code.createDecorationsCollection();
  const update = (): void => {
    const { stoppedAt } = useStatus.getState();
    const model = code.getModel();
    const path = stoppedAt && (findProjectFile(useProject.getState().files, stoppedAt.file) ?? stoppedAt.file);
    if (!stoppedAt || !model || path !== pathOf(model.uri)) return decorations.clear();
    decorations.set([{ range: new Range(stoppedAt.line, 1, stoppedAt.line, 1), options: OPTIONS }]);
    code.revealLineInCenterIfOutsideViewport(stoppedAt.line);
  };
  useStatus.subscribe(({ stoppedAt }, before) => stoppedAt !== before.stoppedAt && update());
  code.onDidChangeModel(update);
}
