import { capturedOutput } from './captured.ts';

export type Operands = readonly [number, number, number?];

export interface Calculation {
  /** C, in terms of the doubles x, y and z, or the same as the floats xf, yf and zf. */
  readonly expression: string;
  readonly operands: readonly Operands[];
}

const bitsOf = (value: number) => new BigUint64Array(new Float64Array([value]).buffer)[0];

/** Works out every calculation on the chip, in one program. */
export async function evaluate(calculations: readonly Calculation[]): Promise<number[][]> {
  const tables = [...new Set(calculations.map(({ operands }) => operands))];
  const rows = (table: readonly Operands[]) => table.map(([x, y, z = 0]) => [x, y, z].map((n) => `${bitsOf(n)}u`));
  const source = `
    #include <errno.h>
    #include <math.h>
    #include <stdint.h>
    #include <stdio.h>
    typedef double calculation(double x, double y, double z, float xf, float yf, float zf);
    union number { uint64_t bits; double value; };
    static int exponent;
    static double whole;
    ${tables.map((table, i) => `static const union number table${i}[] = {${rows(table).join(',\n')}};`).join('\n')}
    ${calculations.map(({ expression }, i) => `static double f${i}(double x, double y, double z, float xf, float yf, float zf) { return ${expression}; }`).join('\n')}
    static void run(calculation *f, const union number *n, int count) {
        for (; count--; n += 3) {
            errno = 0;
            double result = f(n[0].value, n[1].value, n[2].value, n[0].value, n[1].value, n[2].value);
            fwrite(&result, sizeof result, 1, stdout);
        }
    }
    int main(void) {
        ${calculations.map(({ operands }, i) => `run(f${i}, table${tables.indexOf(operands)}, ${operands.length});`).join('\n')}
    }`;
  const output = await capturedOutput({ 'main.c': source }, ['-g0']);
  let next = 0;
  return calculations.map(({ operands }) => operands.map(() => output.readDoubleLE(8 * next++)));
}
