// Flashing and restarting the board, with picotool or by copying to its drive.
import { type Firmware, isRamImage, readFirmware } from '../../formats/firmware.ts';
import { isElf } from '../../formats/elf/read.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { isUf2 } from '../../formats/uf2.ts';
import { baseName } from '../../toolchain/paths.ts';
import { type Call, type Command, type Drive, readArgument } from '../command.ts';

const sizeOf = ({ segments }: Firmware): number => segments.reduce((sum, { bytes }) => sum + bytes.length, 0);

async function readNamedFile(call: Call): Promise<{ name: string; bytes: Uint8Array; firmware: Firmware }> {
  const [action, ...rest] = call.args;
  // The format is told by content, so the value of -t does not matter.
  const name = rest.find((arg, index) => !arg.startsWith('-') && rest[index - 1] !== '-t');
  if (name === undefined) throw new Error(`name a file, as in: picotool ${action} blink.uf2`);
  const bytes = await readArgument(call, name);
  return { name, bytes, firmware: readFirmware(bytes, name) };
}

const ACTIONS: Record<string, (call: Call) => Promise<void>> = {
  async load(call) {
    const { name, bytes, firmware } = await readNamedFile(call);
    await call.host.flash(baseName(name), bytes);
    const memory = isRamImage(firmware) ? 'RAM' : 'flash';
    await call.stdout.write(`Loaded ${sizeOf(firmware)} bytes into ${memory}. The program is running.\n`);
  },
  async info(call) {
    const { name, bytes, firmware } = await readNamedFile(call);
    const rows = [
      ['format', isElf(bytes) ? 'ELF' : isUf2(bytes) ? 'UF2' : firmware.segments[0].bytes === bytes ? 'BIN' : 'HEX'],
      ['starts', isRamImage(firmware) ? `in RAM, at 0x${hexDigits(firmware.entry ?? 0)}` : 'from flash'],
      ['size', `${sizeOf(firmware)} bytes`],
      ...firmware.segments.map(({ address, bytes: { length } }) => [
        'occupies',
        `0x${hexDigits(address)} to 0x${hexDigits(address + length)}`,
      ]),
    ];
    await call.stdout.write(
      `File ${name}:\n${rows.map(([label, text]) => ` ${`${label}:`.padEnd(15)}${text}\n`).join('')}`,
    );
  },
  async reboot({ args, host, stdout }) {
    const bootsel = args.includes('-u') || args.includes('--usb');
    await host.reboot({ bootsel });
    await stdout.write(`The board restarted${bootsel ? ' in BOOTSEL mode' : ''}.\n`);
  },
};

export const picotool: Command = {
  names: ['picotool'],
  usage: 'load|info|reboot',
  summary: 'Flash or describe a file, or reboot',
  details: `  picotool load FILE    flash an ELF, UF2, HEX or BIN file and start it; the Serial panel shows its output
  picotool info FILE    say what the file holds and where it goes
  picotool reboot [-u]  restart the board; with -u, in BOOTSEL mode`,
  complete: (_, earlier) => (earlier.length === 0 ? Object.keys(ACTIONS) : null),
  async run(call) {
    const [action = ''] = call.args;
    if (!Object.hasOwn(ACTIONS, action)) throw new Error('say what to do: load FILE, info FILE or reboot');
    await ACTIONS[action](call);
  },
};

/** The drive that a Pico offers in BOOTSEL mode. A copy puts the board in that mode, and then really goes over USB. */
export const bootDrive: Drive = {
  folder: '/media/pi/RPI-RP2',
  async receive(host, path, bytes) {
    if (bytes.length === 0) return;
    const name = baseName(path);
    if (!isUf2(bytes)) throw new Error(`the drive takes only UF2 files, and ${name} is not one`);
    readFirmware(bytes, name);
    await host.flash(name, bytes, true);
    await host.service('writeFile', name, bytes);
  },
};
