import { Master, SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../chip/bus-types.ts';
import type { QspiFlash } from '../chip/peripherals/qspi/types.ts';
import { handOver } from '../chip/rom/handover.ts';
import type { Rp2040 } from '../chip/rp2040.ts';
import { type Firmware, isRamImage } from '../formats/firmware.ts';
import { alignUp, contains, FLASH, SRAM } from '../formats/memory-layout.ts';
import { readProgramInfo } from '../formats/program-info.ts';

const SECTOR = 4096;
const ERASED = 0xff;
const SCRATCH_BANKS = 0x20040000;

/** As a real loader does, this erases only the sectors that it writes, so a program's own data in flash survives. */
export function loadFirmware(firmware: Firmware, chip: Rp2040, { memory }: QspiFlash): void {
  const inFlash = firmware.segments.filter(({ address }) => contains(FLASH, address));
  const sectors = inFlash.map(({ address, bytes }) => {
    const offset = address - XIP_BASE;
    return [offset - (offset % SECTOR), alignUp(offset + bytes.length, SECTOR)];
  });
  for (const [start, end] of sectors) memory.bytes.fill(ERASED, start, end);
  for (const { address, bytes } of inFlash) memory.bytes.set(bytes, address - XIP_BASE);
  for (const [start, end] of sectors) memory.changed(start, end - start);

  chip.reset('power');
  watchStacks(firmware.elf, chip);
  if (!isRamImage(firmware)) return;
  handOver(chip.bus);
  for (const { address, bytes } of firmware.segments) {
    bytes.forEach((byte, n) => chip.bus.write(address + n, 1, byte, Master.PokeCore0));
  }
  chip.processors.cores[0].startAt(firmware.entry ?? firmware.segments[0].address, SRAM_BASE + SRAM_BYTES);
}

/** A stack may outgrow the size that it was given and do no harm, so each is watched where the harm would start. */
function watchStacks(elf: Uint8Array | null, { processors }: Rp2040): void {
  const info = elf && readProgramInfo(elf);
  const highest = info?.symbols.findLast(({ kind, address }) => kind !== 'label' && contains(SRAM, address));
  const variablesEnd = highest ? highest.address + highest.size : 0;
  // The usual layout keeps core 1's stack just under core 0's. That bank is in use if it holds a variable, or if the
  // linker has kept the SDK function that starts core 1 on it.
  const hasSecondStack = variablesEnd > SCRATCH_BANKS || Boolean(info?.addressOf('multicore_launch_core1'));
  const secondStack = (end: string): number => (hasSecondStack && info?.addressOf(`__StackOne${end}`)) || 0;
  processors.setStackLimit(0, Math.max(variablesEnd, secondStack('Top')));
  processors.setStackLimit(1, secondStack('Bottom'));
}
