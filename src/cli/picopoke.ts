#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addBuildCommand } from './build.ts';
import { addRegistersCommand } from './registers.ts';
import { addRunCommand } from './run-options.ts';
import { addServeCommand } from './serve.ts';
import { UsageError, WRONG_CALL } from './usage-error.ts';
import { FormatError } from '../formats/format-error.ts';

const program = new Command('picopoke')
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .exitOverride();
addServeCommand(program);
addBuildCommand(program);
addRunCommand(program);
addRegistersCommand(program);
program
  .command('check')
  .description("run a lesson's checks on students' projects or links, and print the results as JSON")
  .argument('<LESSON>', 'its number, name or folder')
  .argument('<PROJECT...>', 'zip files, folders, links, or files that hold a link')
  .option('--step <N>', 'check this step; may be repeated', (text, earlier: number[] = []) => [
    ...earlier,
    Number(text),
  ])
  .action(async (lesson: string, projects: string[], options: { step?: number[] }) => {
    const { check } = await import('./check.ts');
    process.exitCode = await check(lesson, projects, options);
  });

// The reader has gone, as when the output is piped into head.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof UsageError || error instanceof FormatError) process.stderr.write(`picopoke: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_CALL;
}
