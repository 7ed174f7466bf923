// What the host remembers of the device's descriptors.
import {
  DEVICE_BYTES,
  type Descriptors,
  Kind,
  readString,
  splitDescriptors,
} from '../../../formats/usb/descriptors.ts';
import type { Arena } from '../../../sim/arena.ts';
import { LONGEST_CONTROL } from './control.ts';

const MOST_STRINGS = 12;
const ETHERNET_FUNCTION = 15;
/** Where a descriptor of each kind has the number of a string. */
const STRING_AT: Partial<Record<number, number>> = {
  [Kind.Configuration]: 6,
  [Kind.Interface]: 8,
  [Kind.Association]: 7,
};

export class DescriptorStore {
  private readonly state;
  private readonly device: Uint8Array;
  private readonly configuration: Uint8Array;
  /** Each is a string's number, then its descriptor. */
  private readonly strings: readonly Uint8Array[];

  constructor(arena: Arena) {
    this.state = arena.struct({ length: 'u32', strings: 'u32' });
    this.device = arena.u8(DEVICE_BYTES);
    this.configuration = arena.u8(LONGEST_CONTROL);
    this.strings = Array.from({ length: MOST_STRINGS }, () => arena.u8(256));
  }

  clear(): void {
    this.state.zero();
  }

  keepDevice(bytes: Uint8Array): void {
    this.device.set(bytes);
  }

  keepConfiguration(bytes: Uint8Array): void {
    this.configuration.set(bytes);
    this.state.length = bytes.length;
  }

  keepString(number: number, bytes: Uint8Array): void {
    this.strings[this.state.strings++]
      .fill(0)
      .set([number, Math.min(bytes[0] ?? 0, bytes.length), ...bytes.subarray(1)]);
  }

  /** The lowest number above `after` that a descriptor mentions, while there is room for its string. */
  nextString(after: number): number | undefined {
    const mentioned = splitDescriptors(this.configuration.subarray(0, this.state.length)).map((bytes) =>
      bytes[1] === Kind.Functional && bytes[2] === ETHERNET_FUNCTION ? bytes[3] : bytes[STRING_AT[bytes[1]] ?? -1],
    );
    const later = [...this.device.subarray(14, 17), ...mentioned].filter((number) => number > after);
    return later.length > 0 && this.state.strings < MOST_STRINGS ? Math.min(...later) : undefined;
  }

  /** Null until a whole configuration has been accepted. */
  read(): Descriptors | null {
    const { length, strings } = this.state;
    const texts = this.strings.slice(0, strings).map((slot) => [slot[0], readString(slot.subarray(1))]);
    return length === 0
      ? null
      : {
          device: this.device.slice(),
          configuration: this.configuration.slice(0, length),
          strings: Object.fromEntries(texts),
        };
  }
}
