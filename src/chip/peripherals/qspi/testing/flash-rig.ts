import { handOver } from '../../../rom/handover.ts';
import { createRig } from '../../../testing/rig.ts';

export const BYTE_FRAMES = 7 << 16;

/** A rig whose flash is mapped by plain reads, and starts with the bytes 0, 1, 2... 255. */
export function createFlashRig() {
  const rig = createRig();
  const { memory } = rig.machine.flash;
  memory.bytes.set(Array.from({ length: 256 }, (_, n) => n));
  handOver(rig.machine.chip.bus);

  function setUpSsi(registers: Record<string, number>) {
    rig.write('SSI.SSIENR', 0);
    for (const [name, value] of Object.entries(registers)) rig.write(`SSI.${name}`, value);
    rig.write('SSI.SSIENR', 1);
  }

  function transfer(...frames: number[]) {
    for (const frame of frames) rig.write('SSI.DR0', frame);
    rig.run(20e3);
    return Array.from({ length: rig.read('SSI.RXFLR') }, () => rig.read('SSI.DR0'));
  }

  return {
    ...rig,
    bytes: memory.bytes,
    setUpSsi,
    transfer,
    /** Sends one command of up to 16 bytes, and gives the `answerLength` bytes that follow it. */
    command(bytes: number[], answerLength = 0) {
      setUpSsi({ CTRLR0: BYTE_FRAMES });
      return transfer(...bytes, ...Array(answerLength).fill(0)).slice(bytes.length);
    },
    load: (address: number, size: 1 | 2 | 4 = 4) => rig.machine.chip.bus.read(address, size, 2),
    store: (address: number, value: number, size: 1 | 2 | 4 = 4) => rig.machine.chip.bus.write(address, size, value, 2),
  };
}
