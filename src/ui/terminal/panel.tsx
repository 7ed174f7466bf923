import type { ReactNode } from 'react';
import { shellScreen } from './shell.ts';

export function TerminalPanel(): ReactNode {
  return <div className="screen" ref={shellScreen().mount} />;
}
