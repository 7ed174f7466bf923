import type { languages } from '../monaco.ts';

// prettier-ignore
export const C_KEYWORDS = [
  'alignas', 'alignof', 'asm', 'auto', 'break', 'case', 'const', 'constexpr', 'continue', 'default', 'do', 'else',
  'enum', 'extern', 'false', 'for', 'goto', 'if', 'inline', 'nullptr', 'register', 'restrict', 'return', 'sizeof',
  'static', 'static_assert', 'struct', 'switch', 'true', 'typedef', 'typeof', 'union', 'volatile', 'while',
];
export const C_TYPES = ['bool', 'char', 'double', 'float', 'int', 'long', 'short', 'signed', 'unsigned', 'void'];

type Rules = languages.IMonarchLanguageRule[];

/** What C shares with the two assembly languages. They need the `comment` state too. */
export const C_LIKE_RULES: Rules = [
  [/\/\*/, 'comment', '@comment'],
  [/\/\/.*/, 'comment'],
  [/"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'/, 'string'],
  [/\.?\d(?:[eEpP][+-]|[\w.'])*/, 'number'],
];
export const COMMENT_STATE: Rules = [
  [/\*\//, 'comment', '@pop'],
  [/[^*]+|\*/, 'comment'],
];
export const C_RULES: Rules = [
  [/^(\s*#\s*include\s*)(<[^>]*>?)/, ['keyword', 'string']],
  [/^\s*#\s*\w*/, 'keyword'],
  ...C_LIKE_RULES,
  [/(?:\w+_t|uint|io_(?:rw|ro|wo)_\d+)\b/, 'type'],
  [/(?:_[A-Z][a-z]\w+|__attribute__|__asm__)\b/, 'keyword'],
  [/[A-Za-z_]\w*/, { cases: { '@keywords': 'keyword', '@types': 'type', '@default': 'identifier' } }],
];

export const C_GRAMMAR: languages.IMonarchLanguage = {
  keywords: C_KEYWORDS,
  types: C_TYPES,
  tokenizer: { root: C_RULES, comment: COMMENT_STATE },
};

const pair = (open: string, close = open): languages.IAutoClosingPairConditional => ({
  open,
  close,
  notIn: ['string', 'comment'],
});

export const C_CONFIGURATION: languages.LanguageConfiguration = {
  comments: { lineComment: '//', blockComment: ['/*', '*/'] },
  brackets: [
    ['{', '}'],
    ['[', ']'],
    ['(', ')'],
  ],
  autoClosingPairs: [pair('{', '}'), pair('[', ']'), pair('(', ')'), pair('"'), pair("'")],
  wordPattern: /\w+/g,
};
