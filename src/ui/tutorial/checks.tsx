import { Circle, CircleCheck } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Check } from '../../lessons/lesson.ts';
import { useView } from '../machine/use-view.ts';
import { useProject } from '../project/store.ts';
import { useDiagnostics } from '../toolchain/diagnostics.ts';

interface ChecksProps {
  readonly checks: readonly Check[];
  readonly done: boolean;
}

/** For each check, null if it holds, what is missing if it does not, and undefined until the machine has answered. */
function useMissing(checks: readonly Check[]): (string | null | undefined)[] {
  const files = useProject((project) => project.files);
  const buildFailed = useDiagnostics(({ built }) => built.some(({ severity }) => severity === 'error'));
  const conditions = checks.map(({ condition }) => condition);
  const found = useView('lesson.check', conditions, { files: [...files.keys()], buildFailed });
  return conditions.map((condition) => found?.[condition]);
}

/** Draws nothing. It calls back when all the checks hold at once. */
export function CheckWatcher({ checks, onPass }: { readonly checks: readonly Check[]; onPass(): void }): ReactNode {
  const passed = useMissing(checks).every((missing) => missing === null);
  useEffect(() => void (passed && onPass()), [passed, onPass]);
  return null;
}

export function CheckList({ checks, done }: ChecksProps): ReactNode {
  const missing = useMissing(done ? [] : checks);
  return (
    <ul className="tutorial-checks" aria-label="Checks">
      {checks.map(({ label }, n) => (
        <li key={label}>
          {done || missing[n] === null ? (
            <CircleCheck className="passed" role="img" aria-label="Passed" />
          ) : (
            <Circle role="img" aria-label="Not yet" />
          )}
          <span>
            {label}
            {!done && <small className="muted">{missing[n]}</small>}
          </span>
        </li>
      ))}
    </ul>
  );
}
