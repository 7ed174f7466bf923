import type { Page } from '@playwright/test';
import { openFile } from './playground.ts';

/** Builds a program in Node, as main.c, and opens it on the page. That is quicker than starting the page's compiler. */
export async function flashProgram(page: Page, source: string, flags: string[] = []): Promise<void> {
  const { compileProgram } = await import('../../src/toolchain/testing/compile-program.ts');
  await openFile(page, 'main.elf', await compileProgram(source, flags));
  await page.getByText('main.elf is on the board').waitFor();
}
