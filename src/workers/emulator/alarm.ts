/** Calls back from a later task. Unlike a bare timer, it can do so with no delay, however often it is used. */
export class Alarm {
  private readonly channel = new MessageChannel();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private serial = 0;

  constructor(private readonly ring: () => void) {
    this.channel.port1.onmessage = ({ data }) => data === this.serial && ring();
  }

  /** Replaces any call still to come. */
  set(delayMs: number): void {
    this.cancel();
    if (delayMs > 0) this.timer = setTimeout(this.ring, delayMs);
    else this.channel.port2.postMessage(this.serial);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.serial++;
  }

  close(): void {
    this.cancel();
    this.channel.port1.close();
  }
}
