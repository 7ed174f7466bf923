// Small settings of this browser. Storage may be blocked or full, and then they last only for the visit.
import { EMBEDDED } from './embedded.ts';

export function loadPreference(name: string): unknown {
  if (EMBEDDED) return null;
  try {
    return JSON.parse(localStorage.getItem(`picopoke.${name}`) ?? 'null');
  } catch {
    return null;
  }
}

export function savePreference(name: string, value: unknown): void {
  if (EMBEDDED) return;
  try {
    localStorage.setItem(`picopoke.${name}`, JSON.stringify(value));
  } catch {
    // Nothing that the user made is lost.
  }
}
