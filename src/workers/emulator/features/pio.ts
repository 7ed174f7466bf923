// The PIO panel's side of the machine.
import { enableStateMachine, executeLine, loadPioExample } from '../../../debug/pio/pokes.ts';
import { type Activity, activityOf, type MachineReport, reportStateMachine } from '../../../debug/pio/report.ts';
import { planStep } from '../../../debug/pio/step.ts';
import type { Session } from '../session.ts';

/** A block, and one of its state machines. */
export interface Place {
  readonly block: number;
  readonly index: number;
}

export interface PioView extends Place, MachineReport {
  readonly inReset: boolean;
  /** The block's eight IRQ flags. */
  readonly flags: number;
}

export interface PioFeature {
  readonly views: {
    /** By block, then by machine. */
    activities(): Activity[][];
    machine(place: Place): PioView;
  };
  readonly actions: {
    /** Runs the whole chip until the machine has finished one more instruction. False if it never did. */
    step(place: Place): Promise<boolean>;
    enable(place: Place, enabled: boolean): void;
    execute(place: Place, line: string): void;
    /** Pauses, ready for stepping. */
    loadExample(place: Place): void;
  };
}

export function createPio(session: Session): PioFeature {
  const { machine } = session;
  const { pio } = machine.chip;
  return {
    views: {
      activities: () => pio.map(({ machines }) => machines.map(activityOf)),
      machine: ({ block, index }) => ({
        block,
        index,
        inReset: pio[block].device.held,
        flags: pio[block].device.register('IRQ').peek(),
        ...reportStateMachine(machine, block, index),
      }),
    },
    actions: {
      step({ block, index }) {
        const step = planStep(machine, block, index);
        return session.advanceUntil(step.reached, () => step.nextLook(session.quietUntil));
      },
      enable: ({ block, index }, enabled) => enableStateMachine(machine, block, index, enabled),
      execute: ({ block, index }, line) => executeLine(machine, block, index, line),
      loadExample({ block, index }) {
        session.pause();
        loadPioExample(machine, block, index);
      },
    },
  };
}
