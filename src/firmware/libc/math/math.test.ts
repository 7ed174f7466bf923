import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { evaluate, type Operands } from '../testing/evaluate.ts';

const SPECIAL = [0, -0, 1, -1, 0.5, -2.5, 3, Infinity, -Infinity, NaN, 5e-324, Number.MAX_VALUE, Math.PI, 1e22];
const between = (limit: number) => fc.nat().map((n) => (n / 2 ** 30 - 1) * limit + n * 2 ** -70);
const number = fc.noBias(fc.oneof(between(1), between(10), between(700), fc.double()));
const random = fc.sample(fc.tuple(number, number), { seed: 1, numRuns: 40 });
const ONE_ARGUMENT: Operands[] = [...SPECIAL.map((x): Operands => [x, 0]), ...random];
const TWO_ARGUMENTS: Operands[] = [
  ...SPECIAL.slice(0, 10).flatMap((x) => SPECIAL.slice(0, 10).map((y): Operands => [x, y])),
  ...random,
];

type Reference = (x: number, y: number) => number;
const fromJavaScript = (names: string) =>
  names.split(' ').map((name) => [name, (Math as never)[name]] as [string, Reference]);

// Ours are within about half a unit in the last place, and V8's within one or two.
const APPROXIMATE: [string, Reference][] = [
  ...fromJavaScript('sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh'),
  ...fromJavaScript('exp expm1 log log2 log10 log1p cbrt hypot'),
  ['exp2', (x) => 2 ** x],
  // Here C's Annex F differs from JavaScript.
  ['pow', (x, y) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y)],
];
const EXACT: [string, Reference][] = [
  ...fromJavaScript('sqrt floor ceil trunc'),
  ['fabs', Math.abs],
  ['round', (x) => (x < 0 ? -Math.round(-x) : Math.round(x))],
  ['fmod', (x, y) => x % y],
  ['fmin', (x, y) => (isNaN(x) ? y : isNaN(y) ? x : Math.min(x, y))],
  ['fmax', (x, y) => (isNaN(x) ? y : isNaN(y) ? x : Math.max(x, y))],
];

describe.each([
  { type: 'double', suffix: '', fit: (x: number) => x, epsilon: 2 ** -52, tiniest: 2 ** -1074 },
  { type: 'float', suffix: 'f', fit: Math.fround, epsilon: 2 ** -23, tiniest: 2 ** -149 },
])('in $type', ({ suffix, fit, epsilon, tiniest }) => {
  const cases = [...APPROXIMATE, ...EXACT].map(([name, reference], index) => ({
    ...{ name, reference, index, units: index < APPROXIMATE.length ? 2 : 0 },
    expression: `${name}${suffix}(x${suffix}${reference.length > 1 ? `, y${suffix}` : ''})`,
    operands: reference.length > 1 ? TWO_ARGUMENTS : ONE_ARGUMENT,
  }));
  let results: number[][];
  beforeAll(async () => void (results = await evaluate(cases)));

  test.each(cases)("$name agrees with JavaScript's", ({ reference, operands, index, units }) => {
    const wrong = operands
      .map(([x, y], i) => ({ x, y, got: results[index][i], wanted: fit(reference(fit(x), fit(y))) }))
      .filter(({ got, wanted }) => {
        const allowed = wanted && isFinite(wanted) ? units * Math.max(Math.abs(wanted) * epsilon, tiniest) : -1;
        return !Object.is(got, wanted) && !(Math.abs(got - wanted) <= allowed);
      });
    expect(wrong).toEqual([]);
  });
});

// From arithmetic and the C standard; the error and gamma functions' values are glibc's.
const KNOWN: [string, number][] = [
  ['pow(10, 2)', 100],
  ['pow(10, 22)', 1e22],
  ['pow(3, 33)', 5559060566555523],
  ['pow(2, -1074)', 5e-324],
  ['pow(-2, 53)', -(2 ** 53)],
  ['pow(49, 0.5)', 7],
  ['powf(5, 10)', 9765625],
  ['log10(1000)', 3],
  ['log2(0x1p-1074)', -1074],
  ['exp10(15)', 1e15],
  ['cbrt(-27)', -3],
  ['hypot(0x3p1000, 0x4p1000)', 5 * 2 ** 1000],
  ['tgamma(21)', 2432902008176640000],
  ['tgamma(0.5)', 1.772453850905516],
  ['tgamma(-1.5)', 2.363271801207355],
  ['lgamma(1000)', 5905.220423209181],
  ['erf(1)', 0.8427007929497149],
  ['erfc(3)', 2.209049699858544e-5],
  ['rint(2.5) + rint(3.5) * 10 + rintf(0.5) * 100 + rint(1.5) * 1000', 2042],
  ['lround(-2.5) + llrint(1e15 + 0.5)', 1e15 - 3],
  ['remainder(7, 2)', -1],
  ['(remquo(-29, 3, &exponent), exponent)', -10],
  ['(modf(-3.25, &whole) == -0.25) * whole', -3],
  ['(frexp(0x3p-1074, &exponent) == 0.75) * exponent', -1072],
  ['ldexp(3, -1075)', 1e-323],
  ['ilogb(1000) + logbf(0.125)', 6],
  ['nextafter(1, 2)', 1 + 2 ** -52],
  ['nextafterf(0, -1)', -(2 ** -149)],
  ['fma(0.1, 10, -1)', 2 ** -54],
  ['fmaf(0x1.000002p0, 0x1.000002p0, -0x1.000004p0)', 2 ** -46],
  ['copysign(3, -0.0) + fdim(5, 3) + fdim(3, 5)', -1],
  ['sinl(0) + powl(2, 3)', 8],
  ['(sqrt(-1), errno == EDOM)', 1],
  ['(asinf(2), errno == EDOM)', 1],
  ['(log(0), errno == ERANGE)', 1],
  ['(exp(710), errno == ERANGE)', 1],
  ['(expf(89), errno == ERANGE)', 1],
  ['(sin(1e300), cosh(3), floor(0.5), fmod(4, 2), errno)', 0],
];

test('results that are known come out exactly', async () => {
  const operands: Operands[] = [[0, 0]];
  const results = await evaluate(KNOWN.map(([expression]) => ({ expression, operands })));
  expect(KNOWN.map(([expression], i) => [expression, results[i][0]])).toEqual(KNOWN);
});
