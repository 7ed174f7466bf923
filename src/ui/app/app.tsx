import type { ReactNode } from 'react';
import { Layout } from '../layout/layout.tsx';
import { Toolbar } from '../toolbar/toolbar.tsx';
import { Slot } from './slot.tsx';
import { FOOTERS, OVERLAYS } from './slots.ts';

export function App(): ReactNode {
  return (
    <>
      <Toolbar />
      <Layout />
      <Slot parts={FOOTERS} />
      <Slot parts={OVERLAYS} />
    </>
  );
}
