import type { ReactNode } from 'react';
import type { SourceLine } from '../../formats/program-info.ts';
import { registerAt } from '../../registers/lookup.ts';
import { baseName } from '../../toolchain/paths.ts';
import { formatHex, formatTime } from '../controls/numbers.ts';
import { act } from '../machine/connection.ts';
import { showAddress, showPin, showRegister, showSource } from './targets.ts';

/** Each link has a default text, which children replace. */
type LinkProps<Target> = Readonly<Target> & { readonly children?: ReactNode };

function Link({ title, follow, children }: LinkProps<{ title: string; follow: () => void }>): ReactNode {
  return (
    <button
      type="button"
      className="link mono"
      title={title}
      onClick={(event) => {
        // The row that holds a link may have a click of its own.
        event.stopPropagation();
        follow();
      }}
    >
      {children}
    </button>
  );
}

export function RegisterLink({ name, core, children = name }: LinkProps<{ name: string; core?: number }>): ReactNode {
  return (
    <Link title={`Show ${name}`} follow={() => showRegister(name, core)}>
      {children}
    </Link>
  );
}

export function PinLink({ pin, children = `GP${pin}` }: LinkProps<{ pin: number }>): ReactNode {
  return (
    <Link title={`Show the pad of GP${pin}`} follow={() => showPin(pin)}>
      {children}
    </Link>
  );
}

/** Opens the register at that address if there is one, and otherwise memory. */
export function AddressLink({ address, children }: LinkProps<{ address: number }>): ReactNode {
  const found = registerAt(address);
  if (found) return <RegisterLink name={`${found.block.name}.${found.register.name}`}>{children}</RegisterLink>;
  return (
    <Link title={`Show memory at ${formatHex(address)}`} follow={() => showAddress(address)}>
      {children ?? formatHex(address)}
    </Link>
  );
}

export function SourceLink({
  file,
  line,
  column,
  children,
}: LinkProps<{ file: string; line?: number; column?: number }>): ReactNode {
  return (
    <Link title={`Show ${file}`} follow={() => showSource(file, line, column)}>
      {children ?? baseName(file) + (line ? `:${line}` : '')}
    </Link>
  );
}

/** Takes the whole board back, or forward, to just after something that happened. */
export function TimeLink({
  time,
  source,
  children = formatTime(time, 9),
}: LinkProps<{ time: number; source?: SourceLine | null }>): ReactNode {
  return (
    <Link title="Go to this moment" follow={() => void act('debugging.visit', time, source)}>
      {children}
    </Link>
  );
}
