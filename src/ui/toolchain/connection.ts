// The page's end of the toolchain worker, and the progress of its downloads.
import { proxy } from 'comlink';
import type { GccResult } from '../../toolchain/types.ts';
import type { DownloadProgress } from '../../workers/toolchain-downloads.ts';
import type { ToolchainWorker } from '../../workers/toolchain/worker.ts';
import { Supervisor, WorkerStopped } from '../app/supervisor.ts';
import { formatBytes } from '../controls/numbers.ts';
import { dismiss, messageOf, notify } from '../notices/store.ts';
import type { Files } from '../../formats/project/project.ts';

export const BUILT_URL = new URL('built/', document.baseURI).href;

const NOTICE = 'download';
/** A download from the browser's own store is over before anyone needs to hear of it. */
const QUIET_MS = 500;

let downloadBegan = 0;

const toolchain = new Supervisor<ToolchainWorker>({
  name: 'compiler',
  prompt: false,
  spawn: () => new Worker(new URL('../../workers/toolchain/worker.ts', import.meta.url), { type: 'module' }),
  prepare: (remote) => void remote.connect(BUILT_URL, proxy(showProgress)),
});

function showProgress({ what, loaded, total }: DownloadProgress): void {
  if (what !== 'compiler' || !toolchain.started) return;
  if (loaded === 0) downloadBegan = performance.now();
  if (loaded >= total) return dismiss(NOTICE);
  if (performance.now() - downloadBegan < QUIET_MS) return;
  notify({
    id: NOTICE,
    kind: 'progress',
    title: 'Fetching the compiler',
    detail: `It is ${formatBytes(total)}, and is kept for next time.`,
    done: loaded / total,
    action: { label: 'Cancel', run: cancelBuilds },
  });
}

/** The compiler cannot be interrupted, so its worker is replaced. */
export function cancelBuilds(): void {
  toolchain.stop('The build was cancelled.');
  dismiss(NOTICE);
}

/** `files` are by absolute path. It rejects if the compiler could not be run, having offered `retry` in a notice. */
export async function gcc(args: readonly string[], files: Files, cwd: string, retry?: () => void): Promise<GccResult> {
  try {
    return await toolchain.call((remote) => remote.gcc(args, files, cwd));
  } catch (error) {
    const action = retry && { label: 'Try again', run: retry };
    if (error instanceof WorkerStopped) dismiss(NOTICE);
    else notify({ id: NOTICE, kind: 'error', title: 'The compiler could not run', detail: messageOf(error), action });
    throw error;
  }
}
