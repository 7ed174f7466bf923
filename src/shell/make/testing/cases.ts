// Makefiles to compare with GNU make, and to start the fuzzer from.

interface Case {
  readonly makefile: string;
  /** Files whose content does not matter. */
  readonly files?: string[];
  readonly others?: Record<string, string>;
  readonly steps?: string[];
}

const lines = (...all: string[]) => `${all.join('\n')}\n`;
const showing = (...texts: string[]) => lines(...texts.map((text) => `$(info [${text}])`), 'all: ;@:');

export const CASES: Record<string, Case> = {
  'rebuilds only what changed': {
    makefile: lines('app: a.o b.o', '\tcat $^ > $@', '%.o: %.c common.h', '\tcp $< $@', 'clean:', '\trm -f app *.o'),
    files: ['a.c', 'b.c', 'common.h'],
    steps: ['make', 'make', 'touch b.c', 'make', 'touch common.h', 'make -n', 'make', 'make -B a.o', 'make clean app'],
  },
  'built-in rules': {
    makefile: lines('CFLAGS = -Wall -O2', 'LDLIBS = -lm', 'all: one two', 'two: two.o util.o', 'util.o: util.h'),
    files: ['one.c', 'two.c', 'util.c', 'util.h', 'boot.S'],
    steps: ['make -n', 'make -n CC=gcc boot.o one', 'make -r', 'rm Makefile', 'make -n one', 'make', 'make one.c'],
  },
  'kinds of assignment': {
    makefile:
      lines('A = $(B)', 'C := $(B)', 'B = one', 'B += two', 'D ?= d', 'D ?= e', 'E := $(B)', 'E += $(F)', 'F = f') +
      lines(
        'G != echo g; echo h',
        'override H = h',
        'I = i # note',
        'J ::= $$x\\#',
        'N = B',
        '$(N)2 = b2',
        'K = a \\',
      ) +
      lines('    b\\', '\tc', 'L =', 'L += l', 'undefine F') +
      showing(
        '$A',
        '${C}',
        '$D $E $G $H',
        '$I',
        '$J',
        '$($(N)) $(B2)',
        '$K',
        '$L',
        '$(origin H) $(origin B) $(origin CC)',
      ),
    steps: ['make', 'make B=x H=y', 'D=env make'],
  },
  'text functions': {
    makefile:
      lines('S = src/a.c b.c  lib/x.tar.gz dir.d/c', 'comma := ,') +
      showing(
        ...['$(S:.c=.o)', '$(S:%.c=o/%.o)', '$(subst .,$(comma),$S)', '$(patsubst %.c,%,$S)', '$(strip  a   b )'],
        ...[
          '$(findstring b.,$S)$(findstring z.,$S)',
          '$(filter %.c dir%,$S)',
          '$(filter-out %.c,$S)',
          '$(sort b a b C)',
        ],
        ...['$(word 2,$S)$(word 9,$S)', '$(wordlist 2,3,b c d e)', '$(words $S)', '$(firstword $S) $(lastword $S)'],
        ...[
          '$(dir $S)',
          '$(notdir $S)',
          '$(suffix $S)',
          '$(basename $S)',
          '$(addprefix -I,a b)',
          '$(addsuffix .c,a b)',
        ],
        ...[
          '$(join a b c,1 2)',
          '$(subst a,b,a,a)',
          '$(abspath x/../y)',
          '$(realpath Makefile none)',
          '$(patsubst a,b%,a c)',
        ],
      ),
  },
  'control functions': {
    makefile:
      lines(
        'pair = $(2)-$(1)',
        'outer = $(call pair,$(1))',
        'rev = $(if $(1),$(call rev,$(wordlist 2,9,$(1))) $(word 1,$(1)))',
      ) +
      showing(
        ...['$(if ,a,b)$(if x,a)', '$(or ,,c,d) $(and a,b)$(and a,,b)', '$(foreach n,1 2 3,<$n>)', '$(call pair,a,b)'],
        ...['$(call outer,a,b)', '$(call rev,a b c)', '$(value pair)', '$(flavor pair)', '$(shell echo a; echo b)'],
        ...['$(wildcard *.c s*/?.[ch] none)', '$(warning careful)'],
      ),
    files: ['b.c', 'a.c', '.hidden.c', 'src/x.h', 'src/xy.c'],
  },
  'automatic variables': {
    makefile: lines(
      'out/t.o: b src/a b | c',
      '\t@echo $@ $< [$^] [$+] [$?] $| $* $(@D) $(@F) $(<D) $(^F)',
      'c: ;@echo c',
    ),
    files: ['b', 'src/a'],
  },
  conditionals: {
    makefile:
      lines('ifeq ($(V), 1)', 'R = one', 'else ifeq "$(V)" \'2\'', 'R = two', 'else', '  ifndef V', 'R = unset') +
      lines(
        '  else',
        'R = other',
        '  endif',
        'endif # end',
        'all:',
        'ifneq ($R,one)',
        '\t@echo not one',
        'endif',
        '\t@echo $R',
      ),
    steps: ['make', 'make V=1', 'make V=2', 'make V=3'],
  },
  'define, call and eval': {
    makefile:
      lines(
        'define say',
        '@echo one',
        'echo $@',
        'endef',
        'define rule',
        '$(1): ; @echo making $$@',
        'ALL += $(1)',
        'endef',
      ) + lines('all: a b', '\t$(say)', '\t@$(say)', '\t@echo $(ALL)', '$(foreach t,a b,$(eval $(call rule,$t)))'),
  },
  'phony and empty targets': {
    makefile: lines(
      '.PHONY: clean none',
      'all: x',
      'x: ; touch x',
      'clean: ; @echo cleaning',
      'f: FORCE ; touch f',
      'FORCE:',
    ),
    files: ['clean'],
    steps: ['make', 'make', 'make x', 'make clean', 'make none', 'make f', 'make f', 'make -s x'],
  },
  'failing commands': {
    makefile: lines('all: a b', '\techo all', 'a:', '\t-exit 3', '\t@false', '\techo never', 'b:', '\t@echo b >&2'),
    steps: ['make', 'make -k', 'make -i', 'make -ks b', 'make nothing'],
  },
  'a half-made target is deleted on request': {
    makefile: lines('.DELETE_ON_ERROR:', 'x:', '\techo part > x; false'),
    steps: ['make', 'ls -1'],
  },
  'a missing prerequisite': { makefile: lines('a: b.c', '\ttouch a'), steps: ['make', 'make -k'] },
  'spaces in place of a tab': { makefile: lines('a: b', '    gcc -std=c99 -o a a.c') },
  'a command before any rule': { makefile: lines('X = 1', '\techo hello') },
  'a variable that holds itself': { makefile: lines('X = $(X) a', '$(info $X)') },
  'the error function': { makefile: lines('all:', '\t@echo first', '\t$(error no $@)') },
  'an unclosed reference': { makefile: lines('X := $(Y') },
  'a stray endif': { makefile: lines('endif') },
  'no targets': { makefile: lines('X = 1') },
  'a circle': { makefile: lines('a: b ; @echo a', 'b: a ; @echo b') },
  'two recipes for one target': { makefile: lines('a: ; @echo one', 'a: ; @echo two') },
  'static pattern, suffix and double-colon rules': {
    makefile:
      lines('all:: o/a.x o/b.x c.o ; @echo one', 'all:: ; @echo two', 'o/a.x o/b.x: o/%.x: %.c | o ; @echo $< $@ $*') +
      lines('o: ; mkdir o', '.c.o:', '\t@echo old $< $@'),
    files: ['a.c', 'b.c', 'c.c'],
  },
  'the shortest stem wins, and a folder goes back in front': {
    makefile: lines(
      'all: lib/x.o d/ex.o y.o',
      '%.o: %.c ; @echo any $*',
      'lib/%.o: lib/%.c ; @echo lib $*',
      'e%.o: c%.c ; @echo e $* $<',
    ),
    files: ['lib/x.c', 'd/cx.c', 'y.c'],
  },
  'a chain of pattern rules': {
    makefile: lines('all: a.three', '%.three: %.two ; cp $< $@', '%.two: %.one ; cp $< $@'),
    files: ['a.one'],
    steps: ['make', 'make', 'touch a.one', 'make', 'ls -1'],
  },
  'target variables are inherited': {
    makefile: lines('F = -a', 'debug: F += -g', '%.x: G := x', 'debug: p.x ; @echo $F $G', 'p.x: ; @echo $F $G'),
    steps: ['make', 'make p.x', 'make F=given'],
  },
  'includes, made when they are missing': {
    makefile: lines(
      'all: ; @echo $A $B $(MAKEFILE_LIST)',
      'include a.mk',
      '-include none.d b.mk',
      'b.mk: ; echo B=b > $@',
    ),
    others: { 'a.mk': 'A = a\n' },
    steps: ['make', 'make'],
  },
  'search paths': {
    makefile: lines('VPATH = src', 'vpath %.h inc', 'a.o: a.h', '%.o: %.c ; @echo $^ $@'),
    files: ['src/a.c', 'inc/a.h'],
  },
  'one make starts another': {
    makefile: lines('export A = a', 'B = b', 'all:', '\t$(MAKE) -C sub', '\t@cd sub && $(MAKE) --no-print-directory'),
    others: { 'sub/Makefile': lines('all: ; echo $A $B $C $$A $(MAKELEVEL) $(CURDIR)') },
    steps: ['make', "make 'C=c d'", 'make -n', 'make -s', 'make -C sub', 'make -f sub/Makefile -j 4'],
  },
  'each command has its own shell': {
    makefile: lines(
      'all:',
      '\tcd sub; x=1',
      '\t@echo "[$$x]" # kept',
      '\tfor i in 1 2; do \\',
      '\t  echo $$i; \\',
      '\tdone',
      '',
      '# gap',
      '\tls -1',
    ),
    files: ['sub/x'],
  },
  'names with spaces and accents': {
    makefile: lines('my\\ café: my\\ café.c ./x.h', '\tcp "$<" "$@"', '\t@echo $(lastword $^)'),
    files: ['my café.c', 'x.h'],
    steps: ['make', 'make "my café"'],
  },
  'the default goal': {
    makefile: lines('.hidden: ; @echo h', 'a: ; @echo a', 'b: ; @echo b $(MAKECMDGOALS)', '.DEFAULT_GOAL := b'),
    steps: ['make', 'make a b'],
  },
};
