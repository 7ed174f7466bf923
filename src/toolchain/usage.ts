import type { GccOptions } from './arguments.ts';

const VERSION = `gcc (Picopoke) for the Raspberry Pi Pico
This is not GCC. It takes GCC's options, reads and optimises C with Clang 22, and makes
Cortex-M0+ code with Picopoke's own back end, assembler and linker.
`;

const HELP = `Usage: gcc [options] file...
Builds a program for the Pico from .c, .S, .s, .pio, .o and .a files.

What to make:
  -o FILE          Name the result (default a.out). The endings .uf2, .hex and .bin
                   choose those formats; anything else is ELF.
  -c               Compile each source to an object file (.o), without linking.
  -S               Compile to assembly (.s). Add -o - to print it.
  -E               Only carry out #include and #define, and print the result.
  -fsyntax-only    Only check for errors.
  -MM, -MMD, -MP   Print, or write to a .d file, the headers that a source needs.

How to compile:
  -O0 -Og -O1 -Os -O2   How hard to optimise. The default, -Og, is easy to debug.
  -g, -g0          With (the default) or without variables for the debugger.
  -Wall -Wextra    More warnings. -Werror makes them errors, and -w hides them.
  -std=c11         The version of C: c89 to c23, or gnu89 to gnu23 (default gnu17).
  -I FOLDER        Look for headers here too.
  -D NAME[=VALUE]  Define a macro. -U NAME removes one.

How to link:
  -l NAME          Use the library libNAME.a. The C library, the maths library and
                   the SDK are always there.
  -L FOLDER        Look for libraries here too.
  --bare           Start main with the chip as the boot ROM left it: taking blocks
                   out of reset and starting clocks is up to you.
  --ram            Put the whole program in SRAM instead of flash.
  -nostartfiles    Supply your own vector table and start-up code.
  -nostdlib        The same, and without the libraries.
  -Wl,-Map=FILE    Write a map of where everything went.

  --version        Say what this compiler is.
`;

export const ANSWERS: Record<NonNullable<GccOptions['query']>, string> = {
  help: HELP,
  version: VERSION,
  machine: 'arm-none-eabi\n',
};
