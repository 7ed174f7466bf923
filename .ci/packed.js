// Installs the built package outside the checkout, and uses it as the manual says.
// With --git it installs from this repository's last commit instead, which builds everything again.
import assert from 'node:assert';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const LARGEST_FILE = 25e6;
const folder = mkdtempSync(join(tmpdir(), 'picopoke-packed-'));
const run = (program, args, cwd = folder) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function source() {
  if (process.argv.includes('--git')) return `git+${pathToFileURL('.')}`;
  run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], '.');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

async function checkServing(command) {
  const server = spawn(command, ['--port', '0'], { cwd: folder });
  try {
    const [address] = /http\S+/.exec(await once(server.stdout, 'data'));
    const text = async (path) => (await fetch(address + path)).text();
    assert.match(await text(''), /<title>Picopoke/);
    assert.match(await text('built/manifest.json'), /clang-/);
    for (const name of ['monaco-editor', 'just-bash', '@yowasp/clang'])
      assert((await text('licences.txt')).includes(name), name);
  } finally {
    server.kill();
  }
}

try {
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source(), `vitest@${devDependencies.vitest}`]);
  const command = join(folder, 'node_modules/.bin/picopoke');
  await checkServing(command);

  cpSync('src/lessons/course/01-hello-pi/start', join(folder, 'hello'), { recursive: true });
  for (const input of ['hello/hellopi.c', 'hello']) assert.match(run(command, ['run', input]), /Hello Pi/);

  cpSync('docs/example', folder, { recursive: true });
  run('npx', ['vitest', 'run']);
  writeFileSync(
    join(folder, 'typed.ts'),
    "import { Pico } from 'picopoke';\nexport const word: number = new Pico().peek(0);",
  );
  run(resolve('node_modules/.bin/tsc'), ['--noEmit', '--strict', '--module', 'nodenext', 'typed.ts']);

  const web = join(folder, 'node_modules/picopoke/dist/web');
  for (const name of readdirSync(web, { recursive: true })) assert(statSync(join(web, name)).size < LARGEST_FILE, name);
  console.log('The installed package works.');
} finally {
  rmSync(folder, { recursive: true });
}
