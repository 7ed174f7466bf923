// `help`, and the answer to `--help`, made from what each command says of itself.
import { RUN_FILE } from '../bash/rewrite.ts';
import type { Command } from '../command.ts';
import { quoteWord } from '../run-command.ts';

const FOOTER = `
The usual commands work too, such as ls, cd, cat, cp and grep, with | and >.
Tab completes a name, the Up key recalls a line, and help NAME says more.
`;

function heading({ names: [name], usage }: Command): string {
  return name === RUN_FILE ? './PROGRAM' : `${name} ${usage}`;
}

function describe(command: Command): string {
  const { names, summary, details } = command;
  const others = names.length > 1 ? `Also called ${names.slice(1).join(', ')}.\n` : '';
  return `Usage: ${heading(command)}\n${summary}.\n${details}\n${others}`;
}

/** These commands, each now answering `--help`, and the command that lists them. */
export function withHelp(commands: readonly Command[]): Command[] {
  const listed = commands.filter(({ summary }) => summary);
  const width = Math.max(...listed.map((command) => heading(command).length)) + 2;
  const list = listed.map((command) => `  ${heading(command).padEnd(width)}${command.summary}\n`).join('');
  const help: Command = {
    names: ['man'],
    usage: '[NAME]',
    summary: 'List the commands, or describe one',
    complete: () => commands.flatMap(({ names }) => names).filter((name) => name !== RUN_FILE),
    async run({ args: [topic], files, stdout, script }) {
      if (topic === undefined || topic === '--help') return stdout.write(list + FOOTER);
      const name = quoteWord(topic);
      return script((await files.exists(`/usr/bin/${topic}`)) ? `${name} --help` : `builtin help ${name}`);
    },
  };
  const answering = commands.map((command): Command => ({
    ...command,
    run: (call) =>
      command.details && call.args[0] === '--help' ? call.stdout.write(describe(command)) : command.run(call),
  }));
  return [...answering, help];
}
