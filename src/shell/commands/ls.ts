import type { Command } from '../command.ts';
import { inColumns } from '../terminal/completion.ts';

/** just-bash's `ls` gives one name to a line, which fills a small terminal. */
export const ls: Command = {
  names: ['ls'],
  usage: '[FILE...]',
  async run({ args, columns, original, stdout, stderr }) {
    const result = await original();
    const names = result.stdout.split('\n').slice(0, -1);
    const isPlainList = !args.some((arg) => /^(--help|-\w*[l1R])/.test(arg)) && !names.includes('');
    await stderr.write(result.stderr);
    await stdout.write(stdout.isTerminal && isPlainList ? inColumns(names, columns) : result.stdout);
    return result.exitCode;
  },
};
