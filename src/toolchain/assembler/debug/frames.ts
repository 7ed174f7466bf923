// The .cfi directives, and the .debug_frame section that tells a debugger how to find each function's caller.

import { ByteWriter } from '../../../formats/byte-writer.ts';
import { DW_CFA } from '../../../formats/dwarf/constants.ts';
import { LR, SP } from '../../../isa/thumb.ts';
import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import { tryRegister } from '../operands.ts';
import { writeAddress } from '../references.ts';
import type { Section } from '../section.ts';

export interface CallFrame {
  readonly section: Section;
  readonly start: number;
  end: number | null;
  readonly out: ByteWriter;
  /** The offset in the section that the rules so far apply from. */
  reached: number;
  cfaOffset: number;
  readonly remembered: number[];
}

const CODE_ALIGNMENT = 2;
const DATA_ALIGNMENT = -4;

interface Arguments {
  register(): number;
  offset(): number;
}

function openFrame({ frames, section }: Assembly): CallFrame {
  const frame = frames.at(-1);
  if (frame?.end !== null) throw new AssemblyError('there is no .cfi_startproc before this');
  if (frame.section !== section) throw new AssemblyError('this is not in the same section as its .cfi_startproc');
  return frame;
}

function advance(frame: CallFrame): void {
  const steps = Math.floor((frame.section.size - frame.reached) / CODE_ALIGNMENT);
  frame.reached += steps * CODE_ALIGNMENT;
  if (steps > 0xffff) frame.out.u8(DW_CFA.advance_loc4).u32(steps);
  else if (steps > 0xff) frame.out.u8(DW_CFA.advance_loc2).u16(steps);
  else if (steps > 0x3f) frame.out.u8(DW_CFA.advance_loc1).u8(steps);
  else if (steps > 0) frame.out.u8(DW_CFA.advance_loc | steps);
}

function rule(write: (frame: CallFrame, read: Arguments, cursor: Cursor) => unknown): Directive {
  return (cursor, assembly) => {
    const frame = openFrame(assembly);
    const then = (value: number): number => (cursor.eat(','), value);
    advance(frame);
    const register = (): number => then(tryRegister(cursor, assembly) ?? parseNumber(cursor, assembly, 0, 63));
    write(frame, { register, offset: () => then(parseNumber(cursor, assembly, -(2 ** 31), 2 ** 31)) }, cursor);
  };
}

function factored(offset: number): number {
  if (offset % DATA_ALIGNMENT) throw new AssemblyError(`the offset must be a multiple of 4, and ${offset} is not`);
  return offset / DATA_ALIGNMENT;
}

function setCfa(frame: CallFrame, register: number | null, offset: number): void {
  const { out } = frame;
  frame.cfaOffset = offset;
  if (register === null) out.u8(offset < 0 ? DW_CFA.def_cfa_offset_sf : DW_CFA.def_cfa_offset);
  else out.u8(offset < 0 ? DW_CFA.def_cfa_sf : DW_CFA.def_cfa).uleb(register);
  if (offset < 0) out.sleb(factored(offset));
  else out.uleb(offset);
}

function savedAt({ out }: CallFrame, register: number, offset: number): void {
  if (offset > 0) out.u8(DW_CFA.offset_extended_sf).uleb(register).sleb(factored(offset));
  else out.u8(DW_CFA.offset | register).uleb(factored(offset));
}

function forRegisters(write: (out: ByteWriter, register: number) => unknown): Directive {
  return rule(({ out }, read, cursor) => {
    do write(out, read.register());
    while (!cursor.done);
  });
}

export const FRAME_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.cfi_sections': (cursor) => void cursor.rest(),
  '.cfi_startproc': (_, assembly) => {
    const { frames, section } = assembly;
    if (frames.at(-1)?.end === null) throw new AssemblyError('the .cfi_startproc before this one has no .cfi_endproc');
    const start = section.size;
    const frame = { section, start, end: null, out: new ByteWriter(), reached: start, cfaOffset: 0, remembered: [] };
    frames.push(frame);
    assembly.defer(() => {
      if (frame.end === null) throw new AssemblyError('this .cfi_startproc has no .cfi_endproc');
    });
  },
  '.cfi_endproc': (_, assembly) => void (openFrame(assembly).end = assembly.section.size),
  '.cfi_def_cfa': rule((frame, read) => setCfa(frame, read.register(), read.offset())),
  '.cfi_def_cfa_offset': rule((frame, read) => setCfa(frame, null, read.offset())),
  '.cfi_adjust_cfa_offset': rule((frame, read) => setCfa(frame, null, frame.cfaOffset + read.offset())),
  '.cfi_def_cfa_register': rule(({ out }, read) => out.u8(DW_CFA.def_cfa_register).uleb(read.register())),
  '.cfi_offset': rule((frame, read) => savedAt(frame, read.register(), read.offset())),
  '.cfi_rel_offset': rule((frame, read) => savedAt(frame, read.register(), read.offset() - frame.cfaOffset)),
  '.cfi_register': rule(({ out }, read) => out.u8(DW_CFA.register).uleb(read.register()).uleb(read.register())),
  '.cfi_restore': forRegisters((out, register) => out.u8(DW_CFA.restore | register)),
  '.cfi_undefined': forRegisters((out, register) => out.u8(DW_CFA.undefined).uleb(register)),
  '.cfi_same_value': forRegisters((out, register) => out.u8(DW_CFA.same_value).uleb(register)),
  '.cfi_remember_state': rule((frame) => {
    frame.remembered.push(frame.cfaOffset);
    frame.out.u8(DW_CFA.remember_state);
  }),
  '.cfi_restore_state': rule((frame) => {
    const offset = frame.remembered.pop();
    if (offset === undefined) throw new AssemblyError('there is no .cfi_remember_state before this');
    frame.cfaOffset = offset;
    frame.out.u8(DW_CFA.restore_state);
  }),
  '.cfi_escape': rule(({ out }, read, cursor) => {
    while (!cursor.done) out.u8(read.offset());
  }),
};

export function writeFrames(assembly: Assembly): void {
  if (assembly.frames.length === 0) return;
  const table = assembly.sectionNamed('.debug_frame');
  const { out } = table;
  table.pad(4, 0);
  const common = table.size;
  out.sized(() => {
    // The entry that all the others build on: version 1, with the caller's frame at sp and its address in lr.
    out.u32(-1).u8(1).string('').uleb(CODE_ALIGNMENT).sleb(DATA_ALIGNMENT).u8(LR);
    out.bytes([DW_CFA.def_cfa, SP, 0]).align(4);
  });
  for (const { section, start, end, out: rules } of assembly.frames) {
    out.sized(() => {
      writeAddress(table, table, common);
      writeAddress(table, section, start);
      out
        .u32((end ?? start) - start)
        .bytes(rules.view())
        .align(4);
    });
  }
}
