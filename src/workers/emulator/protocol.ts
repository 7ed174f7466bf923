// What crosses between the page and the emulator worker. The names and types all derive from the list of features.
import type { BoardSpec } from '../../formats/board.ts';
import type { Feature } from './feature.ts';
import type { FEATURES } from './features.ts';

type Features = { [Name in keyof typeof FEATURES]: ReturnType<(typeof FEATURES)[Name]> };
type Entries<Kind extends keyof Feature> = {
  [Name in keyof Features]: Features[Name] extends Record<Kind, infer Members>
    ? { [Member in keyof Members & string]: [`${Name}.${Member}`, Members[Member]] }[keyof Members & string]
    : never;
}[keyof Features];
type Table<Kind extends keyof Feature> = { [Entry in Entries<Kind> as Entry[0]]: Entry[1] };

export type Views = Table<'views'>;
export type Streams = Table<'streams'>;
export type Actions = Table<'actions'>;

/** A member of a feature, with its arguments. */
export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Subscription extends Call {
  readonly kind: 'views' | 'streams';
  /** The least time between two looks, in milliseconds. Without it there is one for each frame. */
  readonly restMs?: number;
}

/** News for the subscription with this id. */
export type Update = { readonly id: number } & ({ readonly data: unknown } | { readonly error: string });
export type Frame = readonly Update[];

export interface FirmwareFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface PowerOn {
  readonly board: BoardSpec;
  readonly firmware: FirmwareFile | null;
  /** The firmware is not written to flash, since it is about to be copied there in BOOTSEL mode. */
  readonly byDrive?: boolean;
  /** Otherwise the machine waits at time zero. */
  readonly start: boolean;
  /** Actions to perform on the new machine before it starts. */
  readonly settings: readonly Call[];
}
