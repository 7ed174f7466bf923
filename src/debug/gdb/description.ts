// What GDB is told of the chip.
import { FLASH } from '../../formats/memory-layout.ts';

export const REGISTERS = [...Array.from({ length: 13 }, (_, n) => `r${n}`), 'sp', 'lr', 'pc', 'xpsr'];
export const SYSTEM_REGISTERS = ['msp', 'psp', 'primask', 'control'] as const;

const TYPES: Readonly<Record<string, string>> = { sp: 'data_ptr', msp: 'data_ptr', psp: 'data_ptr', pc: 'code_ptr' };
const FLASH_END = FLASH.start + FLASH.size;

function feature(name: string, registers: readonly string[]): string {
  const lines = registers.map(
    (register) => `<reg name="${register}" bitsize="32" type="${TYPES[register] ?? 'int'}"/>`,
  );
  return `<feature name="org.gnu.gdb.arm.${name}">${lines.join('')}</feature>`;
}

export const DOCUMENTS: Readonly<Record<string, string>> = {
  features: `<target><architecture>arm</architecture>${feature('m-profile', REGISTERS)}${feature('m-system', SYSTEM_REGISTERS)}</target>`,
  'memory-map': `<memory-map>
<memory type="rom" start="0" length="${FLASH.start}"/>
<memory type="flash" start="${FLASH.start}" length="${FLASH.size}"><property name="blocksize">4096</property></memory>
<memory type="ram" start="${FLASH_END}" length="${2 ** 32 - FLASH_END}"/>
</memory-map>`,
};
