// Files that are dropped on the page or chosen from the File menu.
import { MAX_FIRMWARE_FILE_SIZE } from '../../formats/firmware.ts';
import { decodeSource, decodeText } from '../../toolchain/source-text.ts';
import { showPanel } from '../layout/store.ts';
import { showSource } from '../links/targets.ts';
import { powerOn } from '../machine/connection.ts';
import { messageOf, notify } from '../notices/store.ts';
import { useProject, writeFile } from './store.ts';
import { freeName } from './files.ts';

interface Opener {
  accepts(name: string, bytes: Uint8Array): boolean;
  /** If it throws, it must have left the user's work as it was. */
  open(name: string, bytes: Uint8Array): void | Promise<void>;
}

const SOURCE_NAME = /\.(c|h|s|pio|inc|mk|txt|md)$|^makefile$/i;

const sharing = (): Promise<typeof import('../share/open-link.ts')> => import('../share/open-link.ts');

/** The first that accepts a file opens it. Firmware is known by its content, so that takes whatever is left. */
const OPENERS: readonly Opener[] = [
  { accepts: (name) => /\.zip$/i.test(name), open: async (name, bytes) => (await sharing()).openZip(name, bytes) },
  {
    accepts: (name) => /\.picopoke$/i.test(name),
    open: async (_, bytes) => (await sharing()).openLink(decodeText(bytes)),
  },
  { accepts: (name) => SOURCE_NAME.test(name), open: addSource },
  { accepts: () => true, open: flashFirmware },
];

/** Beside any file of the same name, never over it. */
function addSource(name: string, bytes: Uint8Array): void {
  const text = decodeSource(bytes, name);
  const path = freeName(name, useProject.getState().files);
  writeFile(path, text);
  showSource(path);
  if (path !== name) notify({ kind: 'info', title: `Added as ${path}`, detail: `The project already has a ${name}.` });
}

async function flashFirmware(name: string, bytes: Uint8Array): Promise<void> {
  await powerOn({ name, bytes });
  showPanel('serial');
  notify({ kind: 'info', title: `${name} is on the board` });
}

export async function openFiles(files: Iterable<File>): Promise<void> {
  for (const file of [...files]) {
    const { name, size } = file;
    try {
      if (size > MAX_FIRMWARE_FILE_SIZE) throw new Error('the file is too large: the limit is 64 MB');
      const bytes = new Uint8Array(await file.arrayBuffer());
      await OPENERS.find(({ accepts }) => accepts(name, bytes))!.open(name, bytes);
    } catch (error) {
      const cause = messageOf(error)
        .replace(`${name}: `, '')
        .replace(/^error: /, '');
      const detail = cause.charAt(0).toUpperCase() + cause.slice(1).replace(/\.?$/, '.');
      notify({ kind: 'error', title: `${name} could not be opened`, detail });
    }
  }
}

export function chooseFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => void openFiles(input.files ?? []));
  input.click();
}
