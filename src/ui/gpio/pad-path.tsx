// A pad's path as five stages. Three wires run between them: the level out, the output enable, and the level in.
import type { ReactNode } from 'react';
import { isDriven, type Stage } from '../../debug/explain-pin.ts';
import type { PadDetail } from '../../workers/emulator/features/gpio.ts';
import { LevelMark } from '../board/level-mark.tsx';
import { Flash } from '../controls/flash.tsx';
import { showRegister } from '../links/targets.ts';
import './pad-path.css';

const LEVEL_OVERRIDES = ['as is', 'invert', 'low', 'high'];
const ENABLE_OVERRIDES = ['as is', 'invert', 'never', 'always'];
const PULLS = { none: 'no pull', down: 'pull-down', up: 'pull-up', keeper: 'keeper' };

/** `fast` stands for a level that changes too quickly to show, and null for a wire that carries nothing. */
type Bit = boolean | 'fast' | null;

export function PadPath({ row, report, explanation }: PadDetail): ReactNode {
  const { pin, block, overrides, fromPeripheral, toPad } = report;
  const control = `IO_BANK0.GPIO${pin}_CTRL`;
  const fast = row.look === 'changing';
  const driven = isDriven(report);
  const bit = (level: boolean, moving: boolean): Bit => (fast && moving ? 'fast' : level);
  const input = bit(report.toPeripheral, report.inputEnabled && overrides.in < 2);
  const asked: Bit[] = [bit(fromPeripheral.high, driven), fromPeripheral.enabled, input];
  const stage = (name: Stage, title: string, register: string, lines: readonly string[], held = false): ReactNode => (
    <button
      type="button"
      className="pad-stage"
      data-decisive={explanation.stage === name}
      title={`Show ${register}`}
      onClick={() => showRegister(register)}
    >
      <strong>{title}</strong>
      {lines.map((line, n) => (
        <Flash key={n} value={line} />
      ))}
      {held && <span className="badge warning pad-held">in reset</span>}
    </button>
  );
  return (
    <div className="pad-path" role="group" aria-label="Path">
      {stage('peripheral', block?.name ?? 'No block', block?.register ?? control, ['out', 'enable', 'in'], block?.held)}
      <Wires bits={block ? asked : [null, null, null]} />
      {stage('function', 'Function', control, ['FUNCSEL', String(report.funcsel), report.functionName], report.ioHeld)}
      <Wires bits={asked} />
      {stage('override', 'Override', control, [
        LEVEL_OVERRIDES[overrides.out],
        ENABLE_OVERRIDES[overrides.enable],
        LEVEL_OVERRIDES[overrides.in],
      ])}
      <Wires bits={[bit(toPad.high, driven), toPad.enabled, bit(report.fromPad, report.inputEnabled)]} />
      {stage(
        'pad',
        'Pad',
        `PADS_BANK0.GPIO${pin}`,
        [
          `${report.milliamps} mA OD ${Number(report.outputDisabled)}`,
          PULLS[report.pull],
          `IE ${Number(report.inputEnabled)}`,
        ],
        report.padsHeld,
      )}
      <Wires
        bits={[
          driven ? bit(toPad.high, true) : null,
          undefined,
          report.inputEnabled ? bit(report.fromPad, true) : null,
        ]}
      />
      <button
        type="button"
        className="pad-stage pad-net"
        data-decisive={explanation.stage === 'net'}
        title={`Show IO_BANK0.GPIO${pin}_STATUS`}
        onClick={() => showRegister(`IO_BANK0.GPIO${pin}_STATUS`)}
      >
        <strong>Net</strong>
        <LevelMark look={row.look} />
        <span className="mono">{row.look === 'analog' ? 'between' : row.look}</span>
        <span className="mono">{fast || row.look === 'floating' ? '' : `${report.volts.toFixed(2)} V`}</span>
      </button>
    </div>
  );
}

const WIRE_NAMES = ['out', 'enable', 'in'];

function Wires({ bits }: { readonly bits: readonly (Bit | undefined)[] }): ReactNode {
  const textOf = (bit: Bit): string => (bit === null ? '' : bit === 'fast' ? '0/1' : String(Number(bit)));
  const spoken = bits.flatMap((bit, n) => (bit === undefined ? [] : `${WIRE_NAMES[n]} ${textOf(bit) || 'cut'}`));
  return (
    <div className="pad-wires" role="img" aria-label={spoken.join(', ')}>
      {bits.map((bit, n) =>
        bit === undefined ? (
          <span key={n} />
        ) : (
          <span key={n} className="pad-wire" data-wire={WIRE_NAMES[n]} data-bit={String(bit)}>
            {textOf(bit)}
          </span>
        ),
      )}
    </div>
  );
}
