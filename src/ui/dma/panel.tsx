import { Settings2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { Segmented } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import { useSlowView } from '../machine/use-view.ts';
import { ChannelDetail } from './channel-detail.tsx';
import { ChannelStrip } from './channel-strip.tsx';
import { ChannelTable } from './channel-table.tsx';
import { ChannelCommands } from './commands.tsx';
import { EventLog } from './event-log.tsx';
import { SetUpDialog } from './set-up-dialog.tsx';
import './dma.css';

const PAGES = [
  { value: 'channel', label: 'Channel' },
  { value: 'all', label: 'All' },
  { value: 'log', label: 'Log' },
] as const;

export function DmaPanel(): ReactNode {
  const view = useSlowView('dma.channels');
  const [chosen, choose] = useState<number | null>(null);
  const [page, setPage] = useState<(typeof PAGES)[number]['value']>('channel');
  const [settingUp, setSettingUp] = useState(false);
  if (!view) return null;
  const { channels, inReset } = view;
  const channel = channels[chosen ?? channels.find(({ used }) => used)?.index ?? 0];
  const open = (index: number): void => {
    choose(index);
    setPage('channel');
  };
  const setUp = (): void => {
    open(channel.index);
    setSettingUp(true);
  };
  return (
    <>
      <div className="panel-bar dma-bar">
        <ChannelCommands channel={channel} />
        <Button icon={Settings2} look="quiet" onClick={setUp}>
          Set up…
        </Button>
        <span className="spacer" />
        <Segmented label="Show" value={page} choices={PAGES} onChange={setPage} />
      </div>
      <ChannelStrip channels={channels} selected={channel.index} onSelect={open} />
      {page === 'all' && <ChannelTable channels={channels} selected={channel.index} onSelect={open} />}
      {page === 'log' && <EventLog />}
      {page === 'channel' && channel.used && <ChannelDetail channel={channel} />}
      {page === 'channel' && !channel.used && (
        <Empty
          title={inReset ? 'The DMA is held in reset' : `Channel ${channel.index} has not been set up`}
          actions={<Button onClick={setUp}>Try a copy</Button>}
        >
          A channel copies data while the cores get on with other work. Run a program that uses one, or set one up here
          and watch it move a word at a time.
        </Empty>
      )}
      {settingUp && <SetUpDialog channel={channel} onClose={() => setSettingUp(false)} />}
    </>
  );
}
