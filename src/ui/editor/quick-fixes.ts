// The compiler's fix-its, as edits that the user can ask for.
import type { Diagnostic, FixIt } from '../../toolchain/diagnostic.ts';
import { between, diagnosticsOf, isAsMarked } from './markers.ts';
import { type editor, languages, type Range } from './monaco.ts';

export interface QuickFix {
  readonly title: string;
  readonly edits: { range: Range; text: string }[];
}

/** None if the text has changed since the compiler saw it. */
export function quickFixFor(model: editor.ITextModel, { fixIts = [] }: Diagnostic): QuickFix | undefined {
  if (fixIts.length === 0 || !isAsMarked(model)) return undefined;
  const steps = [...new Set(fixIts.map((fixIt) => describeFix(model, fixIt)))];
  const title = steps.slice(0, 2).join(' and ') + (steps.length > 2 ? ', and so on' : '');
  return {
    title: title[0].toUpperCase() + title.slice(1),
    edits: fixIts.map(({ start, end, text }) => ({ range: between(start, end), text })),
  };
}

function describeFix(model: editor.ITextModel, { start, end, text }: FixIt): string {
  const [old, fresh] = [model.getValueInRange(between(start, end)), text.trim()];
  if (!old) return `insert ${fresh || 'a space'}`;
  if (/^\P{ASCII}$/u.test(old)) return text ? `use ${fresh ? `plain ${fresh}` : 'plain spaces'}` : 'remove them';
  return text ? `replace ${old} with ${fresh}` : `remove ${old}`;
}

function provideCodeActions(model: editor.ITextModel, range: Range): languages.CodeActionList {
  const [resource, versionId] = [model.uri, model.getVersionId()];
  const actions = diagnosticsOf(model)
    .flatMap((diagnostic) => (diagnostic.line === range.startLineNumber && quickFixFor(model, diagnostic)) || [])
    .map(({ title, edits }) => ({
      title,
      kind: 'quickfix',
      isPreferred: true,
      edit: { edits: edits.map((textEdit) => ({ resource, versionId, textEdit })) },
    }));
  return { actions, dispose: () => undefined };
}

export function offerQuickFixes(): void {
  languages.registerCodeActionProvider(['c', 'assembly', 'pio'], { provideCodeActions });
}

export function applyQuickFix(code: editor.ICodeEditor, { edits }: QuickFix): void {
  code.pushUndoStop();
  code.executeEdits('quick fix', edits);
  code.pushUndoStop();
  code.focus();
}
