import type { Device } from '../../../sim/device.ts';
import type { Field, Register } from '../../../sim/register.ts';

const STANDARD_SPEED = 1;

/** The I2C's control registers, by meaning. Times are in cycles of clk_sys. */
export class I2cSettings {
  readonly enable: Field;
  readonly abort: Field;
  readonly blocked: Field;
  readonly master: Field;
  readonly speed: Field;
  readonly tenBitSlave: Field;
  readonly tenBitMaster: Field;
  readonly mayRestart: Field;
  readonly slaveOff: Field;
  readonly stopOnlyIfAddressed: Field;
  readonly emptyWhenSent: Field;
  readonly holdWhenFull: Field;
  readonly target: Field;
  readonly ownAddress: Register;
  readonly answerGeneralCall: Register;
  readonly refuseData: Register;
  readonly spike: Register;
  readonly setup: Register;
  private readonly special: Field;
  private readonly startByte: Field;
  private readonly hold: Field;
  private readonly highCounts: Register[];
  private readonly lowCounts: Register[];

  constructor(device: Device) {
    const control = (name: string): Field => device.field('IC_CON', name);
    this.enable = device.field('IC_ENABLE', 'ENABLE');
    this.abort = device.field('IC_ENABLE', 'ABORT');
    this.blocked = device.field('IC_ENABLE', 'TX_CMD_BLOCK');
    this.master = control('MASTER_MODE');
    this.speed = control('SPEED');
    this.tenBitSlave = control('IC_10BITADDR_SLAVE');
    this.tenBitMaster = control('IC_10BITADDR_MASTER');
    this.mayRestart = control('IC_RESTART_EN');
    this.slaveOff = control('IC_SLAVE_DISABLE');
    this.stopOnlyIfAddressed = control('STOP_DET_IFADDRESSED');
    this.emptyWhenSent = control('TX_EMPTY_CTRL');
    this.holdWhenFull = control('RX_FIFO_FULL_HLD_CTRL');
    this.target = device.field('IC_TAR', 'IC_TAR');
    this.special = device.field('IC_TAR', 'SPECIAL');
    this.startByte = device.field('IC_TAR', 'GC_OR_START');
    this.ownAddress = device.register('IC_SAR');
    this.answerGeneralCall = device.register('IC_ACK_GENERAL_CALL');
    this.refuseData = device.register('IC_SLV_DATA_NACK_ONLY');
    this.spike = device.register('IC_FS_SPKLEN');
    this.setup = device.register('IC_SDA_SETUP');
    this.hold = device.field('IC_SDA_HOLD', 'IC_SDA_TX_HOLD');
    this.highCounts = ['IC_SS_SCL_HCNT', 'IC_FS_SCL_HCNT'].map((name) => device.register(name));
    this.lowCounts = ['IC_SS_SCL_LCNT', 'IC_FS_SCL_LCNT'].map((name) => device.register(name));
  }

  get sendsGeneralCall(): boolean {
    return this.special.on && !this.startByte.on;
  }

  get sendsStartByte(): boolean {
    return this.special.on && this.startByte.on;
  }

  /** Counted from when the spike filter passes the rise, so the wire is high for SPKLEN more. */
  get highCycles(): number {
    return this.highCounts[this.speed.value === STANDARD_SPEED ? 0 : 1].value + 7;
  }

  get lowCycles(): number {
    return this.lowCounts[this.speed.value === STANDARD_SPEED ? 0 : 1].value + 1;
  }

  /** From the fall of SCL to the change of SDA. */
  get holdCycles(): number {
    return Math.max(1, this.hold.value);
  }
}
