// Every command and drive that we add to the shell. `help` lists the commands in this order.
import type { Command, Drive } from './command.ts';
import { ar, objcopy, pioasm } from './commands/convert.ts';
import { edit } from './commands/edit.ts';
import { gcc } from './commands/gcc.ts';
import { withHelp } from './commands/help.ts';
import { nm, objdump, size } from './commands/inspect.ts';
import { ls } from './commands/ls.ts';
import { bootDrive, picotool } from './commands/picotool.ts';
import { peek, poke } from './commands/registers.ts';
import { bash, runFile } from './commands/run-file.ts';
import { make } from './make/make.ts';
import { mdir } from './commands/drive.ts';
import { coap, ifconfig, ping } from './commands/network.ts';
import { dmesg, lsusb, usbctl } from './commands/usb.ts';

export const COMMANDS: readonly Command[] = withHelp([
  gcc,
  make,
  runFile,
  edit,
  peek,
  poke,
  picotool,
  lsusb,
  dmesg,
  usbctl,
  mdir,
  ifconfig,
  ping,
  coap,
  objdump,
  size,
  nm,
  pioasm,
  objcopy,
  ar,
  bash,
  ls,
]);

export const DRIVES: readonly Drive[] = [bootDrive];
