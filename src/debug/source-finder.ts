import { type ProgramInfo, readProgramInfo } from '../formats/program-info.ts';

/** Gives `main.c:12` for the instruction to blame. */
export function sourceFinder(elf: Uint8Array | null): (origin: { pc: number | null }) => string | null {
  let info: ProgramInfo | undefined;
  return ({ pc }) => {
    const place = pc === null || elf === null ? null : (info ??= readProgramInfo(elf)).lineAt(pc);
    return place && `${place.file.replace(/.*\//, '')}:${place.line}`;
  };
}
