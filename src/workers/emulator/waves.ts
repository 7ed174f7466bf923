import { tracePins } from '../../debug/signals/trace.ts';
import type { Wave } from '../../debug/signals/wave.ts';
import type { Session } from './session.ts';

const traces = new WeakMap<Session, readonly Wave[]>();

/** Each pin's history. Features share one recording, which starts when the first of them asks. */
export function wavesOf(session: Session): readonly Wave[] {
  if (!traces.has(session)) traces.set(session, tracePins(session.machine));
  return traces.get(session)!;
}
