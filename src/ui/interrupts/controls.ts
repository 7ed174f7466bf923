// The pokes that enable, pend and prioritise an exception.
import { FIRST_IRQ, NMI, PENDSV, SVCALL, SYSTICK } from '../../chip/cpu/nvic.ts';
import { registerNamed } from '../../workers/emulator/registers/maps.ts';
import { type Poke, pokeField, pokeWord } from '../../workers/emulator/registers/poke.ts';

/** The fields of ICSR that make a system exception pending, and that take that back. */
const PEND_FIELDS: Record<number, readonly string[] | undefined> = {
  [NMI]: ['NMIPENDSET'],
  [PENDSV]: ['PENDSVSET', 'PENDSVCLR'],
  [SYSTICK]: ['PENDSTSET', 'PENDSTCLR'],
};

function setField(register: string, name: string, value: number): Poke {
  const target = registerNamed(`PPB.${register}`);
  const field = target.register.fields.find((candidate) => candidate.name === name)!;
  return pokeField(target, field, value);
}

const writeBit = (register: string, exception: number): Poke =>
  pokeWord(registerNamed(`PPB.${register}`), 'plain', 2 ** (exception - FIRST_IRQ));

/** Each of these gives null where the processor has no such control. */
export function enabling(exception: number, on: boolean): Poke | null {
  return exception >= FIRST_IRQ ? writeBit(on ? 'NVIC_ISER' : 'NVIC_ICER', exception) : null;
}

export function pending(exception: number, on: boolean): Poke | null {
  if (exception >= FIRST_IRQ) return writeBit(on ? 'NVIC_ISPR' : 'NVIC_ICPR', exception);
  if (exception === SVCALL) return setField('SHCSR', 'SVCALLPENDED', Number(on));
  const field = PEND_FIELDS[exception]?.at(on ? 0 : 1);
  return field ? setField('ICSR', field, 1) : null;
}

export function prioritising(exception: number, priority: number): Poke | null {
  const irq = exception - FIRST_IRQ;
  if (irq >= 0) return setField(`NVIC_IPR${irq >> 2}`, `IP_${irq}`, priority);
  return exception >= SVCALL ? setField(exception === SVCALL ? 'SHPR2' : 'SHPR3', `PRI_${exception}`, priority) : null;
}
