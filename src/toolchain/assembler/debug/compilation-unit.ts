// A debugger finds a line table through .debug_info, so a source that has none of its own gets the least that will do.

import { DW_AT, DW_FORM, DW_LANG, DW_TAG } from '../../../formats/dwarf/constants.ts';
import type { Assembly } from '../assembly.ts';
import { writeAddress } from '../references.ts';

const ATTRIBUTES = [
  [DW_AT.stmt_list, DW_FORM.sec_offset],
  [DW_AT.low_pc, DW_FORM.addr],
  [DW_AT.ranges, DW_FORM.sec_offset],
  [DW_AT.name, DW_FORM.string],
  [DW_AT.producer, DW_FORM.string],
  [DW_AT.language, DW_FORM.data2],
];

export function writeCompilationUnit(assembly: Assembly): void {
  const { files, rows } = assembly.lines;
  if (rows.size === 0 || assembly.sections.get('.debug_info')?.size) return;
  const [info, abbreviations, ranges, lines] = ['info', 'abbrev', 'ranges', 'line'].map((name) =>
    assembly.sectionNamed(`.debug_${name}`),
  );
  info.out.sized(() => {
    info.out.u16(4);
    writeAddress(info, abbreviations, abbreviations.size);
    // The size of an address, then the one entry, of abbreviation 1.
    info.out.u8(4).uleb(1);
    writeAddress(info, lines, 0);
    info.out.u32(0);
    writeAddress(info, ranges, ranges.size);
    const [{ name }] = files.values();
    info.out.string(name).string('Picopoke assembler').u16(DW_LANG.Mips_Assembler);
  });
  abbreviations.out.bytes([1, DW_TAG.compile_unit, 0, ...ATTRIBUTES.flat(), 0, 0, 0]);
  for (const code of rows.keys()) {
    writeAddress(ranges, code, 0);
    writeAddress(ranges, code, code.size);
  }
  ranges.out.u32(0).u32(0);
}
