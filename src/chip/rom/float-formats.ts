// Floats and doubles in registers, as the boot ROM understands them: a denormal is zero and a NaN is infinite, both
// going in and coming out. Rounding is to nearest, with ties to even.

export interface FloatFormat {
  /** The registers that one value takes, low word first. */
  readonly words: 1 | 2;
  read(registers: Int32Array, index: number): number;
  write(registers: Int32Array, index: number, value: number): void;
}

const double = new Float64Array(1);
const float = new Float32Array(double.buffer, 0, 1);
const words = new Int32Array(double.buffer);

const SMALLEST_FLOAT = 2 ** -126;
/** Half a step of 24-bit precision below the smallest normal float: the least value that rounds up to it. */
const ROUNDS_TO_SMALLEST_FLOAT = SMALLEST_FLOAT * (1 - 2 ** -25);
const SMALLEST_DOUBLE = 2 ** -1022;

/** Multiplying by zero keeps the sign. */
function flush(value: number, smallest: number): number {
  return Math.abs(value) < smallest ? value * 0 : value;
}

function infinity(signWord: number): number {
  return signWord < 0 ? -Infinity : Infinity;
}

export const FLOAT: FloatFormat = {
  words: 1,
  read(registers, index) {
    words[0] = registers[index];
    return Number.isNaN(float[0]) ? infinity(words[0]) : flush(float[0], SMALLEST_FLOAT);
  },
  write(registers, index, value) {
    float[0] = Number.isNaN(value) ? Infinity : flush(value, ROUNDS_TO_SMALLEST_FLOAT);
    registers[index] = words[0];
  },
};

export const DOUBLE: FloatFormat = {
  words: 2,
  read(registers, index) {
    words[0] = registers[index];
    words[1] = registers[index + 1];
    return Number.isNaN(double[0]) ? infinity(words[1]) : flush(double[0], SMALLEST_DOUBLE);
  },
  write(registers, index, value) {
    double[0] = Number.isNaN(value) ? Infinity : flush(value, SMALLEST_DOUBLE);
    registers[index] = words[0];
    registers[index + 1] = words[1];
  },
};
