import { create } from 'zustand';

export interface Notice {
  /** A notice replaces any other with the same id. The default is its title. */
  readonly id?: string;
  /** An error stays until it is dismissed, and so does progress. Information leaves by itself. */
  readonly kind: 'error' | 'info' | 'progress';
  readonly title: string;
  readonly detail?: string;
  /** From 0 to 1. */
  readonly done?: number;
  /** Choosing it also dismisses the notice. */
  readonly action?: { readonly label: string; run(): void };
}

const INFO_MS = 3000;
const INFO_WITH_ACTION_MS = 15_000;

export const useNotices = create<ReadonlyMap<string, Notice>>(() => new Map());

export function notify(notice: Notice): void {
  const id = notice.id ?? notice.title;
  useNotices.setState((notices) => new Map(notices).set(id, notice), true);
  if (notice.kind !== 'info') return;
  setTimeout(
    () => useNotices.getState().get(id) === notice && dismiss(id),
    notice.action ? INFO_WITH_ACTION_MS : INFO_MS,
  );
}

export function dismiss(id: string): void {
  if (!useNotices.getState().has(id)) return;
  useNotices.setState((notices) => new Map([...notices].filter(([other]) => other !== id)), true);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportError(title: string, error: unknown, retry?: () => void): void {
  notify({ kind: 'error', title, detail: messageOf(error), action: retry && { label: 'Try again', run: retry } });
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ kind: 'info', title: 'Copied' });
  } catch {
    notify({ kind: 'error', title: 'The browser would not copy. Select this text instead:', detail: text });
  }
}
