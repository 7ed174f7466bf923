// Everything links: any part of the page can ask for a register, pin, address or source line to be shown.
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import { showPanel } from '../layout/store.ts';

/** By the id of the panel that shows each. */
interface Targets {
  /** `BLOCK`, `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`. */
  registers: { readonly name: string; readonly core?: number };
  gpio: { readonly pin: number };
  memory: { readonly address: number };
  /** A path in the project, or as the compiler recorded it. */
  editor: { readonly file: string; readonly line?: number; readonly column?: number };
}

/** Requests that their panels have yet to take. */
const useRequests = create<Partial<Targets>>(() => ({}));

function show<Panel extends keyof Targets>(panel: Panel, target: Targets[Panel]): void {
  useRequests.setState({ [panel]: target });
  showPanel(panel);
}

export const showRegister = (name: string, core?: number): void => show('registers', { name, core });
export const showPin = (pin: number): void => show('gpio', { pin });
export const showAddress = (address: number): void => show('memory', { address });
export const showSource = (file: string, line?: number, column?: number): void =>
  show('editor', { file, line, column });

/** For the panel itself: hears each request once, even one made before the panel had loaded. */
export function useTarget<Panel extends keyof Targets>(panel: Panel, onTarget: (target: Targets[Panel]) => void): void {
  const target = useRequests((requests) => requests[panel]) as Targets[Panel] | undefined;
  const take = useEffectEvent(onTarget);
  useEffect(() => {
    if (!target) return;
    useRequests.setState({ [panel]: undefined });
    take(target);
  }, [panel, target]);
}
