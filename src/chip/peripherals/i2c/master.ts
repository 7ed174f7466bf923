// The I2C as master: turns the commands in the transmit FIFO into addresses, bytes and acknowledges.
// When the FIFO runs dry before a command with STOP, it holds SCL low and waits for the next.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Abort, Command, type Mailbox } from './mailbox.ts';
import type { I2cSettings } from './settings.ts';
import { Signaller } from './signaller.ts';
import type { Wires } from './wires.ts';

const START_BYTE = 0x01;

enum Stage {
  Idle,
  Starting,
  Stopping,
  Reading,
  /** A byte has been read, and waits for room in the receive FIFO. */
  Storing,
  /** Whether to acknowledge a byte depends on the next command. */
  Deciding,
  Acknowledging,
  Refusing,
  AwaitCommand,
  // The rest send a byte.
  StartByte,
  GeneralCall,
  Address,
  HighAddress,
  LowAddress,
  Writing,
}

const REFUSALS: Partial<Record<Stage, Abort>> = {
  [Stage.GeneralCall]: Abort.GeneralCallRefused,
  [Stage.Address]: Abort.AddressRefused,
  [Stage.HighAddress]: Abort.HighAddressRefused,
  [Stage.LowAddress]: Abort.LowAddressRefused,
  [Stage.Writing]: Abort.DataRefused,
};

/** What the two halves of the block are built from. */
export interface I2cParts {
  readonly arena: Arena;
  readonly clock: Clock;
  readonly settings: I2cSettings;
  readonly wires: Wires;
  readonly mailbox: Mailbox;
}

export interface I2cMaster {
  readonly signaller: Signaller;
  readonly active: boolean;
  /** The last command taken from the FIFO is not yet finished. */
  readonly working: boolean;
  /** Goes on, if it was waiting for software. */
  resume(): void;
  reset(): void;
}

/** The first byte of a 10-bit address, for a write. */
export function tenBitPrefix(address: number): number {
  return 0xf0 | ((address >> 7) & 6);
}

