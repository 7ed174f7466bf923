import type { ReactNode } from 'react';
import { hexDigits } from '../../formats/memory-layout.ts';
import { PC } from '../../isa/thumb.ts';
import { Flash } from '../controls/flash.tsx';
import { parseNumber } from '../controls/numbers.ts';
import { ValueInput } from '../controls/value-input.tsx';
import { SourceLink } from '../links/links.tsx';
import { applyInput } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';

const NAMES = [...Array.from({ length: 13 }, (_, n) => `r${n}`), 'sp', 'lr', 'pc'];
const FLAGS = ['Negative', 'Zero', 'Carry', 'oVerflow'];

export function CoreView({ core }: { readonly core: number }): ReactNode {
  const report = useSlowView('cpu.core', core);
  if (!report) return null;
  const { status, registers, special, handling, routine, code } = report;
  return (
    <div className="panel-body" tabIndex={0}>
      <div className="cpu-registers mono">
        {NAMES.map((name, number) => (
          <label key={name}>
            <span className="muted">{name}</span>
            <ValueInput
              label={name}
              text={`0x${hexDigits(registers[number])}`}
              onEnter={(typed) => void applyInput({ kind: 'register', core, number, value: parseNumber(typed) })}
            />
          </label>
        ))}
      </div>
      <div className="cpu-facts mono">
        {FLAGS.map((flag, n) => (
          <span key={flag} title={flag.toLowerCase()}>
            <span className="muted">{/[A-Z]/.exec(flag)}</span> <Flash value={(special.xpsr >>> (31 - n)) & 1} />
          </span>
        ))}
        <span className="badge">{status}</span>
        {special.primask === 1 && <span className="badge warning">interrupts off</span>}
        {handling && <span className="badge accent">in {handling}</span>}
        <span className="muted truncate">{routine}</span>
      </div>
      <table className="table cpu-code mono" aria-label="Disassembly">
        <tbody>
          {code.map(({ address, text, source }, row) => (
            <tr
              key={row}
              className={address === registers[PC] ? 'selected' : ''}
              aria-current={address === registers[PC]}
            >
              <td className="muted">{hexDigits(address)}</td>
              <td className="truncate">{text}</td>
              <td className="truncate">{source && <SourceLink {...source} />}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
