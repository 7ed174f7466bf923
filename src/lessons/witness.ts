import type { Machine } from '../board/machine.ts';
import { collectProblems, type Problems } from '../debug/problems.ts';
import type { ProgramInfo } from '../formats/program-info.ts';
import { SECOND } from '../sim/time.ts';
import { hexBytes } from '../formats/usb/descriptor-tree.ts';
import { Pid } from '../formats/usb/packets.ts';

const KEPT_OUTPUT = 16_384;
/** A pin that has missed this many periods has stopped. */
const PATIENCE = 3;

/** What checks need to know besides the machine. */
export interface Desk {
  readonly files: readonly string[];
  readonly buildFailed: boolean;
}

export interface Pulses {
  readonly hertz: number;
  readonly percentHigh: number;
}

/** Watches one machine from power-on, and remembers what checks ask about its past. */
export class Witness {
  readonly problems: Problems;
  private heard = '';
  /** The latest data on the USB cable, a character for each byte. Each request is a line: SETUP and its bytes in hex. */
  usbText = '';
  /** For each pin that has been asked about, its last rise, the fall before that, and the rise before that. */
  private readonly edges = new Map<number, number[]>();

  constructor(
    readonly machine: Machine,
    readonly program: { readonly name: string; readonly info: ProgramInfo | null } | null,
  ) {
    this.problems = collectProblems(machine);
    machine.onSerial((byte) => {
      this.heard += String.fromCharCode(byte);
      if (this.heard.length > 2 * KEPT_OUTPUT) this.heard = this.heard.slice(-KEPT_OUTPUT);
    });
    machine.arena.keepNotes({ save: () => this.heard, load: (heard = '') => (this.heard = heard) });
    machine.usb.controller.transactions.add(({ token, data, handshake }) => {
      if (handshake === Pid.Nak) return;
      const text =
        token === Pid.Setup
          ? `\nSETUP ${hexBytes(data)}\n`
          : handshake === Pid.Stall
            ? 'STALL'
            : String.fromCharCode(...data);
      this.usbText = (this.usbText.length > 2 * KEPT_OUTPUT ? this.usbText.slice(-KEPT_OUTPUT) : this.usbText) + text;
    });
    machine.arena.keepNotes({ save: () => this.usbText, load: (text = '') => (this.usbText = text) });
    machine.arena.onRestore(() => this.edges.forEach((times) => times.fill(NaN)));
  }

  get output(): string {
    return this.heard.replaceAll('\r', '');
  }

  /** The last whole period. A pin is followed from the first time that it is asked about. */
  pulses(pin: number): Pulses | null {
    const [rise, fall, start] = this.edges.get(pin) ?? this.follow(pin);
    const period = rise - start;
    if (!(this.machine.now - rise <= PATIENCE * period)) return null;
    return { hertz: SECOND / period, percentHigh: (100 * (fall - start)) / period };
  }

  private follow(pin: number): number[] {
    const { machine } = this;
    const net = machine.nets[pin];
    const times = [NaN, NaN, NaN];
    let [high, fell] = [net.high, NaN];
    net.observe(() => {
      if (net.high === high) return;
      high = net.high;
      if (high) [times[2], times[1], times[0]] = [times[0], fell, machine.now];
      else fell = machine.now;
    });
    this.edges.set(pin, times);
    return times;
  }
}
