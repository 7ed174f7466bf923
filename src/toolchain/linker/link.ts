// Objects and archives in, a program out.

import { assignAddresses, defaultMemories, type Memories } from './addresses.ts';
import { writeExecutable } from './executable.ts';
import { assignSections, type Layout } from './layout.ts';
import { markLive } from './liveness.ts';
import { loadObjects } from './load.ts';
import { writeMap } from './map-file.ts';
import { LinkMessages } from './messages.ts';
import { linkError, type LinkInput, valueOf } from './objects.ts';
import { buildContents } from './relocate.ts';
import { GlobalSymbols } from './symbols.ts';
import { addVeneers } from './veneers.ts';

export type { Layout, LinkInput };

export interface LinkOptions {
  /** `flash` unless given. */
  readonly layout?: Layout;
  /** Without it: `_entry_point`, `_start` or the start of `.text`, whichever is found first. */
  readonly entry?: string;
  /** Whether to remove the sections that nothing uses. True unless given. */
  readonly gcSections?: boolean;
  /** Symbols to take from the archives and to keep, though nothing uses them. */
  readonly undefined?: readonly string[];
  /** Other memories than the RP2040's. */
  readonly memories?: Partial<Memories>;
}

export interface Linked {
  readonly elf: Uint8Array;
  /** It is written when first read. */
  readonly map: string;
}

const USUAL_ENTRIES = ['_entry_point', '_start'];

/** Throws a `BuildError` with every error that it finds. */
export function link(inputs: readonly LinkInput[], options: LinkOptions = {}): Linked {
  const { layout = 'flash', gcSections = true, undefined: keep = [] } = options;
  const entries = options.entry === undefined ? USUAL_ENTRIES : [options.entry];
  const globals = new GlobalSymbols();
  const objects = loadObjects(inputs, [entries[0], ...keep], globals);
  objects.push(globals.allocateCommons());
  const messages = new LinkMessages(objects);
  for (const [first, second] of globals.duplicates) messages.duplicate(first, second);
  messages.throwIfAny();

  const entry = entries.map((name) => globals.definitions.get(name)).find(Boolean);
  if (!entry && options.entry !== undefined) throw linkError(`the entry point '${options.entry}' is not defined`);
  const anchored = entry || objects.some(({ sections }) => sections.some((s) => s?.header.name === '.vectors'));
  // With nothing to start from, every section would count as unused.
  markLive(objects, globals, gcSections && anchored ? [...(entry ? [entry.symbol.name] : []), ...keep] : null);

  const outputs = assignSections(objects, layout);
  const detours = addVeneers(outputs.values(), globals, objects);
  const placement = assignAddresses(outputs, layout, { ...defaultMemories(layout), ...options.memories });
  for (const [name, value] of Object.entries(placement.symbols)) globals.provide(name, value);
  const context = { globals, detours, messages };
  const contents = new Map([...outputs.values()].map((output) => [output, buildContents(output, context)]));
  messages.throwIfAny();

  const start = entry ? valueOf(entry) : placement.symbols.__logical_binary_start;
  let map: string | undefined;
  return {
    elf: writeExecutable(contents, objects, globals, (start | 1) >>> 0),
    get map() {
      return (map ??= writeMap(outputs.values(), objects, globals, placement));
    },
  };
}
