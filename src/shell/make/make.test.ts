import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { encode, openSession } from '../testing/session.ts';
import { CASES } from './testing/cases.ts';

const MAKEFILE = 'NAME = café\nall: out\nout: \\\n    in\n\techo $(NAME) > $@\n';
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['plain', encode(MAKEFILE)],
  ['with a byte-order mark', encode(`\ufeff${MAKEFILE}`)],
  ['with CRLF', encode(MAKEFILE.replaceAll('\n', '\r\n'))],
  ['without its last newline', encode(MAKEFILE.trimEnd())],
  ['in UTF-16LE', utf16(MAKEFILE.replaceAll('\n', '\r\n'))],
  ['in UTF-16BE', utf16(MAKEFILE).swap16()],
  ['in Windows-1252', Buffer.from(MAKEFILE, 'latin1')],
])('a makefile saved %s gives the same result', async (_, Makefile) => {
  const session = await openSession({ Makefile, in: '' });
  expect(await session.run('make')).toEqual({ status: 0, output: 'echo café > out\n' });
  expect(session.text('out')).toBe('café\n');
});

test.each([
  ['a:\n    echo a\n', 'starts with spaces'],
  ['a:\necho a\n', 'must start with a Tab'],
  ['a:\n\u00a0\u00a0echo a\n', 'non-breaking space'],
  ['a:\n// note\n', 'a comment starts with #'],
  ['X = 1\nall a.c\n', 'A rule has a colon'],
])('"missing separator" comes with a hint for %j', async (Makefile, hint) => {
  const { status, output } = await (await openSession({ Makefile })).run('make');
  expect(status).toBe(2);
  expect(output).toMatch(/^Makefile:2: \*\*\* missing separator\. {2}Stop\.\nhint: /);
  expect(output).toContain(hint);
});

test('a makefile that an editor saved as text is pointed out', async () => {
  expect((await (await openSession({ 'Makefile.txt': 'a:' })).run('make')).output).toContain('Rename Makefile.txt');
});

test('an edit made in the same millisecond as a build still counts as newer', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  try {
    const session = await openSession({ Makefile: 'out: in ; @cp in out', in: 'one' });
    await session.run('make');
    await session.save('in', 'two');
    await session.run('make');
    expect(session.text('out')).toBe('two');
  } finally {
    vi.useRealTimers();
  }
});

test('a program saved with a project is built again after the project is opened', async () => {
  const session = await openSession({ Makefile: 'a: a.c ; @echo again', 'a.c': '', a: '\x7fELF old' });
  expect((await session.run('make')).output).toBe('again\n');
});

test.each([
  ['runs make on itself', 'all:\n\t@$(MAKE) -s\n', 'make has started itself 16 times over'],
  ['includes itself', 'include Makefile\n', 'Makefile includes itself'],
  ['calls itself', 'f = $(call f)\n$(f)\n', 'nested over 500 deep'],
  ['evaluates itself', 'f = $(eval $(value f))\n$(f)\n', 'nested over 500 deep'],
  ['doubles a value', `a := x\n${'a := $a$a\n'.repeat(40)}`, 'over 4 MB'],
  ['rewrites itself', 'Makefile: FORCE ; @touch $@\nFORCE:\n', 'changes the makefile every time'],
  ['runs make while being read', '$(shell make)\n', 'nested 64 deep'],
])('a makefile that %s ends with the cause', async (_, Makefile, cause) => {
  const { status, output } = await (await openSession({ Makefile })).run('make');
  expect(output).toContain(cause);
  expect(status).toBe(2);
});

test.each([
  ['branches for ever', 'all:\n\t-@$(MAKE) -s\n\t-@$(MAKE) -s\n\t-@$(MAKE) -s\n'],
  [
    'expands for ever',
    `x0 =\n${Array.from({ length: 60 }, (_, n) => `x${n + 1} = $(x${n})$(x${n})\n`).join('')}$(x60)`,
  ],
])('Ctrl-C stops a makefile that %s', async (_, Makefile) => {
  const session = await openSession({ Makefile });
  setTimeout(() => session.shell.input('\x03'), 50);
  expect((await session.run('make; echo after')).status).toBe(130);
  expect(session.screen()).not.toContain('\nafter');
});

test('Ctrl-C removes the target that was half made', async () => {
  const session = await openSession({ Makefile: 'out:\n\t@echo part > out; echo waiting; sleep 1000\n' });
  const running = session.run('make');
  await vi.waitFor(() => expect(session.screen()).toContain('waiting\n'));
  session.shell.input('\x03');
  expect((await running).output).toContain("Deleting file 'out'");
  expect(session.project.has('out')).toBe(false);
});

test("a damaged makefile ends in success or in one of make's own errors", async () => {
  const session = await openSession();
  const pieces = fc.constantFrom(...'$(){}:;=%|,#\\\n\t *[]\0', '$(call ', 'define ', 'endif', 'else ', 'include ', '');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), pieces), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(CASES)), edits, async ({ makefile }, changes) => {
    const damage = (text: string, [place, cut, piece]: [number, number, string]) =>
      text.slice(0, place % text.length) + piece + text.slice((place % text.length) + cut);
    await session.shell.openProject(new Map([['Makefile', encode(changes.reduce(damage, makefile))]]));
    const { status, output } = await session.run('make -n');
    expect([0, 2], output).toContain(status);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
