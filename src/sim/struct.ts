type Kind = 'u32' | 'i32' | 'f64' | 'bool';

export type Layout = Readonly<Record<string, Kind>>;

export type Struct<L extends Layout> = { -readonly [Name in keyof L]: L[Name] extends 'bool' ? boolean : number } & {
  /** Sets every variable back to zero. */
  zero(): void;
};

/** Each variable has eight bytes, whatever its kind, so that one index serves all three views. */
class Storage {
  readonly $u32: Uint32Array;
  readonly $i32: Int32Array;
  readonly $f64: Float64Array;

  constructor(buffer: ArrayBuffer, offset: number, count: number) {
    this.$u32 = new Uint32Array(buffer, offset, 2 * count);
    this.$i32 = new Int32Array(buffer, offset, 2 * count);
    this.$f64 = new Float64Array(buffer, offset, count);
  }

  zero(): void {
    this.$f64.fill(0);
  }
}

const ACCESSORS: Record<Kind, (index: number) => PropertyDescriptor & ThisType<Storage>> = {
  u32: (index) => ({
    get() {
      return this.$u32[2 * index];
    },
    set(value: number) {
      this.$u32[2 * index] = value;
    },
  }),
  i32: (index) => ({
    get() {
      return this.$i32[2 * index];
    },
    set(value: number) {
      this.$i32[2 * index] = value;
    },
  }),
  f64: (index) => ({
    get() {
      return this.$f64[index];
    },
    set(value: number) {
      this.$f64[index] = value;
    },
  }),
  bool: (index) => ({
    get() {
      return this.$i32[2 * index] !== 0;
    },
    set(value: boolean) {
      this.$i32[2 * index] = value ? 1 : 0;
    },
  }),
};

// Structs of one layout share a class, which lets the JavaScript engine inline their accessors.
const classes = new Map<string, typeof Storage>();

export function createStruct<L extends Layout>(layout: L, buffer: ArrayBuffer, offset: number): Struct<L> {
  const key = JSON.stringify(layout);
  const variables = Object.entries(layout);
  let Shape = classes.get(key);
  if (!Shape) {
    Shape = class extends Storage {};
    for (const [index, [name, kind]] of variables.entries()) {
      Object.defineProperty(Shape.prototype, name, ACCESSORS[kind](index));
    }
    classes.set(key, Shape);
  }
  return new Shape(buffer, offset, variables.length) as unknown as Struct<L>;
}
