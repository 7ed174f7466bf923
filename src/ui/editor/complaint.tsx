import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/button.tsx';
import { SourceLink } from '../links/links.tsx';
import { findProjectFile } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import { useDiagnostics } from '../toolchain/diagnostics.ts';
import { uriOf } from './models.ts';
import { editor } from './monaco.ts';
import { applyQuickFix, quickFixFor } from './quick-fixes.ts';
import { sourceEditor } from './source-editor.ts';

/** The file's first error in full, for someone who does not yet know to hover over an underline. */
export function Complaint({ path }: { readonly path: string }): ReactNode {
  const first = useDiagnostics(({ all }) =>
    all.find(
      ({ severity, file }) =>
        severity === 'error' && file && findProjectFile(useProject.getState().files, file) === path,
    ),
  );
  // A fix is withdrawn as soon as the text changes.
  useProject(({ files }) => files.get(path));
  if (!first) return null;
  const model = editor.getModel(uriOf(path));
  const fix = model && quickFixFor(model, first);
  const { line, column, message, hint } = first;
  return (
    <div className="editor-complaint" role="status" aria-label="First error">
      <CircleAlert aria-hidden />
      <p>
        {line && (
          <SourceLink file={path} line={line} column={column}>
            Line {line}
          </SourceLink>
        )}{' '}
        {message.replace(/(?<![.?!])$/, '.')} <span className="muted">{hint}</span>
      </p>
      {fix && <Button onClick={() => applyQuickFix(sourceEditor, fix)}>{fix.title}</Button>}
    </div>
  );
}
