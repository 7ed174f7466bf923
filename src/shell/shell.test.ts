import { describe, expect, test, vi } from 'vitest';
import { decode, encode, openSession, tinyFirmware } from './testing/session.ts';

const CTRL_C = '\x03';

/** A board whose program prints `greeting`, then runs until it is detached or `exit` is called. */
async function withProgram(greeting: string, status?: number) {
  let exit: (status: number) => void = () => {};
  const received: string[] = [];
  const session = await openSession(
    { p: tinyFirmware(), 'go.sh': '#!/bin/sh\r\necho "$1"\r\n./p\r\n' },
    {
      async run(_name, _bytes, input) {
        received.push(decode(input));
        const ended = new Promise<number>((resolve) => (exit = resolve));
        for (const byte of encode(greeting)) await session.shell.serialOutput(Uint8Array.of(byte));
        return status ?? ended;
      },
      detach: () => exit(130),
      serialInput: (bytes) => void received.push(decode(bytes)),
    },
  );
  const shows = (text: string) => vi.waitFor(() => expect(session.screen()).toContain(text), { interval: 5 });
  return { ...session, received, shows, exit: (code: number) => exit(code) };
}

describe('a command line', () => {
  test.each([
    ['echo é; cat a nope; echo $?', 'é\nb\na\ncat: nope: No such file or directory\n1\n'],
    ['sort < a | head -1', 'a\n'],
    ['cat nope 2> e; wc -l < e', '1\n'],
    ['cat nope 2>&1 | tr a-z A-Z', 'CAT: NOPE: NO SUCH FILE OR DIRECTORY\n'],
    ['for i in 1 2; do echo $i; done | tac', '2\n1\n'],
    ['{ echo x; echo y >&2; } > o; cat o', 'y\nx\n'],
    ['[ -f a ] && echo "$(echo in)side"', 'inside\n'],
    ['c=echo; $c hi', 'hi\n'],
    ['touch é; ls; ls | cat', 'a  é\na\né\n'],
    ['x=$(false); echo $?', '1\n'],
    ['false | true; echo ${PIPESTATUS[0]}', '1\n'],
    ['set -e; false || echo on; false; echo off', 'on\n'],
    ['x=1; export y=2; bash -c \'echo "$x,$y,$1"\' name 3', ',2,3\n'],
  ])('%s', async (line, output) => {
    expect((await (await openSession({ a: 'b\na\n' })).run(line)).output).toBe(output);
  });

  test('leaves its variables, functions, aliases and status for the next', async () => {
    const { run } = await openSession({ a: '' });
    await run('x=5; f() { echo "f$1"; }; alias l=ls; (exit 7)');
    expect((await run('echo $? $x; f 2; l')).output).toBe('7 5\nf2\na\n');
  });

  test('reports the files that it wrote, moved and removed', async () => {
    const { run, project, text } = await openSession({ a: 'one', b: 'two', c: 'three' });
    await run('mkdir d; mv a d/; rm b; echo ! >> c; echo x > /tmp/t');
    expect([...project.keys()].sort()).toEqual(['c', 'd/a']);
    expect(text('c')).toBe('three!\n');
  });

  test('does not undo an edit made while it ran', async () => {
    const { run, save, text } = await openSession({ a: 'old' });
    const running = run('sleep 0.05; cp a b');
    await save('a', 'new');
    await running;
    expect([text('a'), text('b')]).toEqual(['new', 'new']);
  });

  test.each([
    'while :; do :; done',
    'while true; do echo y; done',
    'f() { while true; do x=1; done; }; f',
    'echo $(while :; do ls; done)',
    'sleep 100',
  ])('Ctrl-C ends %s, and what follows it', async (endless) => {
    const { shell, run, project } = await openSession();
    setTimeout(() => shell.input(CTRL_C), 30);
    expect((await run(`${endless} || touch after`)).status).toBe(130);
    expect(project.has('after')).toBe(false);
    expect((await run('echo $?')).output).toBe('130\n');
  });

  test('a script that runs itself is stopped, with the cause', async () => {
    const { run } = await openSession({ s: '#!/bin/sh\n./s\n' });
    expect((await run('./s')).output).toContain('does a script run itself?');
  });
});

describe('./program', () => {
  test('prints, and leaves its status in $?', async () => {
    expect((await (await withProgram('Hi é\r\n', 3)).run('./p; echo $?')).output).toBe('Hi é\n3\n');
  });

  test('is followed by the prompt on the same line, if it ends without a newline', async () => {
    const { run, screen } = await withProgram('Hello Pi', 0);
    await run('./p');
    expect(screen()).toContain('Hello Pipi@picopoke:~ $ ');
  });

  test('sends plain line ends down a pipe, and takes piped input followed by Ctrl-D', async () => {
    const { run, text, received } = await withProgram('a\r\nb\r\n', 0);
    expect((await run('echo 42 | ./p | tac > out')).output).toBe('');
    expect([text('out'), received]).toEqual(['b\na\n', ['42\n\x04']]);
  });

  test.each(['./p', 'echo first && ./p', './go.sh first', 'sh go.sh', 'for p in ./p; do $p; done'])(
    'shows its output while it is still running, for %s',
    async (line) => {
      const { run, shows, exit } = await withProgram('ready\r\n');
      const running = run(line);
      await shows('ready\n');
      exit(5);
      expect((await running).status).toBe(5);
    },
  );

  test('gets each typed line, as corrected, when Enter is pressed', async () => {
    const { shell, run, shows, received, exit } = await withProgram('Name? ');
    const running = run('./p');
    await shows('Name? ');
    shell.input('Adx\x7fa\r\x04');
    exit(0);
    await running;
    expect(received).toEqual(['', 'Ada\n', '\x04']);
  });

  test('keeps what it had printed to a file when Ctrl-C stops it', async () => {
    const { shell, run, text, received, project } = await withProgram('so far\r\n');
    const running = run('./p > log; touch after');
    await vi.waitFor(() => expect(received).toHaveLength(1));
    shell.input(CTRL_C);
    expect((await running).status).toBe(130);
    expect([text('log'), project.has('after')]).toEqual(['so far\n', false]);
  });

  test('gives way to the next line that Run types', async () => {
    const { shell, run, shows } = await withProgram('ready');
    const first = run('./p');
    await shows('ready');
    expect(await shell.runLine('true')).toBe(0);
    expect((await first).status).toBe(130);
  });

  test('can be given a time limit', async () => {
    expect((await (await withProgram('ready')).run('timeout 0.05 ./p')).status).toBe(124);
  });

  test.each([
    ['./a', 127, 'Compile it first: gcc a.c -o a'],
    ['./a.c', 126, 'This is source code'],
    ['./cut.uf2', 126, 'the UF2 file is truncated'],
    ['./d', 126, 'Is a directory'],
  ])('%s is refused with the cause', async (line, status, cause) => {
    const { run } = await openSession({ 'a.c': '', 'cut.uf2': tinyFirmware().subarray(0, 700), 'd/x': '' });
    expect(await run(line)).toEqual({ status, output: expect.stringContaining(cause) });
  });
});
