import { existsSync } from 'node:fs';
import { withoutOptimisingClang } from '../clang-package.ts';
import { compileAheadOfTime } from './ahead-of-time.ts';
import { publishCompiler } from './compiler.ts';
import { hashSources, ROM_MODULE, SOURCES } from './folders.ts';
import { buildLibraries } from './libraries.ts';
import { buildRom } from './rom.ts';
import { publish, publishManifest, unlessDone } from './store.ts';
import { bundle, systemFiles } from './system-files.ts';

/** False if a source did not compile. The rest is still written, so that one mistake stops only what needs it. */
export async function buildAll(): Promise<boolean> {
  const toolchain = hashSources(SOURCES.toolchain);
  const files = systemFiles();
  const [compiler, { built, complete }] = await Promise.all([publishCompiler(), buildLibraries(files, toolchain)]);
  const headers = publish('headers', 'bin', bundle(files));
  const libraries = publish('libraries', 'bin', bundle(built));

  return withoutOptimisingClang(async () => {
    const version = toolchain + headers.name + libraries.name;
    const prebuilt = await compileAheadOfTime(new Map([...files, ...built]), version);
    publishManifest({ compiler, headers, libraries, prebuilt });
    await unlessDone('rom', hashSources(SOURCES.rom), existsSync(ROM_MODULE), async () => {
      buildRom(built);
      return true;
    });
    return complete;
  });
}
