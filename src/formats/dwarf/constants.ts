// Numbers from the DWARF standard, under its names.

export const DW_LNS = {
  extended: 0,
  copy: 1,
  advance_pc: 2,
  advance_line: 3,
  set_file: 4,
  set_column: 5,
  negate_stmt: 6,
  set_basic_block: 7,
  const_add_pc: 8,
  fixed_advance_pc: 9,
  set_prologue_end: 10,
  set_epilogue_begin: 11,
} as const;

export const DW_LNE = { end_sequence: 1, set_address: 2 } as const;
export const DW_LNCT = { path: 1, directory_index: 2 } as const;

export const DW_FORM = {
  addr: 0x01,
  data2: 0x05,
  data4: 0x06,
  data8: 0x07,
  string: 0x08,
  block: 0x09,
  data1: 0x0b,
  strp: 0x0e,
  udata: 0x0f,
  sec_offset: 0x17,
  data16: 0x1e,
  line_strp: 0x1f,
} as const;

export const DW_TAG = { compile_unit: 0x11 } as const;
export const DW_AT = {
  name: 0x03,
  stmt_list: 0x10,
  low_pc: 0x11,
  language: 0x13,
  producer: 0x25,
  ranges: 0x55,
} as const;
/** The standard has no code for assembly; every assembler uses this one. */
export const DW_LANG = { Mips_Assembler: 0x8001 } as const;

/** The first three hold an operand in their low six bits. */
export const DW_CFA = {
  advance_loc: 0x40,
  offset: 0x80,
  restore: 0xc0,
  advance_loc1: 0x02,
  advance_loc2: 0x03,
  advance_loc4: 0x04,
  undefined: 0x07,
  same_value: 0x08,
  register: 0x09,
  remember_state: 0x0a,
  restore_state: 0x0b,
  def_cfa: 0x0c,
  def_cfa_register: 0x0d,
  def_cfa_offset: 0x0e,
  offset_extended_sf: 0x11,
  def_cfa_sf: 0x12,
  def_cfa_offset_sf: 0x13,
} as const;
