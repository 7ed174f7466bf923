import type { PartSpec } from '../../formats/board.ts';
import type { Arena } from '../../sim/arena.ts';
import type { Net } from '../../sim/net.ts';
import type { Scheduler } from '../../sim/scheduler.ts';

/** A setting that a person chooses when adding a part. */
export type OptionDef = { readonly label: string } & (
  | { readonly initial: boolean }
  | { readonly initial: number; readonly min: number; readonly max: number; readonly hex?: boolean }
  | { readonly initial: string; readonly choices: readonly string[] }
);

export interface TerminalDef {
  readonly label: string;
  /** The GPIO that it usually goes to. */
  readonly pin: number;
  /** Whose pin it may join when it is added: another I2C terminal's, or anyone's. */
  readonly shares?: 'i2c' | 'any';
}

export type Options = NonNullable<PartSpec['options']>;

/** All that a part knows of the world. */
export interface PartWiring<Terminal extends string, Chosen extends Options> {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** For its drivers, so that explanations can name it. */
  readonly name: string;
  /** A terminal that is connected to nothing has a net of its own. */
  readonly nets: Readonly<Record<Terminal, Net>>;
  readonly options: Chosen;
}

export interface Part<State = unknown> {
  /** What a person can do to it, by name. */
  readonly controls?: Readonly<Record<string, (value: number) => void>>;
  /** What a person can see of it, as plain data. Looking changes nothing. */
  state(): State;
}

export interface PartKind<Terminal extends string = string, Chosen extends Options = Options, State = unknown> {
  readonly title: string;
  /** How it is wired and what it does, in a sentence. */
  readonly description: string;
  /** Power and ground are taken as connected. */
  readonly terminals: Readonly<Record<Terminal, TerminalDef>>;
  readonly options: { readonly [Name in keyof Chosen]: OptionDef };
  create(wiring: PartWiring<Terminal, Chosen>): Part<State>;
}
