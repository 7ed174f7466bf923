import { Activity, type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { Empty } from '../controls/empty.tsx';
import { Boundary } from './boundary.tsx';
import type { PanelEntry } from './panels.ts';

/**
 * Holds one panel. While hidden, the panel keeps its state but its effects are stopped, and its subscriptions with them.
 */
export function PanelFrame({ entry, visible }: { readonly entry: PanelEntry; readonly visible: boolean }): ReactNode {
  const failed = (message: string, retry: () => void): ReactNode => (
    <Empty title={`${entry.title} has stopped working`} actions={<Button onClick={retry}>Try again</Button>}>
      {message}
    </Empty>
  );
  return (
    <Activity mode={visible ? 'visible' : 'hidden'}>
      <div className="panel">
        <Boundary fallback={failed}>
          <Loader entry={entry} />
        </Boundary>
      </div>
    </Activity>
  );
}

function Loader({ entry }: { readonly entry: PanelEntry }): ReactNode {
  const [{ Panel, failed }, setResult] = useState<{ Panel?: ComponentType; failed?: boolean }>({});
  useEffect(() => {
    if (Panel) return;
    entry.load().then(
      (loaded) => setResult({ Panel: loaded }),
      (error: unknown) => {
        console.error(error);
        setResult({ failed: true });
      },
    );
  }, [entry, Panel]);
  if (Panel) return <Panel />;
  if (!failed) return <div className="empty panel-loading">Loading…</div>;
  // A browser remembers a failed import until the page is loaded again.
  return (
    <Empty
      title={`${entry.title} could not be downloaded`}
      actions={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      Check the connection, then reload the page.
    </Empty>
  );
}
