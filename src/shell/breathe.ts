const LONGEST_TURN_MS = 20;

let lastBreath = 0;

/** Lets waiting messages in, such as Ctrl-C. Work that only awaits promises would keep them out for ever. */
export async function breathe(): Promise<void> {
  if (Date.now() - lastBreath < LONGEST_TURN_MS) return;
  await new Promise<void>((resolve) => setTimeout(resolve));
  lastBreath = Date.now();
}
