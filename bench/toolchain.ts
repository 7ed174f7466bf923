// Our code's cycles beside GCC's, and how long a large program takes to build.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { runFirmware } from '../src/chip/testing/programs.ts';
import { SECOND } from '../src/sim/time.ts';
import { compileProgram, gcc } from '../src/toolchain/testing/compile-program.ts';
import { gnuCompile } from '../src/toolchain/testing/gnu.ts';
import { buildWorkload, workloadPath, WORKLOADS } from './workloads.ts';

const FUNCTION_LINES = 10;

function largeProgram(lines: number): string {
  const count = lines / FUNCTION_LINES;
  const one = (n: number): string => `int step${n}(int *table, int size) {
  int total = ${n};
  for (int i = 0; i < size; i++) {
    if (table[i] % ${n + 2} == 0) total += table[i] >> ${n % 7};
    else if (table[i] > total) printf("%d\\n", total ^= i * ${n});
    else table[i] = total - ${n ? `step${n - 1}(table, i / 2)` : 'size'};
  }
  return total;
}
`;
  const main = `int main(void) { int table[4] = {0}; return step${count - 1}(table, 4); }`;
  return ['#include <stdio.h>', ...Array.from({ length: count }, (_, n) => one(n)), main].join('\n');
}

export async function benchToolchain(): Promise<void> {
  const cycles: Record<string, object> = {};
  for (const { name, result } of WORKLOADS.filter(({ pure }) => pure)) {
    const files = Object.fromEntries([`${name}.c`, 'report.h'].map((file) => [file, readFileSync(workloadPath(file))]));
    // Both link with our libraries, so only the compiled code differs.
    const linked = await gcc(['gnu.o'], { 'gnu.o': gnuCompile(`${name}.c`, files, ['-O2']) });
    const [ours, theirs] = [await buildWorkload(name), linked.outputs[0].bytes].map((file) => {
      const { output, machine } = runFirmware(file, { until: ';', forNs: 600 * SECOND });
      assert.equal(output, `${result};`);
      return machine.chip.clocks.sys.cycles;
    });
    cycles[name] = { 'our cycles': ours, "GCC's cycles": theirs, ratio: Number((ours / theirs).toFixed(2)) };
  }
  console.table(cycles);

  const times: Record<string, object> = {};
  for (const [lines, level] of [
    [50, '-Og'],
    [500, '-Og'],
    [5000, '-Og'],
    [5000, '-O2'],
  ] as const) {
    const started = performance.now();
    await compileProgram(largeProgram(lines), [level]);
    times[`${lines} lines at ${level}`] = { seconds: Number(((performance.now() - started) / 1000).toFixed(2)) };
  }
  console.table(times);
}
