// What each kind of row in the tree shows.
import { ChevronDown, ChevronRight } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import type { Reading } from '../../workers/emulator/features/registers.ts';
import { Flash } from '../controls/flash.tsx';
import { formatHex, formatNumber } from '../controls/numbers.ts';
import type { GroupRow, RegisterRow } from './rows.ts';
import { useRegisters } from './store.ts';
import { WatchButton } from './watch-button.tsx';
import { LastWrite } from './writes.tsx';

const BITS = Array.from({ length: 32 }, (_, index) => 31 - index);

export const GroupLine = memo(function GroupLine({ row, held }: { row: GroupRow; held: boolean }): ReactNode {
  const { key, block, open } = row;
  const none = useRegisters(({ watched }) => watched.length === 0);
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <div className="register-line" title={block ? `${formatHex(block.base)}: ${block.description}` : undefined}>
      <Chevron aria-hidden />
      <strong className={block ? 'mono' : ''}>{key}</strong>
      <span className="muted truncate spacer">
        {block?.description ?? (none && 'Star a register to keep it here.')}
      </span>
      {held && <span className="badge">in reset</span>}
    </div>
  );
});

const BitStrip = memo(function BitStrip({ word }: { readonly word: number }): ReactNode {
  return (
    <span className="bit-strip" aria-hidden>
      {BITS.map((bit) => (
        <i key={bit} className={(word >>> bit) & 1 ? 'on' : undefined} />
      ))}
    </span>
  );
});

const Value = memo(function Value({ value, reset }: { value: number | undefined; reset: number }): ReactNode {
  const radix = useRegisters((state) => state.radix);
  return (
    <Flash className={value === reset ? 'muted' : 'register-moved'} value={value}>
      {value === undefined ? '' : formatNumber(value, radix)}
    </Flash>
  );
});

export function RegisterLine({ row, reading }: { readonly row: RegisterRow; readonly reading?: Reading }): ReactNode {
  const { kind, target, field } = row;
  const { name, register, address } = target;
  const core = useRegisters((state) => state.core);
  return (
    <>
      <div className="register-line" title={`${formatHex(address)}: ${register.description}`}>
        <WatchButton name={name} tabIndex={-1} />
        <span className="mono truncate register-name">
          {kind === 'member' ? register.name : name}
          {field && <span className="muted">.{field.name}</span>}
        </span>
        {register.perCore && <span className="badge">core {core}</span>}
        <span className="muted truncate spacer">{kind === 'member' && register.description}</span>
        <Value value={reading?.value} reset={register.reset} />
      </div>
      {kind === 'found' && <div className="register-more muted truncate">{(field ?? register).description}</div>}
      {kind === 'watched' && (
        <div className="register-more">
          <BitStrip word={reading?.value ?? 0} />
          {reading && <LastWrite write={reading.writes.at(0)} brief />}
        </div>
      )}
    </>
  );
}
