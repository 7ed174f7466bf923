// Highlighting for C, assembly, PIO and Makefiles.
import { baseName } from '../../../toolchain/paths.ts';
import { languages } from '../monaco.ts';
import { C_CONFIGURATION, C_GRAMMAR, C_LIKE_RULES, C_RULES, COMMENT_STATE } from './c.ts';

const ASSEMBLY: languages.IMonarchLanguage = {
  ignoreCase: true,
  tokenizer: {
    root: [
      [/^\s*#\s*(?:include|define|undef|if\w*|elif|else|endif)\b/, 'keyword'],
      [/^\s*[\w.$]+:/, 'label'],
      [/^\s*\.\w+/, 'type'],
      [/^\s*[a-z][\w.]*/, 'keyword'],
      [/@.*/, 'comment'],
      [/(?:r1[0-5]|r\d|sp|lr|pc|ip|fp)\b/, 'type'],
      [/\.?[a-z_][\w.$]*/, 'identifier'],
      [/#-?(?=\d)/, 'number'],
      ...C_LIKE_RULES,
    ],
    comment: COMMENT_STATE,
  },
};

const PIO: languages.IMonarchLanguage = {
  ...C_GRAMMAR,
  tokenizer: {
    root: [
      [/^\s*%\s*[\w-]+\s*\{/, 'keyword', '@passedOn'],
      [/;.*/, 'comment'],
      [/^\s*(?:public\s+)?\w+:(?!:)/, 'label'],
      [/\.[a-z_]+/, 'keyword'],
      [/(?:jmp|wait|in|out|push|pull|mov|irq|set|nop|side|opt|public)\b/, 'keyword'],
      [
        /(?:x|y|pins?|pindirs|gpio|isr|osre?|null|pc|exec|status|(?:no)?block|iffull|ifempty|rel|clear|nowait)\b/,
        'type',
      ],
      [/[A-Za-z_]\w*/, 'identifier'],
      ...C_LIKE_RULES,
    ],
    passedOn: [[/^\s*%\}/, 'keyword', '@pop'], ...C_RULES],
    comment: COMMENT_STATE,
  },
};

const MAKEFILE: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      [/#.*/, 'comment'],
      [/^ *(?:ifn?eq|ifn?def|else|endif|-?include|define|endef|export|override)\b/, 'keyword'],
      [/^\w+(?=\s*[:+?]?=)/, 'type'],
      [/^[^\s:=#][^:=#]*(?=:(?!=))/, 'label'],
      [/\$[({][\w@<^-]*[)}]?|\$./, 'type'],
      [/"[^"]*"|'[^']*'/, 'string'],
      [/\w+/, 'identifier'],
    ],
  },
};

export function languageOf(path: string): string {
  const name = baseName(path);
  if (/\.[chi]$/i.test(name)) return 'c';
  if (/\.(s|sx|asm|inc)$/i.test(name)) return 'assembly';
  if (/\.pio$/i.test(name)) return 'pio';
  return /^(gnu)?makefile$|\.mk$/i.test(name) ? 'makefile' : 'plaintext';
}

export function registerLanguages(): void {
  const define = (id: string, grammar: languages.IMonarchLanguage, lineComment: string): void => {
    languages.register({ id });
    languages.setMonarchTokensProvider(id, grammar);
    languages.setLanguageConfiguration(id, id === 'c' ? C_CONFIGURATION : { comments: { lineComment } });
  };
  define('c', C_GRAMMAR, '//');
  define('assembly', ASSEMBLY, '//');
  define('pio', PIO, ';');
  define('makefile', MAKEFILE, '#');
}
