/** hardware/regs/BLOCK.h: a macro for each offset, mask, reset value and named value. */
import type { Access, FieldDef, MappedBlock, RegisterDef } from '../../registers/types.ts';
import { doc, header, unsigned } from './c-text.ts';

const ACCESS_CODES: Readonly<Record<Access, string>> = {
  'read-write': 'RW',
  'read-only': 'RO',
  'write-only': 'WO',
  'write-1-to-clear': 'WC',
  'self-clearing': 'SC',
};

const RENAMED: Readonly<Record<string, string>> = {
  PPB: 'M0PLUS',
  XIP_CTRL: 'XIP',
  USB_DPRAM: 'USB_DEVICE_DPRAM',
  PLL_SYS: 'PLL',
  PLL_USB: 'PLL',
};

/** What a block's macros start with in the Pico SDK, where UART0 and UART1 share `UART`. */
export function macroPrefix(blockName: string): string {
  return RENAMED[blockName] ?? blockName.replace(/^(UART|SPI|I2C|PIO)\d$/, '$1');
}

export const regsPath = (blockName: string): string => `hardware/regs/${macroPrefix(blockName).toLowerCase()}.h`;

function placeMacros(name: string, { lsb, width, access, values }: FieldDef): string[] {
  return [
    `#define ${name}_MSB _u(${lsb + width - 1})`,
    `#define ${name}_LSB _u(${lsb})`,
    `#define ${name}_ACCESS "${ACCESS_CODES[access]}"`,
    ...values.flatMap((named) => [
      ...(named.description ? [doc(named.description)] : []),
      `#define ${name}_VALUE_${named.name.toUpperCase()} ${unsigned(named.value, 1)}`,
    ]),
  ];
}

function registerMacros(prefix: string, register: RegisterDef): string[] {
  const name = `${prefix}_${register.name}`;
  const usedBits = register.fields.reduce((sum, { mask }) => sum + mask, 0);
  const fieldMacros = (field: FieldDef): string[] => [
    doc(field.description),
    `#define ${name}_${field.name}_BITS ${unsigned(field.mask)}`,
    `#define ${name}_${field.name}_RESET ${unsigned((register.reset & field.mask) >>> field.lsb, 1)}`,
    ...placeMacros(`${name}_${field.name}`, field),
  ];
  const [first, ...others] = register.fields;
  const isPlainWord = others.length === 0 && first.name === register.name;
  return [
    doc(register.description),
    `#define ${name}_OFFSET ${unsigned(register.offset)}`,
    `#define ${name}_BITS ${unsigned(usedBits)}`,
    `#define ${name}_RESET ${unsigned(register.reset)}`,
    ...(isPlainWord ? placeMacros(name, first) : register.fields.flatMap(fieldMacros)),
    '',
  ];
}

export function regsHeader(block: MappedBlock): [string, string] {
  const body = block.registers.flatMap((register) => registerMacros(macroPrefix(block.name), register));
  return header(regsPath(block.name), block.description, ['hardware/platform_defs.h'], body.slice(0, -1));
}
