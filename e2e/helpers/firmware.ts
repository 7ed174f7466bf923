import type { Page } from '@playwright/test';
import { assemble } from '../../src/toolchain/assembler/assemble.ts';
import { link } from '../../src/toolchain/linker/link.ts';
import { openFile } from './playground.ts';

/** Opens a UF2, ELF, HEX or BIN file on the page, and waits until it has started. */
export async function flashFile(page: Page, name: string, content: Uint8Array | string): Promise<void> {
  await openFile(page, name, content);
  await page.getByText(`${name} is on the board`).waitFor();
}

/** Builds a program in Node, as main.c, and opens it on the page. That is quicker than starting the page's compiler. */
export async function flashProgram(page: Page, source: string, flags: string[] = []): Promise<void> {
  const { compileProgram } = await import('../../src/toolchain/testing/compile-program.ts');
  await flashFile(page, 'main.elf', await compileProgram(source, flags));
}

/** An ELF file of main.s that runs from RAM, from its first line, with no start-up code. */
export function assembleProgram(source: string): Uint8Array {
  const text = `.syntax unified; .thumb; .text; .global _start; .thumb_func; _start: ${source}\n`;
  const bytes = assemble(text, { file: 'main.s', lineInfo: true });
  return link([{ name: 'main.o', bytes }], { layout: 'ram', gcSections: false }).elf;
}

export function flashAssembly(page: Page, source: string): Promise<void> {
  return flashFile(page, 'main.elf', assembleProgram(source));
}
