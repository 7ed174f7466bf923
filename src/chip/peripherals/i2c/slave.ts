// The I2C as slave. It stretches the clock while it has nothing to send, or, if asked to, no room for a byte.

import { Abort, Command, Event } from './mailbox.ts';
import { type I2cParts, tenBitPrefix } from './master.ts';
import { Side } from './wires.ts';

const ACKNOWLEDGE_CLOCK = 9;

enum Stage {
  /** Deaf until the next start. */
  Idle,
  Address,
  LowAddress,
  Receiving,
  Sending,
}

/** IC_ENABLE_STATUS. */
enum Interrupted {
  WhileBusy = 2,
  DataLost = 4,
}

export interface I2cSlave {
  readonly active: boolean;
  /** It has answered to its own address since the last stop. */
  readonly addressed: boolean;
  /** What disabling the block cut short, as the bits of IC_ENABLE_STATUS. */
  readonly interrupted: number;
  hearStart(): void;
  hearStop(): void;
  hearClock(high: boolean): void;
  /** Goes on, if it was waiting for software. */
  resume(): void;
  /** Leaves any transfer at once. */
  disable(): void;
}

export function createSlave({ arena, clock, settings, wires, mailbox }: I2cParts): I2cSlave {
  const { tx, rx } = mailbox;
  const { scl, sda } = wires;
  // `clocks` counts the rises of SCL in this byte. `following` is the stage that comes after its acknowledge.
  // prettier-ignore
  const state = arena.struct({
    stage: 'i32', following: 'i32', clocks: 'i32', shift: 'i32', pullData: 'bool', stretching: 'bool',
    addressed: 'bool', firstByte: 'bool', interrupted: 'i32',
  });
  const dataChange = clock.event(() => sda.pull(Side.Slave, state.pullData));
  const stretchEnd = clock.event(() => scl.pull(Side.Slave, false));

  /** The spike filter has already used up part of the hold time. */
  function output(high: boolean): number {
    const delay = Math.max(1, settings.holdCycles - settings.spike.value);
    state.pullData = !high;
    dataChange.after(delay);
    return delay;
  }

  function stretch(): void {
    state.stretching = true;
    scl.pull(Side.Slave, true);
  }

  function outputAndGoOn(high: boolean): void {
    const delay = output(high);
    if (state.stretching) stretchEnd.after(delay + settings.setup.value);
    state.stretching = false;
  }

  function claim(stage: Stage): Stage {
    state.addressed = state.firstByte = true;
    if (stage === Stage.Sending && !tx.empty) mailbox.abort(Abort.StaleSlaveData);
    return stage;
  }

  function stageAfterAddress(byte: number): Stage {
    const own = settings.ownAddress.value;
    if (state.stage === Stage.LowAddress) return byte === (own & 0xff) ? claim(Stage.Receiving) : Stage.Idle;
    const { addressed } = state;
    const read = (byte & 1) === 1;
    state.addressed = false;
    if (byte === 0) {
      if (!settings.answerGeneralCall.value) return Stage.Idle;
      mailbox.raise(Event.GEN_CALL);
      state.firstByte = true;
      return Stage.Receiving;
    }
    if (!settings.tenBitSlave.on)
      return byte >> 1 === (own & 0x7f) ? claim(read ? Stage.Sending : Stage.Receiving) : Stage.Idle;
    if ((byte & ~1) !== tenBitPrefix(own)) return Stage.Idle;
    return !read ? Stage.LowAddress : addressed ? claim(Stage.Sending) : Stage.Idle;
  }

  function byteReceived(): void {
    const byte = state.shift & 0xff;
    if (state.stage !== Stage.Receiving) state.following = stageAfterAddress(byte);
    else if (settings.refuseData.value) state.following = Stage.Idle;
    else if (rx.full && settings.holdWhenFull.on) return stretch();
    else {
      mailbox.store(byte, state.firstByte);
      state.firstByte = false;
    }
    outputAndGoOn(state.following === Stage.Idle);
  }

  function sendByte(): void {
    if (tx.peek() & Command.Read) mailbox.abort(Abort.SlaveToldToRead);
    if (tx.empty) {
      if (state.stretching) return;
      mailbox.raise(Event.RD_REQ);
      output(true);
      return stretch();
    }
    state.shift = tx.pop();
    outputAndGoOn((state.shift & 0x80) !== 0);
  }

  function rise(): void {
    state.clocks++;
    if (state.stage !== Stage.Sending) state.shift = (state.shift << 1) | Number(sda.high);
    else if (state.clocks < ACKNOWLEDGE_CLOCK) {
      if (state.pullData || sda.high) return;
      state.stage = Stage.Idle;
      mailbox.abort(Abort.SlaveLostBus | Abort.ArbitrationLost);
    } else if (sda.high) {
      state.following = Stage.Idle;
      mailbox.raise(Event.RX_DONE);
      if (!tx.empty) mailbox.abort(Abort.StaleSlaveData);
    }
  }

  function fall(): void {
    if (state.clocks === ACKNOWLEDGE_CLOCK) {
      state.clocks = 0;
      state.stage = state.following;
      if (state.stage === Stage.Sending) sendByte();
      else output(true);
    } else if (state.stage === Stage.Sending)
      output(state.clocks === 8 || (state.shift & (0x80 >> state.clocks)) !== 0);
    else if (state.clocks === 8) byteReceived();
  }

  function letGo(): void {
    state.stage = Stage.Idle;
    state.clocks = 0;
    state.stretching = state.pullData = false;
    dataChange.cancel();
    stretchEnd.cancel();
    sda.pull(Side.Slave, false);
    scl.pull(Side.Slave, false);
  }

  return {
    get active() {
      return state.stage !== Stage.Idle;
    },
    get addressed() {
      return state.addressed;
    },
    get interrupted() {
      return state.interrupted;
    },
    hearStart() {
      if (!settings.enable.on || settings.slaveOff.on) return;
      if (state.addressed) mailbox.raise(Event.RESTART_DET);
      letGo();
      state.stage = Stage.Address;
    },
    hearStop() {
      state.addressed = false;
      letGo();
    },
    hearClock(high) {
      if (state.stage !== Stage.Idle) (high ? rise : fall)();
    },
    resume() {
      if (state.stretching) (state.stage === Stage.Sending ? sendByte : byteReceived)();
    },
    disable() {
      const lost = state.stage === Stage.Receiving ? Interrupted.DataLost : 0;
      state.interrupted = state.stage === Stage.Idle ? 0 : Interrupted.WhileBusy | lost;
      state.addressed = false;
      letGo();
    },
  };
}
