// The pads, and the reason for the state of one of them.
import { explainPin, isDriven, type PinExplanation } from '../../../debug/explain-pin.ts';
import { type PinReport, reportPin } from '../../../debug/pin-report.ts';
import { type Activity, activityOf, lookOf, type PinLook } from '../../../debug/signals/activity.ts';
import type { Session } from '../session.ts';
import { wavesOf } from '../waves.ts';

export interface PadRow extends Pick<
  PinReport,
  'pin' | 'functionName' | 'pull' | 'milliamps' | 'inputEnabled' | 'interrupts'
> {
  readonly driven: boolean;
  readonly look: PinLook;
  readonly activity: Activity | null;
  /** Null unless the level is neither high nor low. */
  readonly volts: number | null;
}

export interface PadDetail {
  readonly row: PadRow;
  readonly report: PinReport;
  readonly explanation: PinExplanation;
}

export interface Gpio {
  readonly views: {
    pads(): PadRow[];
    pad(pin: number): PadDetail;
  };
}

export function createGpio(session: Session): Gpio {
  const { machine } = session;
  const waves = wavesOf(session);

  function rowOf(report: PinReport): PadRow {
    const { pin, functionName, pull, milliamps, inputEnabled, interrupts } = report;
    const measured = activityOf(waves[pin], machine.now);
    // Rounded as shown, so that a steady signal sends no frames.
    const activity = measured && { hz: Number(measured.hz.toPrecision(3)), duty: Number(measured.duty.toFixed(2)) };
    const look = lookOf(report.level, activity);
    const volts = look === 'analog' ? report.volts : null;
    return {
      pin,
      functionName,
      pull,
      milliamps,
      inputEnabled,
      interrupts,
      driven: isDriven(report),
      look,
      activity,
      volts,
    };
  }

  return {
    views: {
      pads: () => machine.nets.map((_, pin) => rowOf(reportPin(machine, pin))),
      pad(pin) {
        const report = reportPin(machine, pin);
        const row = rowOf(report);
        // While paused, the level at this instant is what the person has stopped to see.
        if (session.state === 'running' || !row.activity)
          return { row, report, explanation: explainPin(report, row.activity !== null) };
        return { row: { ...row, look: lookOf(report.level, null) }, report, explanation: explainPin(report) };
      },
    },
  };
}
