import { pathToFileURL } from 'node:url';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder in src/ imports only from the rows above its own.
const LAYERS = [
  ['isa', 'registers', 'formats'],
  ['firmware'],
  ['toolchain'],
  ['sim'],
  ['chip'],
  ['board'],
  ['debug'],
  ['shell', 'lessons'],
  ['workers'],
  ['ui', 'cli'],
  ['api'],
];
const TESTS = ['**/*.test.ts', '**/*.test.tsx', '**/*.oracle.ts', '**/testing/**'];

const layering = {
  meta: { messages: { below: 'src/{{from}} may import only from the layers above it, and src/{{to}} is not one.' } },
  create(context) {
    const folderOf = (url) => url.pathname.slice(source.pathname.length).split('/')[0];
    const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));
    const source = new URL('src/', import.meta.url);
    const file = pathToFileURL(context.filename);
    const check = ({ source: node }) => {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const [from, to] = [folderOf(file), folderOf(new URL(node.value, file))];
      if (from !== to && rowOf(to) >= rowOf(from)) context.report({ node, messageId: 'below', data: { from, to } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  globalIgnores(['dist', 'src/firmware/built', 'public/built', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { picopoke: { rules: { layering } } },
    rules: {
      'picopoke/layering': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/ui/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
