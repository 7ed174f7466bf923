import { Fragment, type ReactNode } from 'react';
import { baseName } from '../../toolchain/paths.ts';
import { formatHex } from '../controls/numbers.ts';
import { showSource } from '../links/targets.ts';
import { useStatus } from '../machine/status.ts';
import { useSlowView } from '../machine/use-view.ts';
import { useDebug } from './store.ts';

export function CallStack(): ReactNode {
  const { core, depth } = useDebug();
  const stack = useSlowView('source.stack', core) ?? [];
  if (useStatus(({ state }) => state === 'running')) return null;
  return (
    <>
      <h2 className="section-title">Call stack</h2>
      <ol className="debug-list" aria-label="Call stack">
        {stack.map(({ name, address, source, interruptedBy }, n) => (
          <Fragment key={n}>
            {interruptedBy && <li className="muted">interrupted by {interruptedBy}</li>}
            <li aria-current={n === depth}>
              <button
                type="button"
                className="debug-call mono"
                onClick={() => {
                  useDebug.setState({ depth: n });
                  if (source) showSource(source.file, source.line);
                }}
              >
                <span className="truncate">{name || formatHex(address)}</span>{' '}
                <span className="muted truncate">{source && `${baseName(source.file)}:${source.line}`}</span>
              </button>
            </li>
          </Fragment>
        ))}
      </ol>
    </>
  );
}
