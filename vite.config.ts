import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // The compiler and the JIT are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Monaco and xterm write their own style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, since a static host sets no headers. Vite's development server needs inline scripts. */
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
  plugins: [react(), contentSecurityPolicy, offline],
  resolve: { alias: { 'node:zlib': fileURLToPath(new URL('src/workers/shell/zlib.ts', import.meta.url)) } },
  worker: { format: 'es' },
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

const commandLine: UserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/cli',
    target: 'node20',
    // Flat, so that every chunk finds the page's folder at the same place.
    assetsDir: '',
    rolldownOptions: { input: { picopoke: 'src/cli/picopoke.ts' } },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? commandLine : page));
