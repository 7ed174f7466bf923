/** Long enough for the first lesson to have the connection to itself. */
const DELAY_MS = 8000;

/** Has the browser keep the whole page. A new release takes over only once every tab of the old one has closed. */
export function keepForOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  // Where it is refused, as in a private window, the page simply needs the network.
  setTimeout(() => void navigator.serviceWorker.register('sw.js').catch(() => undefined), DELAY_MS);
}
