import { type ComponentType, type ReactNode, Suspense } from 'react';
import { Button } from '../controls/button.tsx';
import { Boundary } from '../layout/boundary.tsx';

function failed(message: string, retry: () => void): ReactNode {
  return (
    <Button title={message} onClick={retry}>
      Something failed here. Try again
    </Button>
  );
}

/** Renders one of the lists in slots.ts. */
export function Slot({
  parts,
  between,
}: {
  readonly parts: readonly ComponentType[];
  readonly between?: ReactNode;
}): ReactNode {
  return parts.map((Part, index) => (
    <Boundary key={index} fallback={failed}>
      {index > 0 && between}
      <Suspense>
        <Part />
      </Suspense>
    </Boundary>
  ));
}
