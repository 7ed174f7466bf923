// The W25Q16JV's instruction set: how each command lies on the wires.

export enum Opcode {
  WriteStatus1 = 0x01,
  PageProgram = 0x02,
  Read = 0x03,
  WriteDisable = 0x04,
  ReadStatus1 = 0x05,
  WriteEnable = 0x06,
  FastRead = 0x0b,
  WriteStatus3 = 0x11,
  ReadStatus3 = 0x15,
  SectorErase = 0x20,
  WriteStatus2 = 0x31,
  QuadPageProgram = 0x32,
  ReadStatus2 = 0x35,
  DualOutputRead = 0x3b,
  UniqueId = 0x4b,
  VolatileWriteEnable = 0x50,
  HalfBlockErase = 0x52,
  ChipEraseAlias = 0x60,
  EnableReset = 0x66,
  QuadOutputRead = 0x6b,
  DeviceId = 0x90,
  Reset = 0x99,
  JedecId = 0x9f,
  WakeUp = 0xab,
  PowerDown = 0xb9,
  DualIoRead = 0xbb,
  ChipErase = 0xc7,
  BlockErase = 0xd8,
  QuadIoRead = 0xeb,
}

/** The parts that follow the opcode, in order. Widths are counts of data lines. */
export interface Command {
  /** 0 for a command with no address. */
  readonly addressWidth: number;
  /** Eight bits after the address say whether the next read will come without an opcode. */
  readonly hasMode: boolean;
  readonly dummyClocks: number;
  readonly data: 'none' | 'in' | 'out' | 'memory';
  readonly dataWidth: number;
}

function command(data: Command['data'], addressWidth = 0, dummyClocks = 0, dataWidth = 1): Command {
  return { addressWidth, hasMode: addressWidth > 1, dummyClocks, data, dataWidth };
}

export const COMMANDS: Readonly<Record<number, Command | undefined>> = {
  [Opcode.Read]: command('memory', 1),
  [Opcode.FastRead]: command('memory', 1, 8),
  [Opcode.DualOutputRead]: command('memory', 1, 8, 2),
  [Opcode.QuadOutputRead]: command('memory', 1, 8, 4),
  [Opcode.DualIoRead]: command('memory', 2, 0, 2),
  [Opcode.QuadIoRead]: command('memory', 4, 4, 4),
  [Opcode.PageProgram]: command('in', 1),
  [Opcode.QuadPageProgram]: command('in', 1, 0, 4),
  [Opcode.SectorErase]: command('none', 1),
  [Opcode.HalfBlockErase]: command('none', 1),
  [Opcode.BlockErase]: command('none', 1),
  [Opcode.ChipErase]: command('none'),
  [Opcode.ChipEraseAlias]: command('none'),
  [Opcode.WriteEnable]: command('none'),
  [Opcode.VolatileWriteEnable]: command('none'),
  [Opcode.WriteDisable]: command('none'),
  [Opcode.ReadStatus1]: command('out'),
  [Opcode.ReadStatus2]: command('out'),
  [Opcode.ReadStatus3]: command('out'),
  [Opcode.WriteStatus1]: command('in'),
  [Opcode.WriteStatus2]: command('in'),
  [Opcode.WriteStatus3]: command('in'),
  [Opcode.JedecId]: command('out'),
  [Opcode.DeviceId]: command('out', 1),
  [Opcode.UniqueId]: command('out', 0, 32),
  [Opcode.WakeUp]: command('out', 0, 24),
  [Opcode.PowerDown]: command('none'),
  [Opcode.EnableReset]: command('none'),
  [Opcode.Reset]: command('none'),
};

const UNMODELLED: Readonly<Record<string, readonly number[]>> = {
  'the SFDP table': [0x5a],
  'the security registers': [0x42, 0x44, 0x48],
  'individual block locks': [0x36, 0x39, 0x3d, 0x7e, 0x98],
  'suspend and resume': [0x75, 0x7a],
  'wrapped bursts': [0x77],
  'dual and quad ID reads': [0x92, 0x94],
};

/** The feature behind an opcode that the real chip has and this one lacks. */
export function unmodelledFeature(opcode: number): string | undefined {
  return Object.keys(UNMODELLED).find((feature) => UNMODELLED[feature].includes(opcode));
}

/** Bits 5 and 4 of the mode byte decide. */
export function staysContinuous(mode: number): boolean {
  return (mode & 0x30) === 0x20;
}
