// A bus analyser on the cable: it groups transactions into transfers, and keeps the first ones and the latest.
import type { Machine } from '../../board/machine.ts';
import type { BusEvent } from '../../board/usb/dwc2/root-port.ts';
import { IN, Pid, type Transaction } from '../../formats/usb/packets.ts';
import { readSetup } from '../../formats/usb/requests.ts';

/** The first hold the enumeration, without which Wireshark cannot decode the rest. */
const KEPT_FIRST = 48;
const KEPT_LATEST = 200;
const MOST_TRANSACTIONS = 160;

export interface Transfer {
  readonly kind: 'transfer';
  /** The host's name for the pipe, such as `serial in`. */
  readonly pipe: string;
  /** A run of NAKs stands as its first, with a count. */
  readonly transactions: readonly (Transaction & { readonly count: number })[];
}

type Happening =
  | Transfer
  | { readonly kind: BusEvent }
  | { readonly kind: 'lost'; readonly frame: Uint8Array; readonly toHost: boolean };
export type LogEntry = Happening & { readonly number: number; readonly time: number };

export class UsbAnalyser {
  private log: LogEntry[] = [];
  /** By endpoint address. */
  private open = new Map<number, Transfer>();

  constructor(private readonly machine: Machine) {
    const { controller, ethernet } = machine.usb;
    controller.transactions.add((transaction, completes) => this.hear(transaction, completes));
    controller.busEvents.add((kind) => {
      if (kind === 'detached' || kind === 'reset') for (const endpoint of this.open.keys()) this.close(endpoint);
      this.add({ kind });
    });
    ethernet.losses.add((frame, toHost) => this.add({ kind: 'lost', frame: frame.slice(), toHost }));
    machine.arena.keepNotes({
      save: () => ({ log: [...this.log], open: new Map(this.open) }),
      load: (notes) => ([this.log, this.open] = [[...(notes?.log ?? [])], new Map(notes?.open)]),
    });
  }

  /** In the order in which they ended. */
  get entries(): readonly LogEntry[] {
    return this.log;
  }

  /** In the order in which they happened. */
  get transactions(): Transaction[] {
    return this.log
      .flatMap((entry) => (entry.kind === 'transfer' ? entry.transactions : []))
      .sort((a, b) => a.time - b.time);
  }

  private hear(transaction: Transaction, completes: boolean): void {
    const { token, endpoint, handshake } = transaction;
    const key = endpoint !== 0 && token === Pid.In ? endpoint | IN : endpoint;
    if (token === Pid.Setup) this.close(key);
    const { pipe, transactions }: Omit<Transfer, 'kind'> = this.open.get(key) ?? {
      pipe: this.pipeOf(key),
      transactions: [],
    };
    const last = transactions.at(-1);
    const repeats = handshake === Pid.Nak && last?.handshake === Pid.Nak && last.token === token;
    const next = repeats
      ? transactions.with(-1, { ...last, count: last.count + 1 })
      : [...transactions, { ...transaction, count: 1 }];
    this.open.set(key, { kind: 'transfer', pipe, transactions: next });
    const failed = handshake === Pid.Stall || handshake === Pid.None;
    if (failed || next.length === MOST_TRANSACTIONS || (completes && (key !== 0 || isStatusStage(next[0], token))))
      this.close(key);
  }

  private pipeOf(endpoint: number): string {
    return (
      this.machine.usb.kernel.schedule.pipes.find(({ state }) => state.open && state.endpoint === endpoint)?.name ?? ''
    );
  }

  private close(endpoint: number): void {
    const transfer = this.open.get(endpoint);
    this.open.delete(endpoint);
    if (transfer) this.add(transfer);
  }

  private add(happening: Happening): void {
    if (this.log.length === KEPT_FIRST + KEPT_LATEST) this.log.splice(KEPT_FIRST, 1);
    this.log.push({ ...happening, number: (this.log.at(-1)?.number ?? 0) + 1, time: this.machine.now });
  }
}

function isStatusStage(first: Transaction, token: Pid): boolean {
  const { type, length } = readSetup(first.data);
  return token === (type & IN && length > 0 ? Pid.Out : Pid.In);
}
