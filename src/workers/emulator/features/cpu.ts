// A core's registers, the code around it, and where its cycles go.
import { exceptionName } from '../../../chip/cpu/explain-fault.ts';
import type { CoreStatus, SpecialRegister } from '../../../chip/cpu/types.ts';
import { type ProfileRow, summariseProfile } from '../../../debug/profile.ts';
import { hexDigits } from '../../../formats/memory-layout.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import { disassembleThumb } from '../../../isa/thumb-disassemble.ts';
import { nameAddress } from '../places.ts';
import type { Session } from '../session.ts';

const SPECIAL = ['xpsr', 'msp', 'psp', 'primask', 'control'] as const;
/** The listing starts this many bytes before the core, at most. */
const LEAD_IN = 10;
const LINES = 24;

export interface CodeLine {
  readonly address: number;
  readonly text: string;
  /** Given where it differs from the line before. */
  readonly source: SourceLine | null;
}

export interface CoreReport {
  readonly status: CoreStatus;
  readonly registers: readonly number[];
  readonly special: Readonly<Record<SpecialRegister, number>>;
  /** The exception being handled. */
  readonly handling: string | null;
  readonly routine: string | null;
  readonly code: readonly CodeLine[];
}

export interface Cpu {
  readonly views: {
    core(index: number): CoreReport;
    profile(by: 'function' | 'line'): ProfileRow[];
  };
  readonly actions: { setProfiling(enabled: boolean): void; clearProfile(): void };
}

export function createCpu({ machine, program, debug }: Session): Cpu {
  const name = (address: number): string => nameAddress(address, program) ?? `0x${hexDigits(address)}`;

  function list(start: number, core: number): CodeLine[] {
    const lines: CodeLine[] = [];
    for (let [address, last] = [start, 0]; lines.length < LINES;) {
      const [first, second] = [address, address + 2].map((at) => machine.peek(at >>> 0, 2, core));
      if (first < 0) break;
      const { size, mnemonic, operands } = disassembleThumb(first, Math.max(0, second), address, name);
      const source = program?.info?.lineAt(address) ?? null;
      lines.push({ address, text: `${mnemonic.padEnd(6)} ${operands}`, source: source?.line === last ? null : source });
      [address, last] = [address + size, source?.line ?? 0];
    }
    return lines;
  }

  /** Instructions differ in length, so a start is good only if the listing from there meets `pc`. */
  function listAround(pc: number, core: number): CodeLine[] {
    for (let start = Math.max(pc - LEAD_IN, program?.info?.symbolAt(pc)?.address ?? 0); ; start += 2) {
      const lines = list(start, core);
      if (start >= pc || lines.some(({ address }) => address === pc)) return lines;
    }
  }

  return {
    views: {
      core(index) {
        const core = machine.cores[index];
        const special = Object.fromEntries(
          SPECIAL.map((which) => [which, core.readSpecial(which) >>> 0]),
        ) as CoreReport['special'];
        const pc = debug.pcOf(index);
        return {
          ...{ status: core.status, special, code: listAround(pc, index) },
          registers: [...core.registers].map((value) => value >>> 0),
          handling: special.xpsr & 0x3f ? exceptionName(special.xpsr & 0x3f) : null,
          routine: nameAddress(pc, program),
        };
      },
      profile: (by) => summariseProfile(machine.chip.processors.debug.readProfile(), debug.info, by),
    },
    actions: {
      setProfiling: (enabled) => machine.chip.processors.debug.setProfiling(enabled),
      clearProfile: () => machine.chip.processors.debug.clearProfile(),
    },
  };
}
