import type { ComponentType, ReactNode } from 'react';
import { create } from 'zustand';

export interface DialogProps {
  onClose(): void;
}

const useDialog = create<{ readonly Open: ComponentType<DialogProps> | null }>(() => ({ Open: null }));

/** For a dialog whose code is fetched when it is first wanted. */
export function showDialog(Open: ComponentType<DialogProps>): void {
  useDialog.setState({ Open });
}

export function Dialogs(): ReactNode {
  const { Open } = useDialog();
  return Open && <Open onClose={() => useDialog.setState({ Open: null })} />;
}
