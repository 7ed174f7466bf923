// HID report descriptors: a small program that says which bits of a report mean what.

/** Some bits of an input report. A usage has its page in the top half. */
interface InputField {
  readonly reportId: number;
  readonly offset: number;
  readonly size: number;
  readonly signed: boolean;
  /** What the value measures or, in an array, the usage that the value 0 names. */
  readonly usage: number;
  readonly isArray: boolean;
}

export const USAGE = { x: 0x10030, y: 0x10031, wheel: 0x10038, keys: 0x70000, buttons: 0x90000 };
const MOST_FIELDS = 2048;
const [INPUT, USAGE_PAGE, LEAST, SIZE, ID, COUNT, PUSH, POP] = [0x80, 0x04, 0x14, 0x74, 0x84, 0x94, 0xa4, 0xb4];
const [LOCAL_USAGE, LEAST_USAGE] = [0x08, 0x18];

export function readInputFields(bytes: Uint8Array): InputField[] {
  const fields: InputField[] = [];
  const offsets = new Map<number, number>();
  const saved: Record<number, number>[] = [];
  let globals: Record<number, number> = { [USAGE_PAGE]: 0, [LEAST]: 0, [SIZE]: 0, [ID]: 0, [COUNT]: 0 };
  let [usages, first] = [[] as number[], 0];
  for (let at = 0; at < bytes.length;) {
    const [tag, length] = [bytes[at] & 0xfc, [0, 1, 2, 4][bytes[at] & 3]];
    const value = bitsAt(bytes, 8 * (at + 1), 8 * length, tag === LEAST);
    const usage = length === 4 ? value : (globals[USAGE_PAGE] << 16) | value;
    at += 1 + length;
    if (tag === PUSH) saved.push({ ...globals });
    else if (tag === POP) globals = saved.pop() ?? globals;
    else if (tag === LOCAL_USAGE) usages.push(usage);
    else if (tag === LEAST_USAGE) first = usage;
    else if ((tag & 0xc) === 4) globals[tag] = value;
    if (tag === INPUT) {
      const { [ID]: reportId, [SIZE]: size, [COUNT]: count, [LEAST]: least } = globals;
      const [start, isConstant, isArray] = [offsets.get(reportId) ?? 0, value & 1, !(value & 2)];
      offsets.set(reportId, start + size * count);
      for (let n = 0; n < count && !isConstant && size <= 32 && fields.length < MOST_FIELDS; n++) {
        const usage = isArray ? first - least : (usages[n] ?? usages.at(-1) ?? first + n);
        fields.push({ reportId, offset: start + n * size, size, signed: least < 0, usage, isArray });
      }
    }
    if ((tag & 0xc) === 0) [usages, first] = [[], 0];
  }
  return fields;
}

function bitsAt(bytes: Uint8Array, offset: number, size: number, signed: boolean): number {
  let value = 0;
  for (let n = 0; n < size; n++) value |= ((bytes[(offset + n) >> 3] >> ((offset + n) & 7)) & 1) << n;
  return signed ? (value << (32 - size)) >> (32 - size) : value >>> 0;
}

/** The value of each usage in a report. What an array names has the value 1. */
export function readReport(fields: readonly InputField[], report: Uint8Array): Map<number, number> {
  const numbered = fields.some(({ reportId }) => reportId !== 0);
  const [id, body] = numbered ? [report[0], report.subarray(1)] : [0, report];
  return new Map(
    fields
      .filter(({ reportId }) => reportId === id)
      .map(({ offset, size, signed, usage, isArray }) => {
        const value = bitsAt(body, offset, size, signed);
        return isArray ? [usage + value, 1] : [usage, value];
      }),
  );
}

const FIRST_KEY = 4;
const PLAIN = "abcdefghijklmnopqrstuvwxyz1234567890\n\0\b\t -=[]\\#;'`,./";
const SHIFTED = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()\n\0\b\t _+{}|~:"~<>?';
export const SHIFT_KEYS = [0xe1, 0xe5];

/** On an American keyboard. Empty for a key that types nothing. */
export function characterOf(key: number, shifted: boolean): string {
  return ((shifted ? SHIFTED : PLAIN)[key - FIRST_KEY] ?? '').replace('\0', '');
}
