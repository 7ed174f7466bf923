// Who wrote to a register, and when.
import { Copy } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { LoggedWrite } from '../../workers/emulator/features/registers.ts';
import type { MappedRegister } from '../../workers/emulator/registers/maps.ts';
import { pokeAsC, pokeWord } from '../../workers/emulator/registers/poke.ts';
import { IconButton } from '../controls/button.tsx';
import { formatHex, formatTime } from '../controls/numbers.ts';
import { Author } from '../links/author.tsx';
import { TimeLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';
import { copyText } from '../notices/store.ts';
import { useRegisters } from './store.ts';

const SHOWN_WRITES = 16;
const VERBS = { plain: 'write', set: 'set', clear: 'clear', xor: 'XOR' };

export function LastWrite({ write, brief }: { readonly write?: LoggedWrite; readonly brief?: boolean }): ReactNode {
  if (!write) return <span className="muted truncate">not written yet</span>;
  const { author, time } = write;
  return (
    <span className="muted truncate">
      {!brief && 'written by '}
      <Author author={brief && author.pc !== null ? { ...author, who: null } : author} /> at{' '}
      <TimeLink time={time} source={author.source}>
        {formatTime(time)}
      </TimeLink>
    </span>
  );
}

export const Writes = memo(function Writes({ target }: { readonly target: MappedRegister }): ReactNode {
  const core = useRegisters((state) => state.core);
  const writes = useSlowView('registers.readings', [target.name], core, SHOWN_WRITES)?.[target.name]?.writes ?? [];
  if (writes.length === 0) return null;
  return (
    <>
      <h3 className="section-title">Last writes</h3>
      <table className="table register-writes" aria-label="Last writes">
        <tbody>
          {writes.map(({ time, mode, value, author }, index) => (
            <tr key={index}>
              <td>
                <TimeLink time={time} source={author.source} />
              </td>
              <td>{VERBS[mode]}</td>
              <td className="mono">{formatHex(value)}</td>
              <td className="truncate">
                <Author author={author} />
              </td>
              <td>
                <IconButton
                  icon={Copy}
                  label="Copy this write as C"
                  onClick={() => void copyText(pokeAsC(pokeWord(target, mode, value)))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
});
