// The SPI as slave: it follows the edges on its clock and select pins.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { CONTROL_BITS, Format, type FrameListener, type SpiLink, type SpiRole } from './link.ts';

export function createSlave(arena: Arena, clock: Clock, link: SpiLink, listener: FrameListener): SpiRole {
  const { tx, sck, select, dataOut, dataIn } = link;
  // `spent`: a frame has ended in a format where only a rise of the select line allows another.
  const state = arena.struct({ inFrame: 'bool', spent: 'bool', out: 'i32', in: 'i32', bitsDone: 'i32' });

  const listening = (): boolean => link.enabled && link.isSlave && clock.hz > 0;

  /** On the RP2040 a slave drives its output even while it is not selected. */
  function output(high: boolean): void {
    if (link.slaveMuted) dataOut.release();
    else dataOut.drive(high);
  }

  function take(): void {
    state.out = tx.pop() & link.dataMask;
    listener.taken();
  }

  function begin(): void {
    state.zero();
    state.inFrame = true;
    if (link.format !== Format.Microwire) take();
  }

  function shift(): void {
    if (!state.inFrame && !state.spent && link.format !== Format.Ti) begin();
    if (!state.inFrame) return;
    if (link.format === Format.Microwire && state.bitsDone === CONTROL_BITS + 1) take();
    output(((state.out >> (link.frameBits - 1 - state.bitsDone)) & 1) === 1);
  }

  function sample(): void {
    if (!state.inFrame) return;
    state.in = (state.in << 1) | Number(dataIn.high);
    state.bitsDone++;
    if (state.bitsDone === (link.format === Format.Microwire ? CONTROL_BITS : link.dataBits))
      listener.received(state.in);
    if (state.bitsDone < link.frameBits) return;
    state.inFrame = false;
    state.spent = link.pulsesSelect;
  }

  sck.onEdge((high) => {
    const pulsed = link.format === Format.Ti;
    if (!listening() || (select.high && !pulsed)) return;
    if (high === link.shiftLevel) return shift();
    sample();
    if (pulsed && select.high) begin();
  });
  select.onEdge((high) => {
    if (!listening() || link.format === Format.Ti) return;
    state.zero();
    if (!high && !link.shiftsFirst) shift();
  });

  return {
    get busy() {
      return state.inFrame;
    },
    rest() {
      state.zero();
      if (!link.isSlave) return;
      sck.release();
      select.release();
      output(false);
    },
  };
}
