// Adds the start-up code and the libraries to the user's objects, and writes the result in the format asked for.
import { readFirmware, writeFirmware } from '../formats/firmware.ts';
import type { Job } from './compile-source.ts';
import { contentHash } from './content-hash.ts';
import { BuildError } from './diagnostic.ts';
import { link } from './linker/link.ts';
import { ending, resolvePath } from './paths.ts';
import { LIBRARY_FOLDER } from './sysroot.ts';
import type { GccOutput } from './types.ts';

export interface LinkInput {
  readonly name: string;
  readonly bytes: Uint8Array;
}

interface Linked {
  readonly elf: Uint8Array;
  readonly map: string;
}

const START_FILES = { sdk: ['crt0.o', 'vectors.o'], bare: ['crt0-bare.o', 'vectors.o'], none: [] };
const STANDARD_LIBRARIES = ['libpico.a', 'libc.a', 'libgcc.a'];
/** Names that Makefiles pass to `-l` for what the standard libraries hold. */
const BUILT_IN = /^(c|m|g|gcc|nosys|c_nano|pico|(pico|hardware)_\w+)$/;

export async function findLibrary(name: string, { options, files, cwd, host }: Job): Promise<LinkInput[]> {
  const file = name.startsWith(':') ? name.slice(1) : `lib${name}.a`;
  for (const folder of options.libraryFolders) {
    const bytes = files.get(resolvePath(cwd, `${folder}/${file}`));
    if (bytes) return [{ name: `${folder}/${file}`, bytes }];
  }
  if (BUILT_IN.test(name)) return options.standardLibraries ? [] : systemFiles(STANDARD_LIBRARIES, host);
  const hint = `-l${name} means the file ${file}. Name its folder with -L, as in -L. for this folder.`;
  throw new BuildError([{ severity: 'error', message: `cannot find -l${name}`, hint }]);
}

export async function linkProgram(inputs: readonly LinkInput[], job: Job): Promise<GccOutput[]> {
  const { options, cwd } = job;
  const { elf, map } = await linkOrRecall(inputs, job);

  const path = resolvePath(cwd, options.output ?? 'a.out');
  const format = ending(path).slice(1).toLowerCase();
  const isImage = format === 'uf2' || format === 'hex' || format === 'bin';
  const outputs = [{ path, bytes: isImage ? writeFirmware(readFirmware(elf, path), format) : elf, executable: true }];
  if (options.mapFile === undefined) return outputs;
  return [
    ...outputs,
    { path: resolvePath(cwd, options.mapFile), bytes: new TextEncoder().encode(map), executable: false },
  ];
}

async function linkOrRecall(inputs: readonly LinkInput[], { options, host }: Job): Promise<Linked> {
  const { layout, entry, gcSections, keep, startUp } = options;
  const first = [...(layout === 'flash' && startUp !== 'none' ? ['boot2.o'] : []), ...START_FILES[startUp]];
  const last = options.standardLibraries ? STANDARD_LIBRARIES : [];
  const settings = { layout, entry, gcSections, undefined: keep };
  const objects = inputs.map(({ name, bytes }) => [name, contentHash(bytes)]);
  const key = contentHash(JSON.stringify([first, objects, last, settings]));

  const shipped = options.mapFile === undefined && (await host.prebuilt?.(key));
  if (shipped) return { elf: shipped, map: '' };
  const linked = link([...(await systemFiles(first, host)), ...inputs, ...(await systemFiles(last, host))], settings);
  host.compiled?.(key, linked.elf);
  return linked;
}

async function systemFiles(names: readonly string[], host: Job['host']): Promise<LinkInput[]> {
  if (names.length === 0) return [];
  const libraries = await host.libraries();
  return names.map((name) => {
    const bytes = libraries.get(`${LIBRARY_FOLDER}/${name}`);
    if (bytes) return { name, bytes };
    throw new BuildError([{ severity: 'error', message: `${name} is missing from this installation of Picopoke` }]);
  });
}
