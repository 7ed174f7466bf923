// A shell on a pretend board and compiler, for tests.
import { setMaxListeners } from 'node:events';
import { boot2Crc } from '../../formats/boot2-crc.ts';
import { writeFirmware } from '../../formats/firmware.ts';
import { createShell } from '../shell.ts';
import type { ShellHost } from '../types.ts';

// Each nested shell listens for Ctrl-C, and Node warns of a leak at the eleventh.
setMaxListeners(1000);

const ESCAPES = new RegExp(`${'\x1b'}\\[[\\d;]*[A-Za-z]`, 'g');
export const encode = (text: string) => new TextEncoder().encode(text);
export const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

/** The smallest UF2 that counts as firmware. */
export function tinyFirmware() {
  const bytes = new Uint8Array(512).fill(7);
  new DataView(bytes.buffer).setUint32(252, boot2Crc(bytes.subarray(0, 252)), true);
  return writeFirmware({ segments: [{ address: 0x10000000, bytes }], entry: null }, 'uf2');
}

export async function openSession(files: Record<string, string | Uint8Array> = {}, parts: Partial<ShellHost> = {}) {
  const toBytes = (content: string | Uint8Array) => (typeof content === 'string' ? encode(content) : content);
  const project = new Map(Object.entries(files).map(([path, content]) => [path, toBytes(content)]));
  const missing = () => Promise.reject(new Error('this test has no board or compiler'));
  let raw = '';
  const shell = createShell({
    ...{ gcc: missing, flash: missing, run: missing, reboot: missing, peek: missing, poke: missing, service: missing },
    ...{ detach() {}, serialInput() {}, openEditor() {} },
    write: (text) => void (raw += text),
    filesChanged(changes) {
      for (const { path, bytes } of changes) void (bytes ? project.set(path, bytes) : project.delete(path));
    },
    ...parts,
  });
  await shell.openProject(project);
  const screen = () => raw.replace(ESCAPES, '').replace(/\r+\n/g, '\n');
  return {
    shell,
    project,
    screen,
    raw: () => raw,
    text: (path: string) => decode(project.get(path)!),
    async save(path: string, content: string | Uint8Array) {
      project.set(path, toBytes(content));
      await shell.updateFiles([{ path, bytes: project.get(path)! }]);
    },
    /** Runs a line from the project's top, and gives what it printed before the next prompt. */
    async run(line: string) {
      const from = screen().length;
      const status = await shell.runLine(line);
      const shown = screen().slice(from);
      const output = shown.slice(shown.indexOf(line) + line.length + 1).replace(/pi@picopoke:\S+ \$ $/, '');
      return { status, output };
    },
  };
}
