import { Check, ChevronDown, ChevronRight } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button.tsx';

interface MenuProps {
  /** A title, or a button of your own. */
  readonly trigger: string | ReactElement;
  readonly children: ReactNode;
}

export function Menu({ trigger, children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {typeof trigger === 'string' ? (
          <Button look="quiet" className="menu-title">
            {trigger}
            <ChevronDown aria-hidden />
          </Button>
        ) : (
          trigger
        )}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup menu" align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  readonly children: ReactNode;
  /** A shortcut or a short remark, at the right. */
  readonly note?: string;
  /** Makes it an item with a tick. */
  readonly checked?: boolean;
  readonly disabled?: boolean;
  onSelect(): void;
}

export function MenuItem({ children, note, checked, disabled, onSelect }: MenuItemProps): ReactNode {
  const shared = { className: 'menu-item', disabled, onSelect: () => onSelect() };
  const remark = note && <span className="menu-note">{note}</span>;
  if (checked === undefined) {
    return (
      <DropdownMenu.Item {...shared}>
        {children}
        {remark}
      </DropdownMenu.Item>
    );
  }
  return (
    <DropdownMenu.CheckboxItem {...shared} checked={checked}>
      <DropdownMenu.ItemIndicator className="menu-tick">
        <Check aria-hidden />
      </DropdownMenu.ItemIndicator>
      {children}
      {remark}
    </DropdownMenu.CheckboxItem>
  );
}

export function Submenu({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item">
        {title}
        <ChevronRight className="menu-note" aria-hidden />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="popup menu" collisionPadding={8}>
          {children}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

export function MenuHeading({ children }: { readonly children: ReactNode }): ReactNode {
  return <DropdownMenu.Label className="section-title">{children}</DropdownMenu.Label>;
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="menu-separator" />;
}
