// 32-bit little-endian ARM ELF, with the names that the ELF and Arm ABI documents use.

export const ET = { REL: 1, EXEC: 2 } as const;
export const EM_ARM = 40;
export const PT_LOAD = 1;
export const PF = { X: 1, W: 2, R: 4 } as const;

export const SHT = {
  NULL: 0,
  PROGBITS: 1,
  SYMTAB: 2,
  STRTAB: 3,
  RELA: 4,
  NOTE: 7,
  NOBITS: 8,
  REL: 9,
  INIT_ARRAY: 14,
  FINI_ARRAY: 15,
  PREINIT_ARRAY: 16,
  GROUP: 17,
  ARM_EXIDX: 0x70000001,
  ARM_ATTRIBUTES: 0x70000003,
} as const;

export const SHF = {
  WRITE: 1,
  ALLOC: 2,
  EXECINSTR: 4,
  MERGE: 0x10,
  STRINGS: 0x20,
  INFO_LINK: 0x40,
  LINK_ORDER: 0x80,
  TLS: 0x400,
  COMPRESSED: 0x800,
  GNU_RETAIN: 0x200000,
} as const;

export const SHN = { UNDEF: 0, LORESERVE: 0xff00, ABS: 0xfff1, COMMON: 0xfff2 } as const;
export const STB = { LOCAL: 0, GLOBAL: 1, WEAK: 2 } as const;
export const STT = { NOTYPE: 0, OBJECT: 1, FUNC: 2, SECTION: 3, FILE: 4 } as const;
export const STV = { DEFAULT: 0, INTERNAL: 1, HIDDEN: 2, PROTECTED: 3 } as const;

export const R_ARM = {
  NONE: 0,
  ABS32: 2,
  REL32: 3,
  ABS16: 5,
  ABS8: 8,
  THM_CALL: 10,
  THM_PC8: 11,
  THM_JUMP24: 30,
  TARGET1: 38,
  V4BX: 40,
  TARGET2: 41,
  PREL31: 42,
  THM_JUMP11: 102,
  THM_JUMP8: 103,
  THM_ALU_ABS_G0_NC: 132,
  THM_ALU_ABS_G1_NC: 133,
  THM_ALU_ABS_G2_NC: 134,
  THM_ALU_ABS_G3: 135,
} as const;

/** Sizes of the file header and of an entry in each table. */
export const ELF_SIZE = { header: 52, segment: 32, section: 40, symbol: 16, relocation: 8 } as const;

/** The addend is in the section's bytes. */
export interface ElfRelocation {
  readonly offset: number;
  readonly type: number;
  /** An index into `symbols`. */
  readonly symbol: number;
}

export interface ElfSection {
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  /** Where it runs. */
  readonly address: number;
  /** Where it is stored: in flash, for what the start-up code copies to RAM. */
  readonly loadAddress: number;
  readonly size: number;
  readonly align: number;
  readonly entrySize: number;
  readonly link: number;
  readonly info: number;
  /** Empty for `SHT.NOBITS`. */
  readonly bytes: Uint8Array;
  readonly relocations: readonly ElfRelocation[];
}

export interface ElfSymbol {
  readonly name: string;
  /** Bit 0 is set for a Thumb function. A common symbol has its alignment here. */
  readonly value: number;
  readonly size: number;
  readonly type: number;
  readonly binding: number;
  readonly visibility: number;
  /** An index into `sections`, or one of `SHN`. */
  readonly section: number;
}

/** Entry 0 of `sections` and of `symbols` is the null entry. */
export interface Elf {
  readonly type: number;
  readonly entry: number;
  readonly sections: readonly ElfSection[];
  readonly symbols: readonly ElfSymbol[];
}

export const NULL_SECTION: ElfSection = {
  name: '',
  type: SHT.NULL,
  flags: 0,
  address: 0,
  loadAddress: 0,
  size: 0,
  align: 0,
  entrySize: 0,
  link: 0,
  info: 0,
  bytes: new Uint8Array(),
  relocations: [],
};

export const NULL_SYMBOL: ElfSymbol = {
  name: '',
  value: 0,
  size: 0,
  type: STT.NOTYPE,
  binding: STB.LOCAL,
  visibility: STV.DEFAULT,
  section: SHN.UNDEF,
};

/** `$t` marks where Thumb code starts, and `$d` where data does. They name nothing. */
export function isMappingSymbol(name: string): boolean {
  return /^\$[atd](\.|$)/.test(name);
}

/** Where the symbol is, without the Thumb bit. */
export function symbolAddress({ type, value }: ElfSymbol): number {
  return type === STT.FUNC ? value - (value & 1) : value;
}
