// The host's driver for keyboards and mice. It reads their report descriptors, so any layout of report will do.
import { getInteger } from '../../../formats/byte-writer.ts';
import { Class, Kind } from '../../../formats/usb/descriptors.ts';
import { characterOf, readInputFields, readReport, SHIFT_KEYS, USAGE } from '../../../formats/usb/hid.ts';
import { IN, TransferType } from '../../../formats/usb/packets.ts';
import { classCommand, ClassRequest, getDescriptor, TO_INTERFACE } from '../../../formats/usb/requests.ts';
import { type ClassDriver, findEndpoint, type Kernel } from '../driver/kernel.ts';
import { TextLog } from '../driver/text-log.ts';

const MOST_INTERFACES = 3;
const LONGEST_DESCRIPTOR = 512;

/** What the keyboards and mice have done to the host. */
export interface Desktop {
  readonly hasKeyboard: boolean;
  readonly hasMouse: boolean;
  readonly typed: string;
  readonly x: number;
  readonly y: number;
  readonly wheel: number;
  readonly buttons: number;
}

export function createHidDriver(kernel: Kernel): ClassDriver & { desktop(): Desktop } {
  const { arena, control } = kernel;
  const found = arena.struct({ count: 'u32', hasKeyboard: 'bool', hasMouse: 'bool' });
  const mouse = arena.struct({ x: 'i32', y: 'i32', wheel: 'i32', buttons: 'u32' });
  const held = arena.u8(256);
  const typed = new TextLog(arena, 256);
  const isKey = (usage: number): boolean => usage >>> 8 === USAGE.keys >>> 8;
  const setIdle = control.requester();

  function hear(values: ReadonlyMap<number, number>): void {
    for (const axis of ['x', 'y', 'wheel'] as const) mouse[axis] += values.get(USAGE[axis]) ?? 0;
    if (values.has(USAGE.x))
      mouse.buttons = [1, 2, 3].reduce((bits, n) => bits | ((values.get(USAGE.buttons + n) ?? 0) << (n - 1)), 0);
    const keys = [...values].filter(([usage]) => isKey(usage));
    if (keys.length === 0) return;
    const down = keys.filter(([, value]) => value !== 0).map(([usage]) => usage & 0xff);
    const shifted = SHIFT_KEYS.some((key) => down.includes(key));
    for (const key of down) if (!held[key]) typed.append(characterOf(key, shifted));
    held.fill(0);
    for (const key of down) held[key] = 1;
  }

  const slots = Array.from({ length: MOST_INTERFACES }, (_, n) => {
    const descriptor = arena.u8(LONGEST_DESCRIPTOR);
    const read = kernel.reader(`HID ${n}`, (report) => hear(readReport(readInputFields(descriptor), report)));
    const askLayout = control.requester((_, data, { index }) => {
      descriptor.fill(0).set(data);
      const usages = readInputFields(descriptor).map(({ usage }) => usage);
      const [keyboard, pointer] = [usages.some(isKey), usages.includes(USAGE.x)];
      [found.hasKeyboard, found.hasMouse] = [found.hasKeyboard || keyboard, found.hasMouse || pointer];
      const kinds = [keyboard && 'keyboard', pointer && 'mouse'].filter(Boolean).join(' and ');
      kernel.log.add(`usbhid 1-1:1.${index}: ${kinds || 'neither a keyboard nor a mouse'}`);
    });
    return { read, askLayout };
  });

  return {
    desktop() {
      const [{ hasKeyboard, hasMouse }, { x, y, wheel, buttons }] = [found, mouse];
      const text = [...typed.text].reduce((line, key) => (key === '\b' ? line.slice(0, -1) : line + key), '');
      return { hasKeyboard, hasMouse, typed: text, x, y, wheel, buttons };
    },
    bind(offered) {
      const hid = offered.extras.find((bytes) => bytes[1] === Kind.Hid);
      if (offered.class !== Class.Hid || !hid || found.count === MOST_INTERFACES) return false;
      const { read, askLayout } = slots[found.count++];
      const length = Math.min(getInteger(hid, 7, 2), LONGEST_DESCRIPTOR);
      setIdle(classCommand(ClassRequest.SET_IDLE, offered.number));
      askLayout({ ...getDescriptor(Kind.Report, 0, length, offered.number), type: IN | TO_INTERFACE });
      read(findEndpoint(offered, TransferType.Interrupt, IN));
      return true;
    },
    unbind() {
      found.zero();
      held.fill(0);
    },
  };
}
