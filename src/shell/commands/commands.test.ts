import { describe, expect, test, vi } from 'vitest';
import { assemble } from '../../toolchain/assembler/assemble.ts';
import { link } from '../../toolchain/linker/link.ts';
import { COMMANDS } from '../commands.ts';
import { encode, openSession, tinyFirmware } from '../testing/session.ts';

const SOURCE = `.syntax unified
.global _start
.thumb_func
_start: movs r0, #42
  b _start
.data
count: .word 1
.bss
.space 12
`;
const object = assemble(SOURCE, { file: 'a.s', lineInfo: true });
const program = link([{ name: 'a.o', bytes: object }], { layout: 'ram' }).elf;

describe('gcc', () => {
  const result = { status: 0, stdout: '', stderr: 'a warning\n', diagnostics: [] };

  test('is given the files and folder, and its program can be run', async () => {
    const outputs = [{ path: '/home/pi/d/a', bytes: program, executable: true }];
    const gcc = vi.fn(async () => ({ ...result, outputs }));
    const { run, project } = await openSession({ 'd/a.c': 'text' }, { gcc });
    expect((await run('cd d; gcc a.c -o a && test -x a && echo runs')).output).toBe('a warning\nruns\n');
    expect(gcc).toHaveBeenCalledWith(['a.c', '-o', 'a'], new Map([['/home/pi/d/a.c', encode('text')]]), '/home/pi/d');
    expect(project.get('d/a')).toEqual(program);
  });

  test('is cancelled by Ctrl-C', async () => {
    const cancelGcc = vi.fn();
    const gcc = () => new Promise<never>(() => void session.shell.input('\x03'));
    const session = await openSession({}, { gcc, cancelGcc });
    expect((await session.run('gcc a.c')).status).toBe(130);
    expect(cancelGcc).toHaveBeenCalledOnce();
  });

  test('reports a compiler that could not be loaded', async () => {
    const { run } = await openSession({}, { gcc: () => Promise.reject(new Error('the download failed')) });
    expect(await run('gcc a.c')).toEqual({ status: 1, output: 'gcc: the download failed\n' });
  });
});

test('gedit makes a new file before it opens it, and leaves an old one as it is', async () => {
  const opened: unknown[] = [];
  const openEditor = (path: string) => void opened.push([path, session.text(path)]);
  const session = await openSession({ 'd/old.c': 'kept' }, { openEditor });
  await session.run('cd d; gedit new.c & nano old.c');
  expect(opened).toEqual([
    ['d/new.c', ''],
    ['d/old.c', 'kept'],
  ]);
});

describe('peek and poke', () => {
  // Addresses and fields are from the RP2040 datasheet.
  test.each([
    ['peek sio.gpio_out', 0xd0000010, '0x00000090\n'],
    ['peek UART0.UARTFR.TXFE', 0x40034018, '1\n'],
    ['peek 0x2000_0000 2', 0x20000004, '0x20000000: 0x00000090 0x00000090\n'],
  ])('%s', async (line, address, output) => {
    const peek = vi.fn(async () => 0x90);
    expect((await (await openSession({}, { peek })).run(line)).output).toBe(output);
    expect(peek).toHaveBeenLastCalledWith(address);
  });

  test.each([
    ['poke SIO.GPIO_OUT_SET $((1 << 25))', 0xd0000014, 0x02000000],
    ['poke IO_BANK0.GPIO25_CTRL.FUNCSEL 0b101', 0x400140cc, 0x305],
  ])('%s', async (line, address, value) => {
    const poke = vi.fn(async () => {});
    await (await openSession({}, { peek: async () => 0x31f, poke })).run(line);
    expect(poke.mock.calls).toEqual([[address, value]]);
  });
});

test('picotool and the RPI-RP2 drive flash a file', async () => {
  const [flash, reboot, service] = [vi.fn(async () => {}), vi.fn(async () => {}), vi.fn()];
  const { run } = await openSession({ 'a.uf2': tinyFirmware() }, { flash, reboot, service });
  const { output } = await run(
    'picotool load -x a.uf2; cp a.uf2 /media/pi/RPI-RP2; picotool reboot -u; picotool info a.uf2',
  );
  expect(flash.mock.calls).toEqual([
    ['a.uf2', tinyFirmware()],
    ['a.uf2', tinyFirmware(), true],
  ]);
  expect(service).toHaveBeenCalledWith('writeFile', 'a.uf2', tinyFirmware());
  expect(reboot).toHaveBeenCalledWith({ bootsel: true });
  expect(output).toContain('0x10000000 to 0x10000200');
});

test.each([
  ['objdump -d a', '20000000:\t202a      \tmovs\tr0, #42\t@ 0x2a\n20000002:\te7fd      \tb\t20000000 <_start>\n'],
  ['objdump -dS a', '_start: movs r0, #42\n20000000:'],
  ['size a.o', '      4\t      4\t     12\t     20\t     14\ta.o\n'],
  ['nm a.o', '00000000 T _start\n00000000 d count\n'],
  ['ar rcs liba.a a.o; ar t liba.a; nm -g liba.a', 'a.o\n00000000 T _start\n'],
  ['objcopy -O ihex a a.hex; picotool info a.hex', 'in RAM, at 0x20000001'],
  // The square wave of the datasheet's section 3.2.1.
  ['pioasm -o hex a.pio', 'e081\ne101\ne000\n0001\n'],
  ['make -s a.pio.h; grep -c squarewave_wrap_target a.pio.h > /dev/null && echo made', 'made\n'],
])('%s', async (line, output) => {
  const pio = '.program squarewave\nset pindirs, 1\nagain: set pins, 1 [1]\nset pins, 0\njmp again\n';
  const { run } = await openSession({ a: program, 'a.o': object, 'a.s': SOURCE, 'a.pio': pio });
  expect(await run(line)).toEqual({ status: 0, output: expect.stringContaining(output) });
});

test.each([
  ['peek SIO.GPIO_OTU', 'Did you mean SIO.GPIO_OUT'],
  ['peek 0x20000001', 'multiple of 4'],
  ['poke SIO.GPIO_OUT ten', "'ten' is not a number"],
  ['poke IO_BANK0.GPIO0_CTRL.FUNCSEL 32', 'does not fit in 5 bits'],
  ['objdump -d a.c', 'file format not recognized'],
  ['objdump -q a', "unrecognized option '-q'"],
  ['objdump --disassemble=nothing a', 'no function named nothing'],
  ['size', 'a.out: No such file or directory'],
  ['pioasm bad.pio', 'bad.pio:2:'],
  ['objcopy -O uf2 a a.c', 'would overwrite a source file'],
  ['picotool load a.c', 'this is not firmware'],
  ['cp a.c /media/pi/RPI-RP2/', 'takes only UF2 files'],
  ['edit /etc/x', 'outside the project'],
])('%s fails with the cause, and changes no file', async (line, cause) => {
  const { run, project } = await openSession({ a: program, 'a.c': 'int x;', 'bad.pio': '.program p\njump 0\n' });
  const before = new Map(project);
  expect(await run(line)).toEqual({ status: 1, output: expect.stringContaining(cause) });
  expect(project).toEqual(before);
});

test('help lists the commands in 80 columns, and describes each', async () => {
  const { run } = await openSession();
  const { output } = await run('help');
  expect(Math.max(...output.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(80);
  for (const { names, details } of COMMANDS.filter(({ details }) => details)) {
    expect(output).toContain(`  ${names[0]} `);
    expect((await run(`help ${names[0]}`)).output).toContain(details);
  }
});
