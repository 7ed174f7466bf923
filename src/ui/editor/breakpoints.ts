// Breakpoints in the gutter. They stay with their lines as the text is edited.
import type { SourceLine } from '../../formats/program-info.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { samePlace, setCondition, toggleBreakpoint, useDebug } from '../debug/store.ts';
import { showPanel } from '../layout/store.ts';
import { act, watch } from '../machine/connection.ts';
import { pathOf } from './models.ts';
import { editor, KeyCode, KeyMod, Range } from './monaco.ts';
import { plainText } from './question.ts';

export function showBreakpoints(code: editor.IStandaloneCodeEditor): void {
  const decorations = code.createDecorationsCollection();
  let unplaced: readonly SourceLine[] = [];
  const fileOnShow = (): string => (code.getModel() ? pathOf(code.getModel()!.uri) : '');
  const atCursor = (): SourceLine => ({ file: fileOnShow(), line: code.getPosition()!.lineNumber });

  function draw(): void {
    const own = useDebug.getState().breakpoints.filter(({ file }) => file === fileOnShow());
    decorations.set(
      own.map((place) => {
        const idle = unplaced.some((other) => samePlace(other, place));
        const about = idle
          ? 'The program on the board has no code here.'
          : place.condition && `Stops if ${place.condition}`;
        const options = {
          glyphMarginClassName: `editor-breakpoint ${place.condition ? 'conditional' : ''} ${idle ? 'unplaced' : ''}`,
          glyphMarginHoverMessage: about ? { value: plainText(about) } : null,
          stickiness: editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
        };
        return { range: new Range(place.line, 1, place.line, 2), options };
      }),
    );
  }

  function followEdit(): void {
    const { breakpoints } = useDebug.getState();
    const ranges = decorations.getRanges();
    const moved = breakpoints
      .map((place) =>
        place.file === fileOnShow() ? { ...place, line: ranges.shift()?.endLineNumber ?? place.line } : place,
      )
      .filter((place, n, all) => all.findIndex((other) => samePlace(other, place)) === n);
    if (!sameData(moved, breakpoints)) useDebug.setState({ breakpoints: moved });
  }

  function addAction(label: string, key: number, run: (place: SourceLine) => void): void {
    code.addAction({ id: label, label, keybindings: [key], contextMenuGroupId: 'debug', run: () => run(atCursor()) });
  }

  addAction('Toggle breakpoint', KeyCode.F9, toggleBreakpoint);
  addAction('Conditional breakpoint', KeyMod.Shift | KeyCode.F9, (place) => {
    if (!useDebug.getState().breakpoints.some((other) => samePlace(other, place))) setCondition(place, '');
    showPanel('debug');
  });
  addAction(
    'Run to cursor',
    KeyMod.CtrlCmd | KeyCode.F10,
    (place) => void act('debugging.runTo', place, useDebug.getState().core),
  );
  code.onMouseDown(({ target, event }) => {
    if (event.leftButton && target.type === editor.MouseTargetType.GUTTER_GLYPH_MARGIN)
      toggleBreakpoint({ file: fileOnShow(), line: target.position.lineNumber });
  });
  code.onDidChangeModel(draw);
  code.onDidChangeModelContent(followEdit);
  useDebug.subscribe(({ breakpoints }, before) => breakpoints !== before.breakpoints && draw());
  watch('debugging.unplaced', [], ({ breakpoints }) => {
    unplaced = breakpoints;
    draw();
  });
}
