// Answers GDB's packets. The two cores are threads 1 and 2, and both always stop together.
import { contains, FLASH } from '../../formats/memory-layout.ts';
import { joinSegments, type Segment } from '../../formats/segments.ts';
import { PC } from '../../isa/thumb.ts';
import { NEVER } from '../../sim/time.ts';
import type { Debugger, Stop } from '../debugger.ts';
import type { Journey } from '../history.ts';
import type { Trap } from '../traps.ts';
import { DOCUMENTS, REGISTERS, SYSTEM_REGISTERS } from './description.ts';
import { bytesOf, fromHex, LONGEST_PACKET, toHex } from './packets.ts';

const FEATURES = 'qXfer:features:read+;qXfer:memory-map:read+;QStartNoAckMode+;ReverseStep+;ReverseContinue+';
const WATCH_KINDS = { 2: 'write', 3: 'read', 4: 'access' } as const;
const WATCH_WORDS: Readonly<Record<string, string>> = { write: 'watch', read: 'rwatch', access: 'awatch' };
const [SIGINT, SIGTRAP, SIGSEGV] = ['02', '05', '0b'];
const REFUSED = 'E01';

const number = (hex: string): number => parseInt(hex, 16);
const wordToHex = (word: number): string => toHex(new Uint8Array(Uint32Array.of(word).buffer));

/** An answer, or a run that ends with one. */
export type Reply = string | Journey<string>;

export class GdbStub {
  private core = 0;
  private steppedCore: number | null = null;
  private readonly breakpoints = new Set<number>();
  private readonly traps = new Map<string, Trap>();
  private flashWrites: Segment[] = [];
  private justLoaded = false;

  constructor(private readonly debug: Debugger) {}

  private readonly commands: readonly [RegExp, (...found: string[]) => Reply][] = [
    [/^qSupported/, () => `PacketSize=${LONGEST_PACKET.toString(16)};${FEATURES}`],
    [
      /^qXfer:(features|memory-map):read:.*:(\w+),(\w+)$/,
      (name, from, length) => this.document(name, number(from), number(length)),
    ],
    [/^(QStartNoAckMode|!|T[12]|D.*|vKill.*|vFlashErase:.*)$/, () => 'OK'],
    [/^qAttached/, () => '1'],
    [/^qC$/, () => `QC${this.core + 1}`],
    [/^qfThreadInfo$/, () => 'm1,2'],
    [/^qsThreadInfo$/, () => 'l'],
    [
      /^qThreadExtraInfo,([12])$/,
      (id) => toHex(bytesOf(`core ${number(id) - 1}, ${this.debug.machine.cores[number(id) - 1].status}`)),
    ],
    [/^qRcmd,(.*)$/, (hex) => this.monitor(String.fromCharCode(...fromHex(hex.slice(0, 200))))],
    [/^H([gc])(-1|[012])$/, (use, id) => this.choose(use, number(id) - 1)],
    [/^\?$/, () => this.stopReply(SIGTRAP)],
    [/^g$/, () => this.registers().map(wordToHex).join('')],
    [/^p(\w+)$/, (n) => this.registers().map(wordToHex)[number(n)] ?? REFUSED],
    [/^P(\w+)=(\w{8})$/, (n, hex) => this.writeRegister(number(n), number(toHex(fromHex(hex).reverse())))],
    [
      /^m(\w{1,8}),(\w+)$/,
      (address, length) => this.read(number(address), Math.min(number(length), LONGEST_PACKET / 2)),
    ],
    [/^M(\w{1,8}),\w+:(.*)$/, (address, hex) => this.write(number(address), fromHex(hex))],
    [/^X(\w{1,8}),\w+:([^]*)$/, (address, data) => this.write(number(address), bytesOf(data))],
    [
      /^vFlashWrite:(\w{1,8}):([^]*)$/,
      (address, data) => this.writeFlash(number(address), Uint8Array.from(bytesOf(data))),
    ],
    [/^vFlashDone$/, () => this.load()],
    [/^([Zz])([01]),([\da-f]{1,8}),/, (verb, _, address) => this.setBreakpoint(verb === 'Z', number(address))],
    [
      /^([Zz])([234]),([\da-f]{1,8}),([\da-f]{1,8})/,
      (verb, kind, at, size) => this.setWatch(verb === 'Z', Number(kind) as 2, number(at), number(size)),
    ],
    [/^vCont\?$/, () => 'vCont;c;C;s;S'],
    [/^vCont.*;[sS]\w*:([12])/, (id) => this.step(number(id) - 1)],
    [/^(s$|vCont;[sS])/, () => this.step(this.steppedCore ?? this.core)],
    [/^(c$|vCont;[cC])/, () => this.resume()],
    [/^bs$/, () => this.stepBack()],
    [/^bc$/, () => this.resumeBack()],
  ];

  /** An empty answer tells GDB that the packet is not known here. */
  answer(packet: string): Reply {
    for (const [pattern, respond] of this.commands) {
      const found = pattern.exec(packet);
      if (!found) continue;
      try {
        return respond(...found.slice(1));
      } catch (error) {
        if (error instanceof RangeError) return REFUSED;
        throw error;
      }
    }
    return '';
  }

  interrupted(): string {
    return this.stopReply(SIGINT);
  }

  /** Takes away what GDB has set. */
  detach(): void {
    this.debug.setBreakpoints([]);
    this.debug.setTraps([]);
  }

