// What to tell someone whose instruction does not exist, most often because it is from a larger ARM processor.

import { CONDITIONS } from '../../isa/thumb.ts';
import { AssemblyError } from './error.ts';
import { FORMS } from './forms.ts';

const LARGER_PROCESSORS: readonly (readonly [RegExp, string])[] = [
  [/^[su]div$/, "Call __aeabi_idiv or __aeabi_uidiv, or use the SIO's divider."],
  [/^it[te]{0,3}$/, 'Branch around the instructions instead.'],
  [/^cbn?z$/, 'Use cmp, then beq or bne.'],
  [/^mov[wt]$/, 'Load a constant with ldr r0, =value.'],
  [/^(ldr|str)d$/, 'Use two loads or stores, or ldmia and stmia.'],
  [/^(ldr|str|clr)ex[bh]?$/, "Use one of the SIO's spinlocks, with interrupts off."],
  [/^(ml[as]|[su]m(ul|la)l)s?$/, 'The only multiply is muls, which gives 32 bits.'],
  [/^([su]bfx|bf[ic]|clz|rbit|orns?|teq|rrxs?|tb[bh]|[su]sat|(add|sub)w)$/, 'Build it from simpler instructions.'],
  [
    /^v(add|sub|mul|div|mov|ldr|str|cvt|cmp|push|pop|sqrt)\b/,
    'It has no floating-point unit: call __aeabi_fadd and its kin.',
  ],
];

const EXAMPLES: Record<string, string> = { i: '#number', l: '{registers}', k: 'name', '=': '=constant' };

export function unknownInstruction(mnemonic: string, at: number): AssemblyError {
  const conditional = CONDITIONS.includes(mnemonic.slice(-2)) && FORMS.has(mnemonic.slice(0, -2));
  const hint = conditional
    ? 'Only branches can have a condition. Branch around the instruction instead.'
    : LARGER_PROCESSORS.find(([pattern]) => pattern.test(mnemonic))?.[1];
  if (hint) return new AssemblyError(`the Cortex-M0+ has no '${mnemonic}' instruction`, at, hint);
  return new AssemblyError(`unknown instruction '${mnemonic.slice(0, 40)}'`, at);
}

function example(mnemonic: string, shape: string, takesLabel: boolean): string {
  let register = 0;
  const operands = shape.match(/\[?[rilk=][\]!]?/g) ?? [];
  const spell = (letter: string): string =>
    letter === 'r' ? `r${register++}` : letter === 'i' && takesLabel ? 'label' : EXAMPLES[letter];
  return `${mnemonic} ${operands.map((operand) => operand.replace(/[rilk=]/, spell)).join(', ')}`.trim();
}

export function wrongOperands(
  mnemonic: string,
  shape: string,
  at: number,
  takesLabel: (mnemonic: string, shape: string) => boolean,
): AssemblyError {
  if (FORMS.get(`${mnemonic}s`)?.has(shape)) {
    const hint = `Write ${mnemonic}s: on the Cortex-M0+ this instruction always sets the flags.`;
    return new AssemblyError(`the Cortex-M0+ has no '${mnemonic}' with these operands`, at, hint);
  }
  const name = FORMS.has(mnemonic) ? mnemonic : `${mnemonic}s`;
  const shapes = [...(FORMS.get(name)?.keys() ?? [])].filter((known) => !known.includes(' '));
  const hint = `Its forms are: ${shapes.map((known) => example(name, known, takesLabel(name, known))).join('; ')}.`;
  return new AssemblyError(`'${mnemonic}' cannot take these operands`, at, hint);
}
