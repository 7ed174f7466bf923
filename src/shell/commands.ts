// Every command and drive that we add to the shell. `help` lists the commands in this order.
import type { Command, Drive } from './command.ts';
import { edit } from './commands/edit.ts';
import { gcc } from './commands/gcc.ts';
import { withHelp } from './commands/help.ts';
import { bootDrive, picotool } from './commands/picotool.ts';
import { peek, poke } from './commands/registers.ts';
import { bash, runFile } from './commands/run-file.ts';

export const COMMANDS: readonly Command[] = withHelp([gcc, runFile, edit, peek, poke, picotool, bash]);

export const DRIVES: readonly Drive[] = [bootDrive];
