import type { ReactNode } from 'react';
import type { Author as AuthorData } from '../../workers/emulator/places.ts';
import { AddressLink, SourceLink } from './links.tsx';

/** Who made an access, with a link to the line or, without a line table, to the instruction. */
export function Author({ author: { who, pc, routine, source } }: { readonly author: AuthorData }): ReactNode {
  return (
    <span title={routine ? `In ${routine}()` : undefined}>
      {who}
      {who && pc !== null && ', '}
      {source ? (
        <SourceLink {...source} />
      ) : (
        pc !== null && <AddressLink address={pc}>{routine ?? undefined}</AddressLink>
      )}
    </span>
  );
}
