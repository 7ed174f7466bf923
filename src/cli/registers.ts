import type { Command } from 'commander';
import { findBlock, findRegister, UnknownRegisterError } from '../registers/lookup.ts';
import { RP2040_BLOCKS } from '../registers/rp2040.ts';
import type { FieldDef, MappedBlock, RegisterDef } from '../registers/types.ts';

const hex = (value: number): string => `0x${value.toString(16).padStart(8, '0')}`;

/** Lines whose columns, all but the last, are padded to a common width. */
function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('  ')
      .trimEnd(),
  );
}

function describeBlock(block: MappedBlock): string[] {
  const rows = block.registers.map(({ offset, name, description }) => [hex(block.base + offset), name, description]);
  return [`${block.name}: ${block.description}`, '', ...table(rows)];
}

function describeRegister(block: MappedBlock, register: RegisterDef, fields: readonly FieldDef[]): string[] {
  const rows = fields.flatMap(({ lsb, width, name, access, description, values }) => [
    [width === 1 ? `${lsb}` : `${lsb + width - 1}:${lsb}`, name, access, description],
    ...values.map((value) => [
      '',
      '',
      '',
      `  ${value.value} = ${value.name}${value.description ? `: ${value.description}` : ''}`,
    ]),
  ]);
  const heading = `${block.name}.${register.name} at ${hex(block.base + register.offset)}, reset value ${hex(register.reset)}`;
  return [heading, register.description, '', ...table(rows)];
}

/** The part of the map that a name picks out, as data and as text. */
function select(name: string | undefined): { data: unknown; lines: () => string[] } {
  if (name === undefined) {
    return {
      data: RP2040_BLOCKS,
      lines: () => table(RP2040_BLOCKS.map((block) => [hex(block.base), block.name, block.description])),
    };
  }
  if (!name.includes('.')) {
    const block = findBlock(name);
    return { data: block, lines: () => describeBlock(block) };
  }
  const { block, register, field } = findRegister(name);
  return { data: field ?? register, lines: () => describeRegister(block, register, field ? [field] : register.fields) };
}

export function addRegistersCommand(program: Command): void {
  program
    .command('registers')
    .description('list the RP2040’s register blocks, or describe one block, register or field')
    .argument('[name]', 'BLOCK, BLOCK.REGISTER or BLOCK.REGISTER.FIELD')
    .option('--json', 'print JSON, with every register and field')
    .action((name: string | undefined, options: { json?: boolean }, command: Command) => {
      try {
        const { data, lines } = select(name);
        process.stdout.write(`${options.json ? JSON.stringify(data) : lines().join('\n')}\n`);
      } catch (error) {
        if (!(error instanceof UnknownRegisterError)) throw error;
        command.error(`picopoke: ${error.message}`, { exitCode: 2 });
      }
    });
}
