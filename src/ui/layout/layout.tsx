import { type ReactNode, useSyncExternalStore } from 'react';
import { Column } from './column.tsx';
import { Dock } from './dock.tsx';
import './layout.css';

const narrow = matchMedia('(max-width: 899px)');

function onNarrowChange(listener: () => void): () => void {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

export function useNarrow(): boolean {
  return useSyncExternalStore(onNarrowChange, () => narrow.matches);
}

export function Layout(): ReactNode {
  return <main className="layout">{useNarrow() ? <Column /> : <Dock />}</main>;
}
