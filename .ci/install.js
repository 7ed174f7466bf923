// Installs whatever is missing: always the packages, with --browser a Chromium, with --oracles the tools we compare with.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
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

function installPackages() {
  const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock) return;
  // Without scripts, since `prepare` would build everything and the caller builds next.
  execSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', { stdio: 'inherit' });
  writeFileSync(STAMP, lock);
}

function aptInstall(packages) {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  const apt = (...args) => execFileSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], options);
  apt('update');
  apt('install', '--yes', '--no-install-recommends', ...packages);
}

installPackages();
const needed = [];
if (process.argv.includes('--browser') && !findChromium()) {
  if (rootOnDebian) needed.push('chromium');
  else execSync('npx playwright install chromium', { stdio: 'inherit' });
}
if (process.argv.includes('--oracles')) {
  const missing = Object.keys(ORACLES).filter((name) => !(name.startsWith('/') ? existsSync(name) : findProgram(name)));
  needed.push(...missing.map((name) => ORACLES[name]));
}
if (needed.length > 0 && !rootOnDebian) {
  console.error(`These tests need Debian's packages, or their like: sudo apt-get install ${needed.join(' ')}`);
  process.exit(1);
}
if (needed.length > 0) aptInstall(needed);
