import { Eraser, type LucideIcon, Pause, Play, Square, StepForward, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChannelReport } from '../../debug/dma/report.ts';
import type { ChannelCommand } from '../../debug/dma/set-up.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { act } from '../machine/connection.ts';
import { notify } from '../notices/store.ts';

export function ChannelCommands({ channel }: { readonly channel: ChannelReport }): ReactNode {
  const { index, state, enabled, used, request } = channel;
  const busy = state === 'running' || state === 'waiting' || state === 'paused';
  const button = (command: ChannelCommand, icon: LucideIcon, label: string, possible: boolean): ReactNode => (
    <IconButton
      icon={icon}
      label={label}
      disabled={!possible}
      onClick={() => void act('dma.command', index, command)}
    />
  );
  async function step(): Promise<void> {
    if (await act('dma.step', index)) return;
    const detail = state === 'waiting' ? `No request came from ${request}.` : 'Nothing triggered it.';
    notify({ kind: 'info', title: `Channel ${index} made no transfer`, detail });
  }
  return (
    <>
      <Button
        icon={StepForward}
        title="Run the whole chip until this channel has made one more transfer"
        disabled={state === 'paused' || state === 'error' || !used}
        onClick={() => void step()}
      >
        One transfer
      </Button>
      <span className="dma-commands">
        {state === 'error'
          ? button('clear-error', Eraser, 'Clear the error', true)
          : button('trigger', Zap, 'Trigger the channel', enabled && !busy)}
        {used && !enabled
          ? button('resume', Play, 'Enable the channel', true)
          : button('pause', Pause, 'Pause the channel', busy)}
        {button('abort', Square, 'Abort the channel', busy)}
      </span>
    </>
  );
}
