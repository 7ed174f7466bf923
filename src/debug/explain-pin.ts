// Says in words why a pin is as it is, and what to write to change that.
import { PinFunction } from '../chip/peripherals/gpio/port.ts';
import { Level, SUPPLY_VOLTS } from '../sim/net.ts';
import type { PinReport } from './pin-report.ts';

export type Stage = 'peripheral' | 'function' | 'override' | 'pad' | 'net';

export interface PinExplanation {
  readonly text: string;
  /** The stage that decides the matter, and its register. */
  readonly stage: Stage;
  readonly register: string;
}

const word = (high: boolean): string => (high ? 'high' : 'low');
const levelWords = (volts: number): string =>
  volts === 0 || volts === SUPPLY_VOLTS ? word(volts > 0) : `to ${volts.toFixed(2)} V`;
const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

export function isDriven({ toPad, outputDisabled }: PinReport): boolean {
  return toPad.enabled && !outputDisabled;
}

/** `changing` is for a pin that moves too fast for its level at this instant to mean much. */
export function explainPin(report: PinReport, changing = false): PinExplanation {
  const explanation = isDriven(report) ? whyDriven(report, changing) : whyNotDriven(report);
  const rest = [aboutNet(report, changing), aboutInput(report)].filter((text) => text !== null);
  const stage = report.level === Level.Contended ? 'net' : explanation.stage;
  return { ...explanation, stage, text: [explanation.text, ...rest].join(' ') };
}

function whyDriven(report: PinReport, changing: boolean): PinExplanation {
  const { pin, overrides, toPad, fromPeripheral, functionName, block, funcsel } = report;
  const lead = `GP${pin} is driven ${changing ? 'high and low' : word(toPad.high)}`;
  const byOverride = (text: string): PinExplanation => ({
    text,
    stage: 'override',
    register: `IO_BANK0.GPIO${pin}_CTRL`,
  });
  if (overrides.out > 1) return byOverride(`${lead}: OUTOVER fixes its level, whatever ${functionName} asks.`);
  if (!fromPeripheral.enabled || block === null)
    return byOverride(`${lead}: OEOVER turns the output on, though ${functionName} has not asked.`);
  if (overrides.out === 1) return byOverride(`${lead}: OUTOVER inverts what ${functionName} asks for.`);
  const reason =
    funcsel !== PinFunction.Sio
      ? ` by ${functionName}${block.held ? `, though ${block.name} is held in reset` : ''}`
      : ` by SIO: bit ${pin} of GPIO_OE is 1, and bit ${pin} of GPIO_OUT ${changing ? 'keeps changing' : `is ${Number(toPad.high)}`}`;
  return { text: `${lead}${reason}.`, stage: 'peripheral', register: block.register };
}

function whyNotDriven({ pin, ioHeld, funcsel, functionName, block, fromPeripheral, toPad }: PinReport): PinExplanation {
  const because = (stage: Stage, register: string, text: string): PinExplanation => ({
    text: `GP${pin} is not driven: ${text}`,
    stage,
    register,
  });
  const control = `IO_BANK0.GPIO${pin}_CTRL`;
  if (ioHeld) return because('function', 'RESETS.RESET', 'IO_BANK0 is held in reset. Clear its bit in RESETS.RESET.');
  if (toPad.enabled) return because('pad', `PADS_BANK0.GPIO${pin}`, "its pad's OD bit disables the output. Clear OD.");
  if (fromPeripheral.enabled)
    return because(
      'override',
      control,
      `OEOVER turns off the output that ${functionName} asks for. Write 0 to OEOVER.`,
    );
  if (block === null)
    return because('function', control, `its function is ${functionName}. Write 5 to FUNCSEL to give it to SIO.`);
  if (block.held)
    return because('peripheral', 'RESETS.RESET', `${block.name} is held in reset. Clear its bit in RESETS.RESET.`);
  switch (funcsel) {
    case PinFunction.Sio:
      return because(
        'peripheral',
        'SIO.GPIO_OE',
        `it is an input. Set bit ${pin} of SIO.GPIO_OE to make it an output.`,
      );
    case PinFunction.Pio0:
    case PinFunction.Pio1:
      return because(
        'peripheral',
        `${block.name}.DBG_PADOE`,
        `${block.name} has it as an input. A "set pindirs" instruction makes it an output.`,
      );
    case PinFunction.I2c:
      return because('peripheral', block.register, `${functionName} only ever pulls low, and is not doing so now.`);
    default:
      return because('peripheral', block.register, `${functionName} is using it as an input.`);
  }
}

function aboutNet(report: PinReport, changing: boolean): string | null {
  const { level, others, pull, volts } = report;
  const outputs = others
    .filter(({ ohms }) => ohms === 0)
    .map(({ name, volts }) => `${name} drives it ${changing ? 'high and low' : levelWords(volts)}`);
  if (level === Level.Contended)
    return `${sentence(`${isDriven(report) ? 'but ' : ''}${outputs.join(' while ')}`)} That is a short circuit.`;
  if (isDriven(report)) return null;
  if (outputs.length > 0) return sentence(outputs[0]);
  if (level === Level.Floating) return 'Nothing pulls it either, so it floats and could read either way.';
  const own = pull === 'none' ? [] : [pull === 'keeper' ? 'its bus keeper' : `its pull-${pull}`];
  const holders = [...own, ...others.map(({ name }) => name)];
  const state =
    level === Level.Analog ? `at ${volts.toFixed(2)} V, which is neither high nor low` : word(level === Level.High);
  return sentence(`${holders.join(' and ')} hold${holders.length > 1 ? '' : 's'} it ${state}`);
}

function aboutInput({ inputEnabled, overrides }: PinReport): string | null {
  if (overrides.in > 1) return `INOVER makes it always read ${word(overrides.in === 3)}.`;
  if (!inputEnabled) return `Its pad's IE bit is 0, so it always reads ${word(overrides.in === 1)}.`;
  return overrides.in === 1 ? 'INOVER inverts what is read from it.' : null;
}
