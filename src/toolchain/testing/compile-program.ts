import { nodeToolchain } from '../../cli/node-toolchain.ts';
import type { GccResult } from '../types.ts';

export const CWD = '/home/pi';

/** Runs gcc on files held in memory. `npm run build:firmware` must have run. */
export function gcc(args: string[], files: Record<string, string | Uint8Array>): Promise<GccResult> {
  const entries = Object.entries(files).map(([name, content]) => {
    return [`${CWD}/${name}`, typeof content === 'string' ? new TextEncoder().encode(content) : content] as const;
  });
  return nodeToolchain().gcc(args, new Map(entries), CWD);
}

/** Builds one C source, or several named files, to an ELF. Throws the compiler's messages if that fails. */
export async function compileProgram(
  source: string | Record<string, string>,
  flags: string[] = [],
): Promise<Uint8Array> {
  const files = typeof source === 'string' ? { 'main.c': source } : source;
  const result = await gcc([...Object.keys(files).filter((name) => /\.(c|s|pio)$/i.test(name)), ...flags], files);
  if (result.status !== 0) throw new Error(result.stderr);
  return result.outputs[0].bytes;
}
