import type { ReactNode } from 'react';
import { useView } from '../machine/use-view.ts';
import { useDiagnostics } from '../toolchain/diagnostics.ts';

/** How many problems there are, for the panel's tab. */
export function ProblemsBadge(): ReactNode {
  const diagnostics = useDiagnostics(({ all }) => all).filter(({ severity }) => severity !== 'note');
  const count = diagnostics.length + (useView('problems.count') ?? 0);
  const tone = diagnostics.some(({ severity }) => severity === 'error') ? 'danger' : 'warning';
  return count > 0 && <span className={`badge ${tone}`}>{count}</span>;
}
