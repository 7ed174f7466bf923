// Installs whatever is missing: always the packages, with --browser a Chromium, with --oracles the tools we compare with.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { findChromium, findProgram } from './chromium.js';

/** Debian's packages, by the program or file that shows each is there. */
const ORACLES = {
  'arm-none-eabi-gcc': 'gcc-arm-none-eabi',
  '/usr/lib/arm-none-eabi/newlib': 'libnewlib-arm-none-eabi',
  'qemu-system-arm': 'qemu-system-arm',
  'gdb-multiarch': 'gdb-multiarch',
  'sigrok-cli': 'sigrok-cli',
  tshark: 'tshark',
  csmith: 'csmith',
  '/usr/include/csmith/csmith.h': 'libcsmith-dev',
  make: 'make',
  gcc: 'gcc',
  '/usr/include/stdio.h': 'libc6-dev',
};
const STAMP = 'node_modules/.installed-from';
const rootOnDebian = process.getuid?.() === 0 && existsSync('/etc/debian_version');

async function run(command) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit', env }), 'exit');
  if (status !== 0) throw new Error(`This failed: ${command}`);
}

async function installPackages() {
  const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) return;
  // Without scripts, since `prepare` would build everything and the caller builds next.
  await run('npm ci --ignore-scripts --include=dev --no-audit --no-fund');
  writeFileSync(STAMP, lock);
}

async function aptInstall(packages) {
  if (packages.length === 0) return;
  const apt = 'apt-get -qq -o DPkg::Lock::Timeout=300';
  await run(`${apt} update && ${apt} install --yes --no-install-recommends ${packages.join(' ')}`);
}

const lacksBrowser = process.argv.includes('--browser') && !findChromium();
const needed = lacksBrowser && rootOnDebian ? ['chromium-headless-shell'] : [];
if (process.argv.includes('--oracles')) {
  const missing = Object.keys(ORACLES).filter((name) => !(name.startsWith('/') ? existsSync(name) : findProgram(name)));
  needed.push(...missing.map((name) => ORACLES[name]));
}
if (needed.length > 0 && !rootOnDebian) {
  console.error(`These tests need Debian's packages, or their like: sudo apt-get install ${needed.join(' ')}`);
  process.exit(1);
}
await Promise.all([installPackages(), aptInstall(needed)]);
if (lacksBrowser && !rootOnDebian) await run('npx playwright install chromium');
