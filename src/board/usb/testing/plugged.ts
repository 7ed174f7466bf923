import { collectProblems } from '../../../debug/problems.ts';
import { UsbAnalyser } from '../../../debug/usb/analyser.ts';
import { describeEntry } from '../../../debug/usb/words.ts';
import { readFirmware } from '../../../formats/firmware.ts';
import { findRegister } from '../../../registers/lookup.ts';
import { peekRegister, pokeRegister } from '../../../debug/register-access.ts';
import { Services } from '../../../shell/usb/services.ts';
import { complete, type Task } from '../../../shell/usb/task.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import { createMachine, type MachineOptions } from '../../machine.ts';

/** A board on the host's cable, some time after power-on. */
export function plugged(file: Uint8Array | null, milliseconds = 250, options?: MachineOptions) {
  const machine = createMachine(options);
  const [problems, analyser, services] = [collectProblems(machine), new UsbAnalyser(machine), new Services(machine)];
  const heard: number[] = [];
  machine.onSerial((byte) => heard.push(byte));
  if (file) machine.load(readFirmware(file, 'program'));
  const run = (time: number) => machine.runFor(time * MILLISECOND);
  const finish = <Result>(task: Task<Result>) => complete(task, (time) => machine.runFor(time));
  run(milliseconds);
  return {
    ...{ machine, usb: machine.usb, analyser, services, heard, run, finish },
    output: () => Buffer.from(heard).toString(),
    problems: () => problems.list.map(({ id, message }) => `${id}: ${message}`),
    words: () => analyser.entries.map((entry) => describeEntry(entry).summary),
    type: (text: string) => machine.apply({ kind: 'serial', bytes: [...Buffer.from(text)] }),
    peek: (name: string) => peekRegister(machine, findRegister(name)),
    poke: (name: string, value: number) => pokeRegister(machine, findRegister(name), value),
    request: (type: number, request: number, value = 0, index = 0, length = 0) =>
      finish(services.ask({ kind: 'request', setup: { type, request, value, index, length }, bytes: [] })),
    transfer: (endpoint: number, what: number | number[]) => finish(services.ask({ kind: 'transfer', endpoint, what })),
  };
}
