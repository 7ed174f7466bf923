import { ArrowDownToDot, ArrowUpFromDot, type LucideIcon, RedoDot, Rewind, UndoDot } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Move } from '../../workers/emulator/features/debugging.ts';
import { IconButton } from '../controls/button.tsx';
import { CoreSwitch } from '../controls/choices.tsx';
import { useStatus } from '../machine/status.ts';
import { Breakpoints } from './breakpoints.tsx';
import { CallStack } from './call-stack.tsx';
import { move } from './commands.ts';
import './debug.css';
import { useDebug } from './store.ts';
import { Variables } from './variables.tsx';

const MOVES: readonly (readonly [Move, string, LucideIcon, string?])[] = [
  ['continue back', 'Continue backwards', Rewind],
  ['back', 'Step back', UndoDot, 'Shift+F10'],
  ['over', 'Step over', RedoDot, 'F10'],
  ['into', 'Step into', ArrowDownToDot, 'F11'],
  ['out', 'Step out', ArrowUpFromDot, 'Shift+F11'],
];

export function DebugPanel(): ReactNode {
  const core = useDebug((state) => state.core);
  const message = useStatus(({ stop }) => stop?.message);
  return (
    <>
      <div className="panel-bar debug-bar">
        {MOVES.map(([kind, label, icon, key]) => (
          <IconButton
            key={kind}
            {...{ label, icon }}
            title={key ? `${label} (${key})` : label}
            onClick={() => void move(kind)}
          />
        ))}
        <span className="spacer truncate" role="status" aria-label="Why it stopped" title={message}>
          {message}
        </span>
        <CoreSwitch value={core} onChange={(value) => useDebug.setState({ core: value, depth: 0 })} />
      </div>
      <div className="debug-columns">
        <div>
          <Variables />
        </div>
        <div>
          <CallStack />
          <Breakpoints />
        </div>
      </div>
    </>
  );
}
