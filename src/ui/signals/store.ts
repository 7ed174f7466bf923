import { create } from 'zustand';
import type { Aim } from '../../debug/signals/analyser.ts';
import type { Decoder } from '../../debug/signals/decoders/decoding.ts';
import type { Range } from '../../debug/signals/outline.ts';
import { MILLISECOND, SECOND } from '../../sim/time.ts';
import { configure } from '../machine/connection.ts';

const SPAN = { least: 20, most: 3600 * SECOND };

export const CURSOR_NAMES = ['A', 'B'] as const;
export type CursorName = (typeof CURSOR_NAMES)[number];

interface SignalsState {
  /** Each of these is null while the analyser chooses. */
  readonly pins: readonly number[] | null;
  readonly decoders: readonly Decoder[] | null;
  readonly aim: Aim;
  readonly span: number;
  readonly cursors: Readonly<Record<CursorName, number>> | null;
}

export const useSignals = create<SignalsState>(() => ({
  pins: null,
  decoders: null,
  aim: { kind: 'fit' },
  span: 10 * MILLISECOND,
  cursors: null,
}));

export function setAim(aim: Aim, span = useSignals.getState().span): void {
  useSignals.setState({ aim, span });
  configure('signals.aim', aim);
}

/** The screen lags a frame behind, so a held view is worked out from what was last asked for. */
function present(shown: Range): Range {
  const { aim, span } = useSignals.getState();
  return aim.kind === 'held' ? { from: aim.time - span / 2, to: aim.time + span / 2 } : shown;
}

function hold(from: number, span: number): void {
  setAim({ kind: 'held', time: Math.max(0, from + span / 2) }, span);
}

/** Multiplies the span. The point that stays still is `pivot` of the way across, unless the view follows something. */
export function zoom(shown: Range, factor: number, pivot = 0.5): void {
  const { aim, span: asked } = useSignals.getState();
  const { from, to } = present(shown);
  const follows = aim.kind === 'live' || aim.kind === 'trigger';
  const span = Math.min(SPAN.most, Math.max(SPAN.least, (follows ? asked : to - from) * factor));
  if (follows) useSignals.setState({ span });
  else hold(from + pivot * (to - from - span), span);
}

/** Shows a stretch of time with a little on each side. */
export function zoomTo(start: number, end: number): void {
  setAim({ kind: 'held', time: (start + end) / 2 }, Math.max(SPAN.least, 1.2 * (end - start)));
}

/** Moves later by a share of the screen. */
export function pan(shown: Range, share: number): void {
  const { from, to } = present(shown);
  hold(from + share * (to - from), to - from);
}

export function moveCursor(name: CursorName, time: number): void {
  useSignals.setState(({ cursors }) => ({ cursors: cursors && { ...cursors, [name]: Math.max(0, Math.round(time)) } }));
}
