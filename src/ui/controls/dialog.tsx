import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { IconButton } from './button.tsx';

interface DialogProps {
  readonly title: string;
  readonly children: ReactNode;
  onClose(): void;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, children, onClose }: DialogProps): ReactNode {
  // Radix gives the focus back only to a trigger of its own.
  const [opener] = useState(() => document.activeElement);
  const giveFocusBack = (): void => void (opener instanceof HTMLElement && opener.focus());
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content className="popup dialog" aria-describedby={undefined} onCloseAutoFocus={giveFocusBack}>
          <Radix.Title className="dialog-title">{title}</Radix.Title>
          {children}
          {/* Last, so that the dialog's own first control takes the focus. */}
          <IconButton className="dialog-close" icon={X} label="Close" onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
