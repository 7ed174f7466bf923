/** What the page needs from every worker in order to tell a busy one from a stuck one. */
export interface Supervisable {
  ping(): void;
}

/** The reply is all that matters. */
export function ping(): void {}
