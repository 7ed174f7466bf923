import { ExternalLink, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { showDialog } from '../app/dialogs.tsx';
import { EMBEDDED } from '../app/embedded.ts';
import { Button, IconButton } from '../controls/button.tsx';

async function openInFull(): Promise<void> {
  const { makeLink } = await import('./make-link.ts');
  window.open(
    `${location.pathname}#${await makeLink({ run: false, firmware: false, moment: false })}`,
    '_blank',
    'noopener',
  );
}

export function ShareButton(): ReactNode {
  if (EMBEDDED) return <IconButton icon={ExternalLink} label="Open in Picopoke" onClick={() => void openInFull()} />;
  return (
    <Button icon={Share2} onClick={async () => showDialog((await import('./dialog.tsx')).ShareDialog)}>
      Share
    </Button>
  );
}
