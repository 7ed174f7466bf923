// The state of each core's exceptions.
import type { ExceptionState } from '../../../chip/cpu/types.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import type { Session } from '../session.ts';

export interface ExceptionReport extends ExceptionState {
  readonly routine: string | null;
  readonly source: SourceLine | null;
}

export interface InterruptsReport {
  readonly core: number;
  /** PRIMASK is set. */
  readonly masked: boolean;
  readonly exceptions: readonly ExceptionReport[];
}

export interface Interrupts {
  readonly views: { report(core: number): InterruptsReport };
}

export function createInterrupts({ machine, program }: Session): Interrupts {
  const info = program?.info;
  return {
    views: {
      report: (core) => ({
        core,
        masked: machine.cores[core].readSpecial('primask') !== 0,
        exceptions: machine.cores[core].exceptionStates().map((state) => ({
          ...state,
          routine: info?.symbolAt(state.handler)?.name ?? null,
          source: info?.lineAt(state.handler) ?? null,
        })),
      }),
    },
  };
}
