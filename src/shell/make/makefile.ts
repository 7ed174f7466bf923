// What has been read from the makefiles: rules, variables and where to look for files.
import { BUILT_IN, type Place } from './error.ts';
import type { Assignment } from './expander.ts';
import { Scope } from './variables.ts';

export interface RecipeLine {
  readonly text: string;
  readonly place: Place;
}

export interface Rule {
  /** In a pattern rule, this and the prerequisites may hold a `%`. */
  readonly target: string;
  readonly prerequisites: readonly string[];
  /** Made first, but never a reason to make the target again. */
  readonly orderOnly: readonly string[];
  /** Shared by the targets of one line, and filled as the lines under it are read. */
  readonly recipe: RecipeLine[];
  readonly stem?: string;
  /** Written with `::`, so that it stands apart from the target's other rules. */
  readonly separate?: boolean;
}

const DEFAULT_VARIABLES = {
  ...{ CC: 'cc', AR: 'ar', ARFLAGS: 'rv', RM: 'rm -f', MAKE: 'make', SHELL: '/bin/sh', CPP: '$(CC) -E' },
  OUTPUT_OPTION: '-o $@',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c',
  'COMPILE.S': '$(CC) $(ASFLAGS) $(CPPFLAGS) $(TARGET_MACH) -c',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)',
  'LINK.S': '$(CC) $(ASFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_MACH)',
  'LINK.o': '$(CC) $(LDFLAGS) $(TARGET_ARCH)',
};

const LINKED = '$^ $(LOADLIBES) $(LDLIBS) -o $@';

export const BUILT_IN_RULES: readonly Rule[] = [
  ['%', '%.o', `$(LINK.o) ${LINKED}`],
  ['%', '%.c', `$(LINK.c) ${LINKED}`],
  ['%', '%.s', `$(LINK.S) ${LINKED}`],
  ['%', '%.S', `$(LINK.S) ${LINKED}`],
  ['%.o', '%.c', '$(COMPILE.c) $(OUTPUT_OPTION) $<'],
  ['%.o', '%.s', '$(COMPILE.S) -o $@ $<'],
  ['%.o', '%.S', '$(COMPILE.S) -o $@ $<'],
  ['%.uf2', '%.c', `$(LINK.c) ${LINKED}`],
  ['%.pio.h', '%.pio', 'pioasm $< $@'],
].map(([target, source, text]) => ({
  target,
  prerequisites: [source],
  orderOnly: [],
  recipe: [{ text, place: BUILT_IN }],
}));

export class Makefile {
  readonly variables = new Scope();
  readonly rules = new Map<string, Rule[]>();
  patternRules: Rule[] = [];
  builtInRules = BUILT_IN_RULES;
  /** Assignments that hold while a target, or any that fits a pattern, is being made. */
  readonly targetVariables: { readonly pattern: string; readonly assignment: Assignment }[] = [];
  /** Every name that a rule has as a target or a prerequisite. */
  readonly mentioned = new Set<string>();
  readonly searchPaths: { readonly pattern: string; readonly folders: readonly string[] }[] = [];
  readonly exported = new Set<string>();
  exportsAll = false;
  /** The files that were read or were asked for, and the `include` that cannot do without each one not found. */
  readonly files: { readonly name: string; readonly neededAt?: Place }[] = [];

  constructor() {
    for (const [name, value] of Object.entries(DEFAULT_VARIABLES)) {
      this.variables.set(name, { value, recursive: true, origin: 'default' });
    }
  }

  add(rule: Rule): void {
    const { target, prerequisites, orderOnly } = rule;
    if (target.includes('%')) {
      const differs = (other: Rule): boolean =>
        other.target !== target || other.prerequisites.join(' ') !== prerequisites.join(' ');
      this.patternRules = [...this.patternRules.filter(differs), rule];
      this.builtInRules = this.builtInRules.filter(differs);
      return;
    }
    if (!this.rules.get(target)?.push(rule)) this.rules.set(target, [rule]);
    for (const name of [target, ...prerequisites, ...orderOnly]) this.mentioned.add(name);
    if (!this.variables.get('.DEFAULT_GOAL')?.value && (!target.startsWith('.') || target.includes('/'))) {
      this.variables.set('.DEFAULT_GOAL', { value: target, recursive: false, origin: 'file' });
    }
  }

  /** Whether a special target such as `.PHONY` lists this name or, for `orAll`, is there and lists none. */
  marks(special: string, name: string, orAll = false): boolean {
    const lists = (rule: Rule): boolean => rule.prerequisites.includes(name) || (orAll && !rule.prerequisites.length);
    return this.rules.get(special)?.some(lists) ?? false;
  }
}
