// The host's driver for a CDC ACM serial port, which it opens at once and joins to the serial console.
import { classCommand, ClassRequest } from '../../../formats/usb/requests.ts';
import type { Fifo } from '../../../sim/fifo.ts';
import type { ClassDriver, Kernel } from '../driver/kernel.ts';
import { findCdc } from './cdc.ts';

const ACM = 2;
/** 115200 baud, one stop bit, no parity, eight bits. */
const LINE_CODING = [0x00, 0xc2, 0x01, 0x00, 0, 0, 8];
const DTR_AND_RTS = 3;
const LONGEST_WRITE = 256;

export interface SerialDriver extends ClassDriver {
  readonly bound: boolean;
  /** Call it when there may be more to send. */
  sendTyped(): void;
}

export function createSerialDriver(kernel: Kernel, typed: Fifo, received: (byte: number) => void): SerialDriver {
  const { arena, control, schedule } = kernel;
  const state = arena.struct({ bound: 'bool', ready: 'bool', writing: 'bool' });
  const read = kernel.reader('serial in', (data) => data.forEach((byte) => received(byte)));
  const readNotices = kernel.reader('serial notices', () => {});
  const output = kernel.sturdyPipe('serial out', LONGEST_WRITE, () => {
    state.writing = false;
    sendTyped();
  });
  const setCoding = control.requester(undefined, LINE_CODING);
  const setLines = control.requester(() => {
    state.ready = true;
    sendTyped();
  });

  function sendTyped(): void {
    if (!state.ready || state.writing || typed.empty) return;
    const length = Math.min(typed.length, LONGEST_WRITE);
    for (let n = 0; n < length; n++) output.buffer[n] = typed.pop();
    state.writing = true;
    schedule.submit(output, { length });
  }

  return {
    get bound() {
      return state.bound;
    },
    sendTyped,
    bind(offered, all) {
      const found = !state.bound && findCdc(ACM, offered, all);
      if (!found) return false;
      kernel.log.add(`cdc_acm 1-1:1.${offered.number}: ttyACM0 is a serial port`);
      setCoding(classCommand(ClassRequest.SET_LINE_CODING, offered.number, 0, LINE_CODING.length));
      setLines(classCommand(ClassRequest.SET_CONTROL_LINE_STATE, offered.number, DTR_AND_RTS));
      output.open(found.output);
      read(found.input);
      readNotices(found.notices);
      return (state.bound = true);
    },
    unbind: () => state.zero(),
  };
}
