// Writes .debug_line: in DWARF 5 if the source has a `.file 0`, and otherwise in DWARF 4.

import type { ByteWriter } from '../../../formats/byte-writer.ts';
import { DW_FORM, DW_LNCT, DW_LNE, DW_LNS } from '../../../formats/dwarf/constants.ts';
import type { Assembly } from '../assembly.ts';
import { writeAddress } from '../references.ts';
import type { Section } from '../section.ts';
import type { Row, SourceFile } from './lines.ts';

const LINE_BASE = -5;
const LINE_RANGE = 14;
/** How many operands each standard opcode takes. */
const OPERAND_COUNTS = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const OPCODE_BASE = OPERAND_COUNTS.length + 1;

function writeFiles(out: ByteWriter, declared: ReadonlyMap<number, SourceFile>): void {
  const root = declared.get(0);
  const count = [...declared.keys()].reduce((most, number) => Math.max(most, number), 0) + 1;
  const files = Array.from({ length: count }, (_, number) => declared.get(number)).slice(root ? 0 : 1);
  // Folder 0 is the one that the compiler ran in.
  const folders = new Map([[root?.folder ?? '', 0]]);
  for (const file of files) if (file?.folder && !folders.has(file.folder)) folders.set(file.folder, folders.size);

  if (root) out.bytes([1, DW_LNCT.path, DW_FORM.string]).uleb(folders.size);
  for (const folder of [...folders.keys()].slice(root ? 0 : 1)) out.string(folder);
  if (root) out.bytes([2, DW_LNCT.path, DW_FORM.string, DW_LNCT.directory_index, DW_FORM.udata]).uleb(files.length);
  else out.u8(0);
  for (const file of files) {
    out.string(file?.name || '<unknown>').uleb(folders.get(file?.folder ?? '') ?? 0);
    // DWARF 4 goes on to the file's time and length.
    if (!root) out.u16(0);
  }
  if (!root) out.u8(0);
}

function writeSequence(table: Section, code: Section, rows: readonly Row[]): void {
  const { out } = table;
  let last = { offset: rows[0].offset, file: 1, line: 1, column: 0, isStatement: true };
  out.bytes([DW_LNS.extended, 5, DW_LNE.set_address]);
  writeAddress(table, code, last.offset);
  for (const row of rows) {
    if (row.file !== last.file) out.u8(DW_LNS.set_file).uleb(row.file);
    if (row.column !== last.column) out.u8(DW_LNS.set_column).uleb(row.column);
    if (row.isStatement !== last.isStatement) out.u8(DW_LNS.negate_stmt);
    if (row.prologueEnd) out.u8(DW_LNS.set_prologue_end);
    if (row.epilogueBegin) out.u8(DW_LNS.set_epilogue_begin);
    let [lines, bytes] = [row.line - last.line, row.offset - last.offset];
    if (lines < LINE_BASE || lines >= LINE_BASE + LINE_RANGE) {
      out.u8(DW_LNS.advance_line).sleb(lines);
      lines = 0;
    }
    const special = OPCODE_BASE + lines - LINE_BASE;
    if (special + bytes * LINE_RANGE > 255) {
      out.u8(DW_LNS.advance_pc).uleb(bytes);
      bytes = 0;
    }
    out.u8(special + bytes * LINE_RANGE);
    last = row;
  }
  out.u8(DW_LNS.advance_pc).uleb(code.size - last.offset);
  out.bytes([DW_LNS.extended, 1, DW_LNE.end_sequence]);
}

export function writeLineTable(assembly: Assembly): void {
  const { files, rows } = assembly.lines;
  if (files.size === 0) return;
  const table = assembly.sectionNamed('.debug_line');
  if (table.size > 0) return;
  const { out } = table;
  out.sized(() => {
    // DWARF 5 adds the sizes of an address and of a segment selector.
    if (files.has(0)) out.u16(5).u8(4).u8(0);
    else out.u16(4);
    out.sized(() => {
      // Addresses count in bytes, there is one operation to an instruction, and rows start as statements.
      out.bytes([1, 1, 1, LINE_BASE, LINE_RANGE, OPCODE_BASE, ...OPERAND_COUNTS]);
      writeFiles(out, files);
    });
    for (const [code, list] of rows) writeSequence(table, code, list);
  });
}
