import { folderName, resolvePath, shortPath } from '../../toolchain/paths.ts';
import type { Command } from '../command.ts';
import { HOME } from '../types.ts';

export const edit: Command = {
  names: ['edit', 'gedit', 'nano'],
  usage: 'FILE...',
  summary: 'Open a file, or a new one, in the editor',
  details: 'The editor saves as you type.',
  async run({ name: command, args, cwd, files, host, saveFiles }) {
    const names = args.filter((arg) => !/^[-+]/.test(arg));
    if (names.length === 0) throw new Error(`name a file, as in: ${command} hellopi.c`);
    for (const name of names) {
      const path = resolvePath(cwd, name);
      if ((await files.exists(path)) && (await files.stat(path)).isDirectory)
        throw new Error(`${name}: Is a directory`);
      if (!path.startsWith(`${HOME}/`)) throw new Error(`${name} is outside the project, which is in ${HOME}`);
      if (!(await files.exists(folderName(path)))) throw new Error(`there is no folder ${folderName(name)}`);
      if (!(await files.exists(path))) await files.writeFile(path, '');
      await saveFiles();
      host.openEditor(shortPath(HOME, path));
    }
  },
};
