// A channel's state, as a shape and in words.
import { Check, Hourglass, type LucideIcon, Minus, Pause, Play, Square, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChannelReport, ChannelState } from '../../debug/dma/report.ts';
import { formatHex } from '../controls/numbers.ts';

const ICONS: Record<ChannelState, LucideIcon> = {
  idle: Minus,
  running: Play,
  waiting: Hourglass,
  paused: Pause,
  done: Check,
  aborted: Square,
  error: TriangleAlert,
};

export function StateIcon({ state }: { readonly state: ChannelState }): ReactNode {
  const Icon = ICONS[state];
  return <Icon className={`dma-state ${state}`} aria-hidden />;
}

export function stateLabel({ state, request, failed }: ChannelReport): string {
  if (state === 'waiting') return `waiting for ${request}`;
  return state === 'error' ? `${failed} error` : state;
}

/** Finishes "Channel 3 …". */
export function stateSentence(channel: ChannelReport): string {
  const { state, enabled, failed, source, destination } = channel;
  switch (state) {
    case 'idle':
      return enabled ? 'is ready for a trigger.' : 'is not enabled, so it ignores triggers.';
    case 'paused':
      return 'is paused: its EN bit is clear.';
    case 'aborted':
      return 'was stopped early.';
    case 'error':
      return `could not ${failed} ${formatHex((failed === 'read' ? source : destination).address)}.`;
    default:
      return `is ${stateLabel(channel)}.`;
  }
}

export function Progress({ channel: { moved, length } }: { readonly channel: ChannelReport }): ReactNode {
  return (
    <span className="dma-progress" aria-hidden>
      <span style={{ width: `${length > 0 ? (100 * moved) / length : 0}%` }} />
    </span>
  );
}
