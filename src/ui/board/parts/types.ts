import type { ComponentType } from 'react';
import type { PartKindName, PartState } from '../../../board/parts/catalogue.ts';
import type { Options } from '../../../board/parts/types.ts';
import type { Size } from '../arrange.ts';

export interface DrawingProps<State> {
  /** The part's id, with which its accessible name begins. */
  readonly name: string;
  readonly state: State;
  readonly options: Options;
  /** Works one of the model's controls. */
  work(control: string, value: number): void;
}

export interface PartView<State = unknown> {
  /** In pixels, beside a Pico 150 high. A drawing may be 120 high at most. */
  size(options: Options): Size;
  readonly Drawing: ComponentType<DrawingProps<State>>;
}

export type PartViews = { readonly [Name in PartKindName]: PartView<PartState<Name>> };
