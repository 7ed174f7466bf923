import type { Device } from '../../../sim/device.ts';
import type { Field } from '../../../sim/register.ts';
import type { ReadFormat } from './types.ts';

/** CTRLR0.TMOD. */
export enum TransferMode {
  Both,
  SendOnly,
  ReceiveOnly,
  /** Sends until the FIFO is empty, then receives. */
  EepromRead,
}

const FIELDS = {
  SSIENR: ['SSI_EN'],
  SER: ['SER'],
  BAUDR: ['SCKDV'],
  CTRLR0: ['FRF', 'SCPH', 'SCPOL', 'TMOD', 'SRL', 'DFS_32', 'SPI_FRF', 'SSTE'],
  CTRLR1: ['NDF'],
  SPI_CTRLR0: ['TRANS_TYPE', 'ADDR_L', 'INST_L', 'WAIT_CYCLES', 'SPI_DDR_EN', 'INST_DDR_EN', 'XIP_CMD'],
} as const;

type FieldName = (typeof FIELDS)[keyof typeof FIELDS][number];

const INSTRUCTION_BITS = [0, 4, 8, 16];

/** What the SSI's control registers mean. Widths are counts of data lines. */
export class SsiSettings {
  private readonly fields: Record<FieldName, Field>;

  constructor(device: Device) {
    const entries = Object.entries(FIELDS).flatMap(([register, names]) =>
      names.map((name) => [name, device.field(register, name)]),
    );
    this.fields = Object.fromEntries(entries);
  }

  get enabled(): boolean {
    return this.fields.SSI_EN.on;
  }

  /** The divider's lowest bit is ignored, and 0 stops the clock. */
  get divider(): number {
    return this.fields.SCKDV.value & ~1;
  }

  get canTransfer(): boolean {
    return this.enabled && this.fields.SER.on && this.divider > 0;
  }

  get mode(): TransferMode {
    return this.fields.TMOD.value;
  }

  get reads(): boolean {
    return this.mode >= TransferMode.ReceiveOnly;
  }

  get loopback(): boolean {
    return this.fields.SRL.on;
  }

  get clockIdlesHigh(): boolean {
    return this.fields.SCPOL.on;
  }

  get togglesSelect(): boolean {
    return this.fields.SSTE.on && !this.fields.SCPH.on && this.width === 1;
  }

  get frameBits(): number {
    return this.fields.DFS_32.value + 1;
  }

  get framesToRead(): number {
    return this.fields.NDF.value + 1;
  }

  get width(): number {
    return 1 << Math.min(this.fields.SPI_FRF.value, 2);
  }

  get instructionBits(): number {
    return INSTRUCTION_BITS[this.fields.INST_L.value];
  }

  get instructionWidth(): number {
    return this.fields.TRANS_TYPE.value >= 2 ? this.width : 1;
  }

  get addressBits(): number {
    return 4 * this.fields.ADDR_L.value;
  }

  get addressWidth(): number {
    return this.fields.TRANS_TYPE.value >= 1 ? this.width : 1;
  }

  /** Only dual and quad reads wait. */
  get waitClocks(): number {
    return this.reads && this.width > 1 ? this.fields.WAIT_CYCLES.value : 0;
  }

  /** The FIFO entries that make up the instruction and the address of a dual or quad transfer. */
  get headerWords(): number {
    return this.width === 1 ? 0 : Math.sign(this.instructionBits) + Math.ceil(this.addressBits / 32);
  }

  get headerClocks(): number {
    return this.instructionBits / this.instructionWidth + this.addressBits / this.addressWidth + this.waitClocks;
  }

  get unmodelledFeature(): string | null {
    if (this.fields.FRF.on) return 'the TI or Microwire frame format';
    return this.fields.SPI_DDR_EN.on || this.fields.INST_DDR_EN.on ? 'double data rate' : null;
  }

  readFormat(): ReadFormat | null {
    if (!this.enabled || this.divider === 0 || !this.reads || this.frameBits !== 32) return null;
    const { instructionBits, instructionWidth, addressBits, addressWidth, waitClocks } = this;
    // With no instruction to send, XIP_CMD follows the address as the mode bits.
    const command = this.fields.XIP_CMD.value;
    const [instruction, mode] = instructionBits === 0 ? [null, command] : [command, 0];
    const dataWidth = this.width;
    return { instruction, instructionBits, instructionWidth, addressBits, addressWidth, mode, waitClocks, dataWidth };
  }
}
