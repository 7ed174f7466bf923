// Files on a USB drive that the Pico offers, by the names that mtools uses.
import { baseName } from '../../toolchain/paths.ts';
import { type Command, readArgument, servicesOf } from '../command.ts';

export const mdir: Command = {
  names: ['mdir', 'mtype', 'mcopy', 'mformat'],
  usage: '',
  summary: 'List a USB drive; mtype and mcopy move files',
  details: `  mdir        list the top folder
  mtype NAME  print a file from it
  mcopy FILE  copy one of your files to it, under a short name
  mformat     make an empty FAT volume on it`,
  async run(call) {
    const [services, [name]] = [servicesOf(call), call.args];
    if (call.name === 'mformat') return services('format');
    if (call.name === 'mdir') {
      const { label, files } = await services('listFiles');
      const lines = files.map((file) => `${file.name.padEnd(12)} ${`${file.size}`.padStart(9)}\n`);
      return call.stdout.write(`Volume ${label || 'with no label'}\n${lines.join('')}`);
    }
    if (name === undefined) throw new Error(`name a file, as in: ${call.name} notes.txt`);
    if (call.name === 'mtype') return call.stdout.write(await services('readFile', name));
    await services('writeFile', baseName(name), await readArgument(call, name));
  },
};