  private document(name: string, from: number, length: number): string {
    return (from + length < DOCUMENTS[name].length ? 'm' : 'l') + DOCUMENTS[name].slice(from, from + length);
  }

  private monitor(command: string): string {
    if (command.startsWith('reset')) this.debug.machine.apply({ kind: 'reset' });
    return /^(reset|halt)/.test(command) ? 'OK' : toHex(bytesOf('The commands are reset and halt.\n'));
  }

  private choose(use: string, core: number): string {
    if (use === 'c') this.steppedCore = core < 0 ? null : core;
    else if (core >= 0) this.core = core;
    return 'OK';
  }

  private registers(): number[] {
    const core = this.debug.machine.cores[this.core];
    return [...core.registers, ...(['xpsr', ...SYSTEM_REGISTERS] as const).map((name) => core.readSpecial(name))];
  }

  private writeRegister(index: number, value: number): string {
    if (!(index < REGISTERS.length) || Number.isNaN(value)) return REFUSED;
    // `load` ends by jumping to the entry point, but flash cannot be read until the boot ROM has set it up.
    if (index !== PC || !this.justLoaded)
      this.debug.machine.apply({ kind: 'register', core: this.core, number: index, value });
    this.justLoaded &&= index !== PC;
    return 'OK';
  }

  private read(address: number, length: number): string {
    const { machine } = this.debug;
    const bytes: number[] = [];
    for (let at = address; at < Math.min(address + length, 2 ** 32); at++) {
      const byte = contains(FLASH, at) ? machine.flash.memory.bytes[at - FLASH.start] : machine.peek(at, 1, this.core);
      if (byte < 0) break;
      bytes.push(byte);
    }
    return toHex(bytes) || REFUSED;
  }

  private write(address: number, bytes: readonly number[]): string {
    if (Number.isNaN(address)) return REFUSED;
    for (let at = 0, size: 1 | 4; at < bytes.length; at += size) {
      size = (address + at) % 4 === 0 && at + 4 <= bytes.length ? 4 : 1;
      const value = number(toHex(bytes.slice(at, at + size).reverse()));
      this.debug.machine.apply({ kind: 'poke', address: address + at, size, value, core: this.core });
    }
    return 'OK';
  }

  private writeFlash(address: number, bytes: Uint8Array): string {
    if (!contains(FLASH, address, bytes.length)) return REFUSED;
    this.flashWrites.push({ address, bytes });
    return 'OK';
  }

  private load(): string {
    const writes = this.flashWrites.splice(0);
    if (writes.length === 0) return 'OK';
    try {
      this.debug.machine.load({ segments: joinSegments(writes), entry: null, elf: null });
    } catch {
      return REFUSED;
    }
    this.debug.history.restart();
    this.justLoaded = true;
    return 'OK';
  }

  private setBreakpoint(on: boolean, address: number): string {
    if (on) this.breakpoints.add(address);
    else this.breakpoints.delete(address);
    this.debug.setBreakpoints([...this.breakpoints].map((address) => ({ address })));
    return 'OK';
  }

  private setWatch(on: boolean, kind: keyof typeof WATCH_KINDS, address: number, size: number): string {
    const target = `0x${address.toString(16)}..0x${(address + size).toString(16)}`;
    if (on) this.traps.set(kind + target, { kind: WATCH_KINDS[kind], target });
    else this.traps.delete(kind + target);
    this.debug.setTraps([...this.traps.values()]);
    return 'OK';
  }

  private stopReply(signal: string, stop?: Stop | null, extra = ''): string {
    const { cores } = this.debug.machine;
    const exited = cores.find(({ status }) => status === 'exited');
    if (exited) return `W${toHex([exited.exitCode & 0xff])}`;
    this.core = stop?.core ?? this.core;
    const { trap } = stop?.access ?? {};
    const watch =
      trap && 'target' in trap ? `${WATCH_WORDS[trap.kind]}:${trap.target.slice(2, trap.target.indexOf('.'))};` : '';
    return `T${cores[this.core].status === 'lockup' ? SIGSEGV : signal}${watch}${extra}thread:${this.core + 1};`;
  }

  /** GDB expects an Arm core to stop before a watched access, and then steps over it by itself. */
  private *beforeAccess(stop: Stop | null): Journey<string> {
    const { history } = this.debug;
    if (stop?.access) yield* history.seek({ time: NEVER, steps: history.position.steps - 1 });
    return this.stopReply(SIGTRAP, stop);
  }

  private *step(core: number): Journey<string> {
    this.justLoaded = false;
    this.core = core;
    return yield* this.beforeAccess(yield* this.debug.stepInstruction(core));
  }

  private *resume(): Journey<string> {
    this.justLoaded = false;
    return yield* this.beforeAccess(yield* this.debug.runTo(null, 0));
  }

  private *stepBack(): Journey<string> {
    const moved = yield* this.debug.stepInstructionBack((this.core = this.steppedCore ?? this.core));
    return this.stopReply(SIGTRAP, null, moved ? '' : 'replaylog:begin;');
  }

  private *resumeBack(): Journey<string> {
    const { history } = this.debug;
    const stop = yield* this.debug.runBack(null);
    if (stop?.access) yield* history.seek({ time: NEVER, steps: history.position.steps + 1 });
    return this.stopReply(SIGTRAP, stop, stop ? '' : 'replaylog:begin;');
  }
}
