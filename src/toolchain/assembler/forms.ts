// Every way to write each instruction, and the encoding that it stands for. Where two encodings would do, the choice
// is that of GNU as. Whether the operands fit the encoding is checked later, from the instruction table.

import { CONDITIONS, LR, PC, SP, SPECIAL_REGISTERS, type ThumbOp, type ThumbOperands } from '../../isa/thumb.ts';
import { AssemblyError } from './error.ts';

export type Choice = readonly [op: ThumbOp, operands: Partial<ThumbOperands>];
type Choose = (a: number, b: number, c: number) => Choice;

/** By mnemonic, then by the shape of the operands. */
export const FORMS = new Map<string, Map<string, Choose>>();

function define(mnemonics: string, forms: Record<string, Choose>): void {
  for (const mnemonic of mnemonics.split(' ')) {
    FORMS.set(mnemonic, new Map([...(FORMS.get(mnemonic) ?? []), ...Object.entries(forms)]));
  }
}

function refuse(message: string, hint?: string): never {
  throw new AssemblyError(message, undefined, hint);
}

/** These encodings have room for two registers only, so the result replaces a source. */
function twoRegisters(op: ThumbOp, commutes: boolean): Record<string, Choose> {
  const rr: Choose = (rd, rm) => [op, { rd, rn: rd, rm }];
  const rrr: Choose = (rd, rn, rm) => {
    if (rd === rn || (commutes && rd === rm)) return rr(rd, rd === rn ? rm : rn, 0);
    const hint = op === 'add_high' ? 'With r0 to r7, adds takes three different registers.' : undefined;
    return refuse(
      `the destination must be the same register as ${commutes ? 'one of the sources' : 'the first source'}`,
      hint,
    );
  };
  return { rr, rrr };
}

for (const op of ['ands', 'eors', 'adcs', 'orrs', 'muls'] as const) define(op, twoRegisters(op, true));
for (const op of ['sbcs', 'rors', 'bics'] as const) define(op, twoRegisters(op, false));
for (const op of ['mvns', 'negs', 'sxth', 'sxtb', 'uxth', 'uxtb', 'rev', 'rev16', 'revsh'] as const) {
  define(op, { rr: (rd, rm) => [op, { rd, rm }] });
}
const negate: Choose = (rd, rm, imm) => (imm === 0 ? ['negs', { rd, rm }] : refuse('rsbs can only subtract from #0'));
define('rsbs', { rri: negate, ri: (rd, imm) => negate(rd, rd, imm) });

define('movs', { rr: (rd, rm) => ['movs_reg', { rd, rm }], ri: (rd, imm) => ['movs_imm', { rd, imm }] });
define('mov cpy', { rr: (rd, rm) => ['mov_high', { rd, rm }] });
for (const shift of ['lsl', 'lsr', 'asr'] as const) {
  const rri: Choose = (rd, rm, imm) => (imm === 0 ? ['movs_reg', { rd, rm }] : [`${shift}s_imm`, { rd, rm, imm }]);
  const byRegister = twoRegisters(`${shift}s_reg`, false);
  define(`${shift}s`, { rri, ri: (rd, imm) => rri(rd, rd, imm), ...byRegister });
  define('movs', { [`rr ${shift} i`]: rri, [`rr ${shift} r`]: byRegister.rrr });
}
define('movs', { 'rr ror r': twoRegisters('rors', false).rrr });

for (const [name, opposite] of [
  ['add', 'sub'],
  ['sub', 'add'],
] as const) {
  const signed = (imm: number): 'add' | 'sub' => (imm < 0 ? opposite : name);
  const rrr: Choose = (rd, rn, rm) => [`${name}s_reg`, { rd, rn, rm }];
  const rri: Choose = (rd, rn, imm) => [`${signed(imm)}s_imm${rd === rn ? 8 : 3}`, { rd, rn, imm: Math.abs(imm) }];
  define(`${name}s`, { rrr, rr: (rd, rm) => rrr(rd, rd, rm), rri, ri: (rd, imm) => rri(rd, rd, imm) });
  const noFlags: Choose = (rd, rn, imm) => {
    if (rd === SP && rn === SP) return [`${signed(imm)}_sp`, { imm: Math.abs(imm) }];
    if (name === 'add' && (rn === SP || rn === PC)) return [rn === SP ? 'add_rd_sp' : 'adr', { rd, imm }];
    const hint = `Write ${name}s, with r0 to r7: on the Cortex-M0+ this always sets the flags.`;
    return refuse(`${name} takes a number only with sp`, hint);
  };
  define(name, { rri: noFlags, ri: (rd, imm) => noFlags(rd, rd, imm) });
}
define('add', twoRegisters('add_high', true));

define('cmp', {
  rr: (rn, rm) => [rn < 8 && rm < 8 ? 'cmp_reg' : 'cmp_high', { rn, rm }],
  ri: (rn, imm) => ['cmp_imm', { rn, imm }],
});
for (const op of ['cmn', 'tst'] as const) define(op, { rr: (rn, rm) => [op, { rn, rm }] });

