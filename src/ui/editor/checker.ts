// Errors as you type: the file being edited is given to the compiler whenever typing stops.
import { HOME } from '../../shell/types.ts';
import { folderName } from '../../toolchain/paths.ts';
import { atHome, isText } from '../project/files.ts';
import type { Files } from '../../formats/project/project.ts';
import { useProject } from '../project/store.ts';
import { gcc } from '../toolchain/connection.ts';
import { recordCheck, useDiagnostics } from '../toolchain/diagnostics.ts';
import { useEditor } from './store.ts';

const QUIET_MS = 450;
const CHECKABLE = /\.(c|h|s|pio)$/i;
/** These are about code not yet written, and would nag at every pause. */
const WARNINGS = ['-Wall', '-Wno-unused-function', '-Wno-pragma-once-outside-header'];

let timer: ReturnType<typeof setTimeout> | undefined;
let busy = false;
let again = false;
/** The compiler is a large download. It is not fetched for an unedited project, nor again unasked after a failure. */
let wanted = false;
let refused = false;

/** The arguments and files that let gcc compile one file of the project without knowing how its Makefile would. */
export function compileAlone(path: string, flags: readonly string[]): [string[], Files, string] {
  const sources = new Map(
    [...useProject.getState().files].filter(([name, bytes]) => name.endsWith('.bin') || isText(name, bytes)),
  );
  const folders = new Set([...sources.keys()].filter((name) => /\.(h|pio)$/i.test(name)).map(folderName));
  return [[...flags, ...[...folders].map((folder) => `-I${folder}`), path], atHome(sources), HOME];
}

function schedule(): void {
  clearTimeout(timer);
  if (wanted && !refused) timer = setTimeout(() => void check(), QUIET_MS);
}

function retry(): void {
  refused = false;
  schedule();
}

async function check(): Promise<void> {
  const { current: path } = useEditor.getState();
  const bytes = path !== null && CHECKABLE.test(path) && useProject.getState().files.get(path);
  again = busy;
  if (!bytes || busy) return;
  busy = true;
  try {
    const { diagnostics } = await gcc(...compileAlone(path, ['-fsyntax-only', ...WARNINGS]), retry);
    if (useProject.getState().files.get(path) === bytes) recordCheck(path, diagnostics);
  } catch {
    refused = true;
  } finally {
    busy = false;
    if (again) schedule();
  }
}

export function startChecking(): void {
  useProject.subscribe(({ files, opened }, before) => {
    const { current } = useEditor.getState();
    if (opened !== before.opened) wanted = false;
    else if (current !== null && files.get(current) !== before.files.get(current)) {
      wanted = true;
      schedule();
    }
  });
  useEditor.subscribe(({ current }, before) => current !== before.current && schedule());
  useDiagnostics.subscribe(({ builds }, before) => builds !== before.builds && (refused = false));
}
