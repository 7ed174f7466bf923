// What to know before touching a register.
import { type ReactNode, useState } from 'react';
import { registerNamed } from '../../workers/emulator/registers/maps.ts';
import { pokeField } from '../../workers/emulator/registers/poke.ts';
import { Button } from '../controls/button.tsx';
import { formatHex } from '../controls/numbers.ts';
import { RegisterLink } from '../links/links.tsx';
import { act } from '../machine/connection.ts';
import { useView } from '../machine/use-view.ts';
import { useRegisters } from './store.ts';

export function HeldCaution({ block }: { readonly block: string }): ReactNode {
  const holder = useView('registers.held')?.[block];
  if (!holder) return null;
  const target = registerNamed(holder.slice(0, holder.lastIndexOf('.')));
  const field = target.register.fields.find(({ name }) => holder.endsWith(`.${name}`))!;
  return (
    <div className="caution warning">
      <p className="spacer">
        {block} ignores writes while <RegisterLink name={holder}>{target.name}</RegisterLink> holds it in reset.
      </p>
      <Button onClick={() => void act('registers.poke', pokeField(target, field, 0), 0)}>Leave reset</Button>
    </div>
  );
}

export function ReadCaution({ name }: { readonly name: string }): ReactNode {
  const core = useRegisters((state) => state.core);
  const [result, setResult] = useState<number>();
  return (
    <div className="caution">
      <p className="spacer">
        A real read has an effect. Looking here has none.{' '}
        <span role="status">{result !== undefined && <strong>The read gave {formatHex(result)}.</strong>}</span>
      </p>
      <Button onClick={() => void act('registers.read', name, core).then(setResult)}>Read</Button>
    </div>
  );
}
