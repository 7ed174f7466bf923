import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../controls/button.tsx';
import './notices.css';
import { dismiss, useNotices } from './store.ts';

export function Notices(): ReactNode {
  return (
    <div className="notices" aria-live="polite">
      {[...useNotices()].map(([id, { kind, title, detail, done, action }]) => (
        <div key={id} className={`popup notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
          {kind === 'error' && <CircleAlert aria-hidden />}
          <div className="notice-text">
            <strong>{title}</strong>
            {detail && <p className="muted">{detail}</p>}
            {kind === 'progress' && <progress aria-label={title} value={done} />}
          </div>
          {action && (
            <Button
              onClick={() => {
                dismiss(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          {kind === 'error' && <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />}
        </div>
      ))}
    </div>
  );
}
