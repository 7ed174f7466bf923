import type { ReactNode } from 'react';
import type { ChannelReport } from '../../debug/dma/report.ts';
import type { NamedChannel } from '../../workers/emulator/features/dma.ts';
import { Flash } from '../controls/flash.tsx';
import { formatBytes, formatHex } from '../controls/numbers.ts';
import { RegisterLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';
import { MemoryPane } from './memory-pane.tsx';
import { StateIcon, stateSentence } from './state.tsx';

const UNITS = { 1: 'byte', 2: 'halfword', 4: 'word' };

export function ChannelDetail({ channel }: { readonly channel: NamedChannel }): ReactNode {
  const { index, state, size, moved, length, rate, request, chainTo, sniffer } = channel;
  const latest = useSlowView('dma.memory', index);
  const memory = latest?.channel === index ? latest : undefined;
  const control = (field: string): string => `DMA.CH${index}_CTRL_TRIG.${field}`;
  const options = [channel.highPriority && 'high priority', channel.swapsBytes && 'swaps bytes'].filter(Boolean);
  return (
    <div className="panel-body dma-detail">
      <p className="dma-headline">
        <StateIcon state={state} />
        <span className="spacer">
          <strong>Channel {index}</strong> {stateSentence(channel)}
        </span>
        <span className="mono">{`${moved} of ${length} ${UNITS[size]}${length === 1 ? '' : 's'}`}</span>
      </p>
      <div className="dma-ends">
        <MemoryPane title="Source" end={channel.source} name={channel.sourceName} size={size} rows={memory?.source} />
        <MemoryPane
          title="Destination"
          end={channel.destination}
          name={channel.destinationName}
          size={size}
          rows={memory?.destination}
        />
      </div>
      <dl className="dma-facts">
        <Fact title="Paced by" register={control('TREQ_SEL')}>
          {request ?? 'nothing: full speed'}
        </Fact>
        <Fact title="Rate">{rate === null ? '–' : `${formatBytes(Math.round(rate))}/s`}</Fact>
        <Fact title="Chains to" register={control('CHAIN_TO')}>
          {chainTo === null ? 'no channel' : `channel ${chainTo}`}
        </Fact>
        <Fact title="Interrupt" register="DMA.INTR">
          {interruptText(channel.interrupt)}
        </Fact>
        {sniffer && (
          <Fact title="Sniffer" register="DMA.SNIFF_CTRL">
            {sniffer.checksum} <Flash value={formatHex(sniffer.value)} />
          </Fact>
        )}
        {options.length > 0 && (
          <Fact title="Options" register={`DMA.CH${index}_CTRL_TRIG`}>
            {options.join(', ')}
          </Fact>
        )}
      </dl>
    </div>
  );
}

interface FactProps {
  readonly title: string;
  /** The register that decides it. */
  readonly register?: string;
  readonly children: ReactNode;
}

function Fact({ title, register, children }: FactProps): ReactNode {
  return (
    <div>
      <dt>{register ? <RegisterLink name={register}>{title}</RegisterLink> : title}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function interruptText({ raised, quiet, lines }: ChannelReport['interrupt']): string {
  const route = lines.length === 0 ? 'not enabled' : `on ${lines.map((line) => `IRQ ${line}`).join(' and ')}`;
  return [raised && 'raised', quiet && 'quiet', route].filter(Boolean).join(', ');
}
