// The registers, and their roles in the ARM procedure call standard. A set of registers is a bit mask.

/** Most Thumb instructions reach only r0 to r7. */
export const LOW_COUNT = 8;
export const LOW = 0xff;
export const ARGUMENT_COUNT = 4;
export const ARGUMENTS = 0x0f;
export const CALLEE_SAVED_LOW = 0xf0;
export const CALLEE_SAVED_HIGH = 0xf00;

export const FP = 7;
export const IP = 12;
export const SP = 13;
export const LR = 14;
export const PC = 15;

export const CALL_CLOBBERS = ARGUMENTS | (1 << IP) | (1 << LR);

export const REGISTER_NAMES = 'r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 ip sp lr pc'.split(' ');

const OTHER_NAMES: Record<string, number> = { sb: 9, sl: 10, fp: 11, r12: IP, r13: SP, r14: LR, r15: PC };

export function registerNamed(name: string): number | undefined {
  const index = REGISTER_NAMES.indexOf(name);
  return index >= 0 ? index : Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : undefined;
}

export const has = (set: number, register: number): boolean => ((set >> register) & 1) === 1;

export const setOf = (registers: readonly number[]): number =>
  registers.reduce((set, register) => (register < 0 ? set : set | (1 << register)), 0);

export const membersOf = (set: number): number[] => [...REGISTER_NAMES.keys()].filter((register) => has(set, register));

export const lowestOf = (set: number): number => 31 - Math.clz32(set & -set);
