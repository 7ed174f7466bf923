import { createMachine } from '../../board/machine.ts';
import type { Engine } from '../../chip/cpu/types.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { Debugger } from '../debugger.ts';
import { finish, History } from '../history.ts';
import { evaluate } from '../source/evaluate.ts';

/** It needs no library, so that GCC can build it too. Tests find their lines by the comments. */
export const SHAPES = String.raw`
#include <stdint.h>
enum colour { RED, GREEN = 5, BLUE };
struct point { int16_t x, y; };
struct shape { const char *name; enum colour colour; struct point corners[2]; unsigned filled : 1; int layer : 5; struct shape *next; };
struct shape second = {"square", BLUE, {{1, 2}, {-3, 4}}, 1, -7, 0};
struct shape first = {"line", GREEN, {{5, 6}, {7, 8}}, 0, 9, &second};
volatile int total;
volatile float scale = 1.5f;
volatile long long big = -5000000000LL;

__attribute__((noinline)) int width(const struct shape *shape, int margin) {
    int span = shape->corners[1].x - shape->corners[0].x;
    total += span; // inner
    return span + margin + !shape->name;
}

__attribute__((noinline)) int walk(struct shape *shape, int depth) {
    if (!shape) return depth;
    int own = width(shape, depth); // call
    return own + walk(shape->next, depth + 1); // rest
}

int main(void) {
    scale, big;
    int result = walk(&first, 10); // begin
    total = result; // end
    for (;;) total++;
}
`;

export const lineOf = (mark: string, source = SHAPES) =>
  source.split('\n').findIndex((line) => line.endsWith(`// ${mark}`)) + 1;

export function debugged(elf: Uint8Array, engine?: Engine) {
  const machine = createMachine({ engine });
  machine.load(readFirmware(elf, 'program'));
  const history = new History(machine, () => performance.now());
  const debug = new Debugger(machine, history, elf);
  return {
    ...{ machine, history, debug },
    breakAt: (line: number, condition?: string) =>
      debug.setBreakpoints(debug.info!.locate('main.c', line)!.addresses.map((address) => ({ address, condition }))),
    resume: () => finish(debug.runTo(null, 0)),
    print: (text: string, depth = 0) => debug.scope(0, depth).format(evaluate(text, debug.scope(0, depth))),
    stack: () => debug.stack(0).map(({ name, source }) => `${name}:${source?.line}`),
  };
}