/** `changed` hears when it has acted by itself. */
export function createMaster({ arena, clock, settings, wires, mailbox }: I2cParts, changed: () => void): I2cMaster {
  const { tx, rx } = mailbox;
  // `tenBitsSent`: the slave knows its whole address, so after a restart the first byte is enough for a read.
  // prettier-ignore
  const state = arena.struct({
    stage: 'i32', command: 'i32', working: 'bool', shift: 'i32', bitsDone: 'i32',
    firstByte: 'bool', startByteSent: 'bool', tenBitsSent: 'bool',
  });
  const signaller = new Signaller(arena, clock, settings, wires, {
    done(high) {
      advance(high);
      changed();
    },
    lost() {
      state.zero();
      mailbox.abort(Abort.ArbitrationLost);
      changed();
    },
  });

  const reading = (): boolean => (state.command & Command.Read) !== 0;
  const hasCommand = (): boolean => !tx.empty && !settings.blocked.on;

  /** Takes the next command, and says whether it needs the address sent again. */
  function take(): boolean {
    const previous = state.command;
    state.command = tx.pop();
    state.working = true;
    return (state.command & Command.Restart) !== 0 || ((state.command ^ previous) & Command.Read) !== 0;
  }

  function objection(): Abort | 0 {
    if (settings.sendsGeneralCall) return reading() ? Abort.GeneralCallRead : 0;
    if (settings.mayRestart.on) return 0;
    if (settings.sendsStartByte) return Abort.StartByteWithoutRestart;
    return settings.tenBitMaster.on && reading() ? Abort.TenBitReadWithoutRestart : 0;
  }

  function start(): void {
    const cause = objection();
    state.startByteSent = state.tenBitsSent = false;
    state.stage = Stage.Starting;
    if (!cause) return signaller.start();
    state.zero();
    mailbox.abort(cause);
  }

  function restart(): void {
    if (!settings.mayRestart.on) return stop();
    const cause = objection();
    if (cause) return fail(cause);
    state.stage = Stage.Starting;
    signaller.restart();
  }

  function stop(): void {
    state.stage = Stage.Stopping;
    signaller.stop();
  }

  function fail(cause: Abort): void {
    state.working = false;
    mailbox.abort(cause);
    stop();
  }

  function beginByte(stage: Stage, byte: number): void {
    state.stage = stage;
    state.shift = byte & 0xff;
    state.bitsDone = 0;
    nextBit();
  }

  function nextBit(): void {
    if (state.stage === Stage.Reading || state.bitsDone === 8) signaller.receive();
    else signaller.send((state.shift & (0x80 >> state.bitsDone)) !== 0);
  }

  function sendAddress(): void {
    const address = settings.target.value;
    state.firstByte = true;
    if (settings.sendsStartByte && !state.startByteSent) beginByte(Stage.StartByte, START_BYTE);
    else if (settings.sendsGeneralCall) beginByte(Stage.GeneralCall, 0);
    else if (!settings.tenBitMaster.on) beginByte(Stage.Address, (address << 1) | Number(reading()));
    else beginByte(Stage.HighAddress, tenBitPrefix(address) | Number(reading() && state.tenBitsSent));
  }

  function transferData(): void {
    if (reading()) beginByte(Stage.Reading, 0);
    else beginByte(Stage.Writing, state.command);
  }

  function byteSent(acknowledged: boolean): void {
    const stage: Stage = state.stage;
    if (stage === Stage.StartByte) {
      state.startByteSent = true;
      return acknowledged ? fail(Abort.StartByteAnswered) : restart();
    }
    if (!acknowledged) return fail(REFUSALS[stage]!);
    if (stage === Stage.HighAddress && !(state.shift & 1)) return beginByte(Stage.LowAddress, settings.target.value);
    if (stage === Stage.LowAddress) state.tenBitsSent = true;
    if (stage === Stage.LowAddress && reading()) return restart();
    if (stage !== Stage.Writing) return transferData();
    state.working = false;
    state.stage = Stage.AwaitCommand;
    resume();
  }

  function answer(acknowledge: boolean): void {
    state.stage = acknowledge ? Stage.Acknowledging : Stage.Refusing;
    signaller.send(!acknowledge);
  }

  function advance(high: boolean): void {
    switch (state.stage) {
      case Stage.Starting:
        return sendAddress();
      case Stage.Stopping:
        if (state.working) return start();
        state.stage = Stage.Idle;
        return resume();
      case Stage.Acknowledging:
        return transferData();
      case Stage.Refusing:
        return state.working ? restart() : stop();
      case Stage.Reading:
        state.shift = (state.shift << 1) | Number(high);
        if (++state.bitsDone < 8) return nextBit();
        if (!settings.enable.on) state.command |= Command.Stop;
        state.stage = Stage.Storing;
        return resume();
      default:
        return ++state.bitsDone <= 8 ? nextBit() : byteSent(!high);
    }
  }

  function resume(): void {
    const aborting = settings.abort.on;
    const ending = aborting || (state.command & Command.Stop) !== 0;
    if (signaller.awaitingBus && (aborting || !settings.enable.on)) reset();
    if (state.stage === Stage.Storing && (aborting || !(rx.full && settings.holdWhenFull.on))) {
      if (settings.enable.on) mailbox.store(state.shift, state.firstByte);
      state.firstByte = state.working = false;
      state.stage = Stage.Deciding;
    }

    if (state.stage === Stage.Deciding) {
      if (ending) answer(false);
      else if (hasCommand()) answer(!take());
    } else if (state.stage === Stage.AwaitCommand) {
      if (ending) stop();
      else if (hasCommand()) (take() ? restart : transferData)();
    } else if (state.stage === Stage.Idle && aborting) {
      settings.abort.on = false;
      mailbox.abort(Abort.User);
    } else if (state.stage === Stage.Idle && settings.master.on && hasCommand()) {
      take();
      start();
    }
  }

  function reset(): void {
    state.zero();
    signaller.abandon();
  }

  return {
    signaller,
    resume,
    reset,
    get active() {
      return state.stage !== Stage.Idle;
    },
    get working() {
      return state.working;
    },
  };
}
