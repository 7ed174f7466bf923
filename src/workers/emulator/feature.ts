import type { Session } from './session.ts';

/**
 * The worker's half of a panel. One is made for each session, so it may keep state about its machine and listen to it.
 * Arguments and results must survive a structured clone.
 */
export interface Feature {
  /**
   * Look at the machine, changing nothing. While a panel subscribes, a view is called for each frame and its result is
   * sent if it differs from the last. It must return fresh objects, and copies of the arena's bytes.
   */
  readonly views?: object;
  /** For data that piles up. Each returns a reader, which gives what is new since its last call, or undefined. */
  readonly streams?: object;
  /** Change the machine or the feature. A frame follows. */
  readonly actions?: object;
}

export type FeatureFactory = (session: Session) => Feature;

export interface StreamReader<Chunk> {
  (): Chunk | undefined;
  /** Called when the page stops listening, or the machine is replaced. */
  close?(): void;
}
