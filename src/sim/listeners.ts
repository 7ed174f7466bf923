/** Observers outside the machine, which may come and go without changing what it does. */
export class Listeners<Args extends unknown[]> {
  private listeners: readonly ((...args: Args) => void)[] = [];

  /** Returns the way to stop listening. */
  add(listener: (...args: Args) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  emit(...args: Args): void {
    for (const listener of this.listeners) listener(...args);
  }
}
