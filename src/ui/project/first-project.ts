import { reportError } from '../notices/store.ts';
import { lastOpened, openSaved } from '../storage/saving.ts';

async function openAddress(): Promise<boolean> {
  const { hash } = location;
  if (!hash.startsWith('#v')) return false;
  try {
    (await import('../share/open-link.ts')).openLink(hash);
    return true;
  } catch (error) {
    reportError('The link could not be opened', error);
    return false;
  }
}

/** The link in the address, or else the work in hand, or else the first lesson. */
export async function openFirstProject(): Promise<void> {
  window.addEventListener('hashchange', () => void openAddress());
  const last = lastOpened();
  if ((await openAddress()) || (last !== null && (await openSaved(last)))) return;
  const { LESSONS, openLesson } = await import('../tutorial/lessons.ts');
  await openLesson(LESSONS[0]);
}
