// Options in the usual Unix forms: -d, -dS, --long and --long=value.

export interface Flags {
  /** By the first of each option's names. One that takes no value has an empty one. */
  readonly given: ReadonlyMap<string, string>;
  readonly operands: readonly string[];
}

/** Each of `known` is an option's names, such as `d disassemble`, and ends in `=` if it must have a value. */
export function parseFlags(args: readonly string[], known: readonly string[]): Flags {
  const given = new Map<string, string>();
  const operands: string[] = [];
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, name, joined] = /^--([^=]+)=?(.*)$/s.exec(arg) ?? /^-(.)(.*)$/s.exec(arg) ?? [];
    if (name === undefined) {
      operands.push(arg);
      continue;
    }
    const option = known.find((names) => names.split(/[ =]/).includes(name));
    if (!option) throw new Error(`unrecognized option '${arg}'; --help lists the options`);
    const clustered = !arg.startsWith('--') && !option.endsWith('=');
    if (clustered && joined) rest.unshift(`-${joined}`);
    const value = clustered ? '' : joined || (option.endsWith('=') ? rest.shift() : '');
    if (value === undefined) throw new Error(`${arg} must be followed by a value`);
    given.set(option.split(/[ =]/)[0], value);
  }
  return { given, operands };
}

export function parseNumber(text: string, what: string, bits = 32): number {
  const value = /^(0x[\da-f_]+|0b[01_]+|\d[\d_]*)$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  if (Number.isNaN(value)) throw new Error(`${what} '${text}' is not a number, such as 25, 0x19 or 0b11001`);
  if (value >= 2 ** bits) throw new Error(`${what} ${text} does not fit in ${bits} ${bits === 1 ? 'bit' : 'bits'}`);
  return value;
}