for (const name of ['ldr', 'str', 'ldrb', 'strb', 'ldrh', 'strh', 'ldrsb', 'ldrsh'] as const) {
  define(name, { 'r[rr]': (rd, rn, rm) => [`${name}_reg`, { rd, rn, rm }] });
  if (name === 'ldrsb' || name === 'ldrsh') continue;
  const withOffset: Choose = (rd, rn, imm) => {
    if (rn === SP && (name === 'ldr' || name === 'str')) return [`${name}_sp`, { rd, imm }];
    return rn === PC && name === 'ldr' ? ['ldr_pc', { rd, imm }] : [`${name}_imm`, { rd, rn, imm }];
  };
  define(name, { 'r[ri]': withOffset, 'r[r]': (rd, rn) => withOffset(rd, rn, 0) });
}

function registerList(op: ThumbOp, rn: number, list: number): Choice {
  const [extra, name] = op === 'push' ? [1 << LR, ' and lr'] : op === 'pop' ? [1 << PC, ' and pc'] : [0, ''];
  return list & ~(0xff | extra) ? refuse(`${op} can only take r0 to r7${name}`) : [op, { rn, list }];
}

for (const op of ['push', 'pop'] as const) define(op, { l: (list) => registerList(op, SP, list) });
define('stm stmia stmea', { 'r!l': (rn, list) => registerList('stmia', rn, list) });
define('stmdb stmfd', {
  'r!l': (rn, list) => (rn === SP ? registerList('push', rn, list) : refuse('only sp can be stored through downwards')),
});
define('ldm ldmia ldmfd', {
  'r!l': (rn, list) => {
    if (rn === SP) return registerList('pop', rn, list);
    return list & (1 << rn) ? refuse("the base is in the list, so it takes no '!'") : registerList('ldmia', rn, list);
  },
  rl: (rn, list) =>
    list & (1 << rn) ? registerList('ldmia', rn, list) : refuse("the base always moves on, so it needs a '!' after it"),
});

// In the forms that take a label, the number is its distance.
const jump: Choose = (imm) => ['b', { imm }];
const call: Choose = (imm) => ['bl', { imm }];
const CONDITION_NAMES = [...CONDITIONS.entries(), [2, 'hs'], [3, 'lo']] as const;
define('b bal', { i: jump });
define('bl', { i: call });
for (const [cond, name] of CONDITION_NAMES) define(`b${name}`, { i: (imm) => ['b_cond', { cond, imm }] });
const loadNear: Choose = (rd, imm) => ['ldr_pc', { rd, imm }];
define('ldr', { ri: loadNear, 'r=': loadNear });
define('adr', { ri: (rd, imm) => ['adr', { rd, imm }] });
for (const op of ['bx', 'blx'] as const) define(op, { r: (rm) => [op, { rm }] });

define('nop', { '': () => ['mov_high', { rd: 8, rm: 8 }] });
for (const op of ['yield', 'wfe', 'wfi', 'sev'] as const) define(op, { '': () => [op, {}] });
for (const [names, op] of [
  ['bkpt', 'bkpt'],
  ['udf', 'udf'],
  ['udf.w', 'udf_wide'],
] as const) {
  define(names, { i: (imm) => [op, { imm }], '': () => [op, {}] });
}
define('svc swi', { i: (imm) => ['svc', { imm }] });
define('hint', { i: (imm) => ['hint', { imm }] });
for (const op of ['cpsie', 'cpsid'] as const) define(op, { k: () => [op, {}] });
define('mrs', { rk: (rd, imm) => ['mrs', { rd, imm }] });
define('msr', { kr: (imm, rn) => ['msr', { rn, imm }] });
const FULL_SYSTEM = 15;
for (const op of ['dsb', 'dmb', 'isb'] as const) {
  define(op, { '': () => [op, { imm: FULL_SYSTEM }], k: (imm) => [op, { imm }], i: (imm) => [op, { imm }] });
}

const special = new Map(Object.entries({ ...SPECIAL_REGISTERS, psr: SPECIAL_REGISTERS.xpsr }));
const flagsOf = ['apsr', 'iapsr', 'eapsr', 'xpsr'].map((name) => [`${name}_nzcvq`, SPECIAL_REGISTERS[name]] as const);
const barriers = new Map(
  Object.entries({ sy: FULL_SYSTEM, st: 14, ish: 11, ishst: 10, nsh: 7, nshst: 6, osh: 3, oshst: 2 }),
);
const masks = new Map([['i', 0]]);

/** The names, other than registers, that an instruction takes. */
export const KEYWORDS: ReadonlyMap<string, ReadonlyMap<string, number>> = new Map(
  Object.entries({
    ...{ mrs: special, msr: new Map([...special, ...flagsOf]) },
    ...{ dsb: barriers, dmb: barriers, isb: barriers, cpsie: masks, cpsid: masks },
  }),
);
