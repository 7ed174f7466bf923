import { RadioGroup } from 'radix-ui';
import { type ReactNode, useId } from 'react';
import type { ChannelReport } from '../../debug/dma/report.ts';
import { Progress, StateIcon, stateLabel } from './state.tsx';

const COLUMN = 40;
const HEIGHT = 24;
/** An arrow leaves from one side of its channel and lands on the other, so that two opposed arrows stay apart. */
const OFFSET = 7;

interface StripProps {
  readonly channels: readonly ChannelReport[];
  readonly selected: number;
  onSelect(index: number): void;
}

/** All twelve channels in a row, under the arrows of their chains. */
export function ChannelStrip({ channels, selected, onSelect }: StripProps): ReactNode {
  return (
    <div className="dma-strip">
      <Chains channels={channels} selected={selected} />
      <RadioGroup.Root aria-label="Channel" value={String(selected)} onValueChange={(value) => onSelect(Number(value))}>
        {channels.map((channel) => {
          const label = `Channel ${channel.index}: ${stateLabel(channel)}`;
          return (
            <RadioGroup.Item
              key={channel.index}
              value={String(channel.index)}
              className={channel.used ? 'used' : ''}
              aria-label={label}
              title={label}
            >
              <span className="mono">{channel.index}</span>
              {channel.used && <StateIcon state={channel.state} />}
              {channel.used && <Progress channel={channel} />}
            </RadioGroup.Item>
          );
        })}
      </RadioGroup.Root>
    </div>
  );
}

function Chains({ channels, selected }: Omit<StripProps, 'onSelect'>): ReactNode {
  const head = useId();
  const chains = channels.flatMap(({ index, chainTo }) => (chainTo === null ? [] : [{ from: index, to: chainTo }]));
  if (chains.length === 0) return null;
  return (
    <svg
      className="dma-chains"
      viewBox={`0 0 ${COLUMN * channels.length} ${HEIGHT}`}
      preserveAspectRatio="none"
      height={HEIGHT}
      role="img"
      aria-label={chains.map(({ from, to }) => `Channel ${from} chains to ${to}.`).join(' ')}
    >
      <marker id={head} viewBox="0 0 6 6" refX="5" refY="3" markerWidth="5" markerHeight="5" orient="auto">
        <path d="M0 0 6 3 0 6z" fill="context-stroke" />
      </marker>
      {chains.map(({ from, to }) => {
        // Forward arrows run inside the backward ones.
        const [start, end] = [(from + 0.5) * COLUMN + OFFSET, (to + 0.5) * COLUMN - OFFSET];
        const top = Math.max(-5, (to > from ? 7 : -1) - Math.abs(to - from));
        return (
          <path
            key={from}
            className={from === selected || to === selected ? 'chain near' : 'chain'}
            d={`M${start} ${HEIGHT} C${start} ${top} ${end} ${top} ${end} ${HEIGHT - 1}`}
            markerEnd={`url(#${head})`}
          />
        );
      })}
    </svg>
  );
}
