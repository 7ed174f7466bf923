// `npm run build:firmware`: builds everything that is shipped ready-made, unless nothing has changed.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { BUILT, hashSources, ROM_MODULE, SOURCES } from './folders.ts';
import { withLock } from './lock.ts';
import { unlessDone } from './store.ts';

await withLock(async () => {
  const present = existsSync(path.join(BUILT, 'manifest.json')) && existsSync(ROM_MODULE);
  const succeeded = await unlessDone('all', hashSources(SOURCES.all), present, async () => {
    // Loading the toolchain takes longer than finding that there is nothing to do.
    const { buildAll } = await import('./build-all.ts');
    return buildAll();
  });
  process.exitCode = succeeded ? 0 : 1;
});
