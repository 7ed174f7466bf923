import type { Remote } from 'comlink';
import type { LanguageWorker } from '../../workers/language/worker.ts';
import { Supervisor, WorkerStopped } from '../app/supervisor.ts';
import { reportError } from '../notices/store.ts';
import { BUILT_URL } from '../toolchain/connection.ts';

const language = new Supervisor<LanguageWorker>({
  name: 'editor’s help',
  prompt: false,
  spawn: () => new Worker(new URL('../../workers/language/worker.ts', import.meta.url), { type: 'module' }),
  prepare: (remote) => void remote.connect(BUILT_URL),
});

let failing = false;

/** Gives undefined on failure, which is reported once rather than at every key. */
export async function askLanguage<Result>(
  use: (remote: Remote<LanguageWorker>) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    const result = await language.call(use);
    failing = false;
    return result;
  } catch (error) {
    if (!failing && !(error instanceof WorkerStopped)) reportError('The editor cannot offer help', error);
    failing = true;
    return undefined;
  }
}
