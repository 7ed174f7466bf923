import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { CONTENT_SECURITY_POLICY } from './src/cli/content-security-policy.ts';
import { gatherLicences } from './src/cli/prebuild/licences.ts';

/** Vite's development server needs inline scripts, so only a build has it. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

/** The compiler is left out: it is large, and the toolchain keeps it by itself once it has been needed. */
const offline = VitePWA({
  injectRegister: false,
  manifest: false,
  workbox: {
    globPatterns: ['**/*'],
    globIgnores: ['built/clang-*'],
    maximumFileSizeToCacheInBytes: 8 << 20,
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    clientsClaim: true,
  },
});

const page: UserConfig = {
  base: './',
  plugins: [react(), contentSecurityPolicy, gatherLicences({ write: true }), offline],
  resolve: { alias: { 'node:zlib': fileURLToPath(new URL('src/workers/shell/zlib.ts', import.meta.url)) } },
  worker: { format: 'es', plugins: () => [gatherLicences({ write: false })] },
  optimizeDeps: { entries: ['index.html', 'src/workers/*/worker.ts'] },
  build: {
    outDir: 'dist/web',
    target: 'es2023',
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Monaco is one large chunk, fetched after the page has drawn.
    chunkSizeWarningLimit: 4096,
  },
};

const API = 'src/api/api.ts';

const declarations: Plugin = {
  name: 'declarations',
  async generateBundle() {
    const { default: ts } = await import('typescript');
    const source = ts.transpileDeclaration(readFileSync(API, 'utf8'), {}).outputText;
    this.emitFile({ type: 'asset', fileName: 'api.d.ts', source });
  },
};

const commandLine: UserConfig = {
  plugins: [declarations],
  publicDir: false,
  build: {
    outDir: 'dist/cli',
    ssrEmitAssets: true,
    target: 'node20',
    // Flat, so that every chunk finds the page's folder at the same place.
    assetsDir: '',
    rolldownOptions: { input: { picopoke: 'src/cli/picopoke.ts', api: API } },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? commandLine : page));
