import { runFirmware } from '../../../chip/testing/programs.ts';
import { readElf } from '../../../formats/elf/read.ts';
import { compileProgram } from '../../../toolchain/testing/compile-program.ts';

const CAPTURE = `
#include <string.h>
char captured[150000];
int captured_size;
int _write(int file, const char *bytes, int size) {
    memcpy(captured + captured_size, bytes, size);
    captured_size += size;
    return size;
}`;

/** What a program writes. It goes to memory, which spares the test the serial port's 87 µs a byte. */
export async function capturedOutput(files: Record<string, string>, flags: string[] = []): Promise<Buffer> {
  const elf = await compileProgram({ ...files, 'capture.c': CAPTURE }, ['-w', '-fno-builtin', ...flags]);
  const { machine, stop, exitCode } = runFirmware(elf);
  const { symbols } = readElf(elf);
  const [start, size] = ['captured', 'captured_size'].map((name) => symbols.find((s) => s.name === name)!.value);
  const output = Buffer.from(Array.from({ length: machine.peek(size) }, (_, i) => machine.peek(start + i, 1)));
  if (exitCode !== 0) throw new Error(`The program ended by ${stop} (${exitCode}) after: ${output.subarray(-200)}`);
  return output;
}
