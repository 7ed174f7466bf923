import type { Machine } from '../../../board/machine.ts';
import { MICROSECOND, SECOND } from '../../../sim/time.ts';
import { Master } from '../../bus-types.ts';

const RETURN_ADDRESS = 0x20041000;
const STACK_TOP = 0x20040000;
const BKPT = 0xbe00;

/** Calls into a machine's boot ROM on core 0, through the published header and tables only. */
export function romCaller(machine: Machine) {
  const [core] = machine.cores;

  /** Gives r0 to r3 afterwards, unsigned. */
  function call(address: number, ...args: number[]) {
    machine.chip.bus.write(RETURN_ADDRESS, 2, BKPT, Master.PokeCore0);
    core.startAt(address, STACK_TOP);
    core.registers.set(args);
    core.registers[14] = RETURN_ADDRESS + 1;
    const deadline = machine.now + 2 * SECOND;
    for (let step = MICROSECOND; core.status === 'running' && machine.now < deadline; step *= 2) machine.runFor(step);
    if (core.registers[15] !== RETURN_ADDRESS) throw new Error(`The ROM did not return: the core is ${core.status}.`);
    return [...core.registers.subarray(0, 4)].map((value) => value >>> 0);
  }

  const lookUp = (table: number, code: string) =>
    call(machine.peek(0x18, 2), machine.peek(table, 2), code.charCodeAt(0) | (code.charCodeAt(1) << 8))[0];
  const findFunction = (code: string) => lookUp(0x14, code);

  return {
    call,
    findFunction,
    findData: (code: string) => lookUp(0x16, code),
    callFunction: (code: string, ...args: number[]) => call(findFunction(code), ...args)[0],
  };
}
