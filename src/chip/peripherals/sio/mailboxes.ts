// What lets the cores cooperate: a FIFO each way, and 32 locks.
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { Line } from '../../../sim/line.ts';

const DEPTH = 8;
const LOCKS = 32;

/** `views` and `irqs` are by core. */
export function addMailboxes(arena: Arena, views: readonly Device[], irqs: readonly Line[]): void {
  const inboxes = views.map(() => new Fifo(arena, DEPTH));
  const statuses = views.map((view) => view.register('FIFO_ST'));
  const flags = statuses.map((status) => {
    const [valid, ready, overflow, underflow] = ['VLD', 'RDY', 'WOF', 'ROE'].map((name) => status.field(name));
    return { valid, ready, overflow, underflow };
  });

  function update(): void {
    flags.forEach(({ valid, ready, overflow, underflow }, core) => {
      valid.on = !inboxes[core].empty;
      ready.on = !inboxes[1 - core].full;
      irqs[core].set(valid.on || overflow.on || underflow.on);
    });
  }

  views.forEach((view, core) => {
    statuses[core].onWrite(update);
    view.register('FIFO_WR').onWrite((word) => {
      if (!inboxes[1 - core].push(word)) flags[core].overflow.on = true;
      update();
    });
    view
      .register('FIFO_RD')
      .computed(() => inboxes[core].peek())
      .afterRead(() => {
        if (inboxes[core].empty) flags[core].underflow.on = true;
        inboxes[core].pop();
        update();
      });
    view.onReset(() => {
      inboxes[core].clear();
      update();
    });
  });
}

export function addSpinlocks(arena: Arena, views: readonly Device[]): void {
  const taken = arena.i32(1);
  for (const view of views) {
    view.register('SPINLOCK_ST').computed(() => taken[0]);
    for (let n = 0; n < LOCKS; n++) {
      view
        .register(`SPINLOCK${n}`)
        .computed(() => ~taken[0] & (1 << n))
        .afterRead(() => (taken[0] |= 1 << n))
        .onWrite(() => (taken[0] &= ~(1 << n)));
    }
    view.onReset(() => taken.fill(0));
  }
}
