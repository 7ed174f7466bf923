import { folderName } from '../../toolchain/paths.ts';
import { type Command, INTERRUPTED, unlessInterrupted } from '../command.ts';
import { EXECUTABLE } from '../files.ts';
import { HOME } from '../types.ts';

export const gcc: Command = {
  names: ['gcc', 'cc', 'clang', 'arm-none-eabi-gcc'],
  usage: 'FILE... -o PROGRAM',
  summary: 'Compile C and assembly for the Pico',
  async run({ name, args, cwd, files, host, signal, stdout, stderr }) {
    const sources = new Map([...(await files.filesUnder(HOME)), ...(await files.filesUnder('/tmp'))]);
    const result = await unlessInterrupted(signal, host.gcc([...args], sources, cwd));
    if (!result) {
      host.cancelGcc?.();
      return INTERRUPTED;
    }
    await stdout.write(result.stdout);
    await stderr.write(result.stderr);
    for (const { path, bytes, executable } of result.outputs) {
      const folder = folderName(path);
      if (!(await files.exists(folder))) throw new Error(`cannot write ${path}: there is no folder ${folder}`);
      if ((await files.exists(path)) && (await files.stat(path)).isDirectory) {
        throw new Error(`cannot write ${path}: it is a folder; give ${name} another name after -o`);
      }
      await files.writeFile(path, bytes);
      if (executable && path.startsWith(`${HOME}/`)) await files.chmod(path, EXECUTABLE);
    }
    return result.status;
  },
};
