import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CACHE } from './folders.ts';

const LOCK = path.join(CACHE, 'lock');
/** The lock is created an instant before its owner's process number is in it. */
const UNSIGNED_GRACE_MS = 5000;

/** Runs one prebuild at a time. A lock left by a process that has died is taken over. */
export async function withLock(work: () => Promise<void>): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  while (!tryLock()) await setTimeout(200);
  try {
    await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}

function tryLock(): boolean {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    if (isAbandoned()) rmSync(LOCK, { force: true });
    return false;
  }
}

function isAbandoned(): boolean {
  try {
    const owner = Number(readFileSync(LOCK, 'utf8'));
    if (!owner) return Date.now() - statSync(LOCK).mtimeMs > UNSIGNED_GRACE_MS;
    process.kill(owner, 0);
    return owner === process.pid;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
