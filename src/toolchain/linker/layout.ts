// The built-in layouts: which output section each input section joins, and in what order.

import { SHF, SHT } from '../../formats/elf/types.ts';
import type { InputSection, ObjectFile, OutputSection } from './objects.ts';

/** `flash` is a Pico's usual image, `ram` is wholly in SRAM, and `rom` runs from address 0. */
export type Layout = 'flash' | 'ram' | 'rom';

const OUTPUTS = [
  ['.boot2', 'code'],
  ['.text', 'code'],
  ['.rodata', 'code'],
  ['.binary_info', 'code'],
  ['.preinit_array', 'code'],
  ['.init_array', 'code'],
  ['.fini_array', 'code'],
  ['.ram_vector_table', 'ram', 'blank'],
  ['.uninitialized_data', 'ram', 'blank'],
  ['.data', 'ram'],
  ['.bss', 'ram', 'blank'],
] as const;

export type OutputName = (typeof OUTPUTS)[number][0];

/** The first rule that matches decides, and sections are placed in the order of their rules. */
const RULES: readonly (readonly [input: RegExp, output: OutputName])[] = [
  [/^\.boot2$/, '.boot2'],
  [/^\.vectors$/, '.text'],
  [/^\.binary_info_header$/, '.text'],
  [/^\.reset$/, '.text'],
  [/^\.text(\.|$)/, '.text'],
  [/^\.(rodata|flashdata)/, '.rodata'],
  [/^\.binary_info\./, '.binary_info'],
  [/^\.preinit_array/, '.preinit_array'],
  [/^\.init_array/, '.init_array'],
  [/^\.fini_array/, '.fini_array'],
  [/^\.ram_vector_table$/, '.ram_vector_table'],
  [/^\.(uninitialized_data|noinit)/, '.uninitialized_data'],
  [/^\.(time_critical|ramfunc|scratch_[xy])/, '.data'],
  [/^\.data(\.|$)/, '.data'],
  [/^\.bss(\.|$)/, '.bss'],
];

/** The hardware or the start-up code finds these by their place, so nothing refers to them. */
export function isAlwaysKept(name: string): boolean {
  return /^\.(boot2$|vectors$|reset$|binary_info_header$|binary_info\.keep\.|(preinit|init|fini)_array)/.test(name);
}

/** For `__start_name` and `__stop_name`, the name of the section that they bound. */
export function boundedSection(symbol: string): string | null {
  return /^__(?:start|stop)_(\w+)$/.exec(symbol)?.[1] ?? null;
}

function outputByFlags({ header: { flags, type } }: InputSection): OutputName {
  if (type === SHT.NOBITS) return '.bss';
  return flags & SHF.WRITE ? '.data' : flags & SHF.EXECINSTR ? '.text' : '.rodata';
}

/** A constructor's priority ends its section's name. Those without one come last. */
function priority(name: string): number {
  return Number(/_array\.(\d+)/.exec(name)?.[1] ?? 2 ** 32);
}

function createOutput(name: string, memory: OutputSection['memory'], blank: boolean): OutputSection {
  return { name, memory, blank, inputs: [], address: 0, loadAddress: 0, size: 0, align: memory === 'none' ? 1 : 4 };
}

/** Gives each live section its output section. They are returned by name, in address order. */
export function assignSections(objects: readonly ObjectFile[], layout: Layout): Map<string, OutputSection> {
  const outputs = new Map<string, OutputSection>();
  for (const [name, memory, blank] of OUTPUTS) {
    outputs.set(name, createOutput(name, layout === 'ram' ? 'ram' : memory, blank !== undefined));
  }
  const ranked: { section: InputSection; output: string; rank: number; within: number }[] = [];
  const strangers = new Map<string, number>();
  for (const section of objects.flatMap(({ sections }) => sections)) {
    if (!section?.live) continue;
    const { name } = section.header;
    if (name === '.boot2' && layout !== 'flash') {
      section.live = false;
      continue;
    }
    const rule = section.isDebug ? -1 : RULES.findIndex(([pattern]) => pattern.test(name));
    if (rule >= 0) {
      // The boot ROM starts a UF2 for RAM at its first byte, so there the entry point comes before the vectors.
      const rank = layout === 'ram' && name === '.reset' ? -1 : rule;
      const output = RULES[rule][1];
      ranked.push({ section, output, rank, within: output.endsWith('_array') ? priority(name) : 0 });
      continue;
    }
    // Other sections follow those of their kind, with all that share a name together.
    if (!strangers.has(name)) strangers.set(name, strangers.size);
    const output = section.isDebug ? name : outputByFlags(section);
    ranked.push({ section, output, rank: RULES.length, within: strangers.get(name) ?? 0 });
  }
  for (const { section, output } of ranked.sort((a, b) => a.rank - b.rank || a.within - b.within)) {
    section.output = outputs.get(output) ?? createOutput(output, 'none', false);
    outputs.set(output, section.output);
    section.output.inputs.push(section);
  }
  return outputs;
}
