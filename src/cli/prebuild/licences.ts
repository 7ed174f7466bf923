// Gathers the licence of every package that ends up in the page or its workers, as licences.txt.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

/** These are shipped without being imported: the compiler, and the service worker's library. */
const folders = new Set(['@yowasp/clang', 'workbox-core'].map((name) => `node_modules/${name}`));
const CLANG = `The compiler and its own headers are from the LLVM project, under the Apache License 2.0 with LLVM Exceptions:
https://llvm.org/LICENSE.txt`;
/** TypeScript comes with the text of the Apache licence, which the compiler's package lacks. */
const APACHE_TEXT = 'node_modules/typescript/LICENSE.txt';

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|thirdparty)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  if (name === '@yowasp/clang') texts.push(CLANG, readFileSync(APACHE_TEXT, 'utf8'));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export function gatherLicences({ write }: { write: boolean }): Plugin {
  return {
    name: 'licences',
    apply: 'build',
    generateBundle(): void {
      for (const id of this.getModuleIds()) {
        const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
        if (folder && existsSync(`${folder}/package.json`)) folders.add(folder);
      }
      if (!write) return;
      const notices = [`Picopoke\n\n${readFileSync('LICENSE', 'utf8')}`, ...new Set([...folders].map(notice).sort())];
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source: notices.join(`\n${'='.repeat(80)}\n`) });
    },
  };
}
