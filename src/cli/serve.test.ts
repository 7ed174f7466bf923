import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { COMMAND, workFolder } from './testing/command.ts';

const { path, write, picopoke } = workFolder();
let server;
let port;

beforeAll(async () => {
  mkdirSync(`${path}/web`);
  write('web/index.html', '<h1>Playground</h1>');
  write('outside.txt', 'private');
  write('web-next-door.txt', 'private');
  server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', '--root', `${path}/web`]);
  [, port] = /127\.0\.0\.1:(\d+)/.exec(String(await once(server.stdout, 'data')));
});
afterAll(() => server.kill());

/** Unlike `fetch`, this sends the path as written. */
async function statusOf(target) {
  const [response] = await once(get({ host: '127.0.0.1', port, path: target }), 'response');
  return response.resume().statusCode;
}

test('serves the page', async () => {
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toBe('<h1>Playground</h1>');
});

test.each(['/../outside.txt', '/%2e%2e/outside.txt', '/..%2foutside.txt', '/../web-next-door.txt', '/%', '/%00'])(
  'gives nothing for %s',
  async (target) => expect(await statusOf(target)).toBe(404),
);

test('says when the port is taken', () => {
  const { status, stderr } = picopoke(['serve', '--port', port, '--root', 'web']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(`port ${port} is in use`) });
});
