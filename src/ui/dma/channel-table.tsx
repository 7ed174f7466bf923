import type { ReactNode } from 'react';
import type { NamedChannel } from '../../workers/emulator/features/dma.ts';
import { AddressLink } from '../links/links.tsx';
import { StateIcon, stateLabel } from './state.tsx';

interface TableProps {
  readonly channels: readonly NamedChannel[];
  readonly selected: number;
  onSelect(index: number): void;
}

export function ChannelTable({ channels, selected, onSelect }: TableProps): ReactNode {
  return (
    <div className="panel-body">
      <table className="table dma-table" aria-label="Channels">
        <thead>
          <tr>
            <th>#</th>
            <th>State</th>
            <th>Source</th>
            <th>Destination</th>
            <th>Transfers</th>
          </tr>
        </thead>
        <tbody>
          {channels.map((channel) => {
            const { index, used, source, destination, moved, length } = channel;
            return (
              <tr key={index} className={index === selected ? 'selected' : ''} onClick={() => onSelect(index)}>
                <td className="mono">{index}</td>
                <td className={used ? '' : 'muted'} title={stateLabel(channel)}>
                  <StateIcon state={channel.state} />{' '}
                  {channel.state === 'waiting' ? channel.request : stateLabel(channel)}
                </td>
                <td>{used && <AddressLink address={source.first}>{channel.sourceName ?? undefined}</AddressLink>}</td>
                <td>
                  {used && (
                    <AddressLink address={destination.first}>{channel.destinationName ?? undefined}</AddressLink>
                  )}
                </td>
                <td className="mono">{used && `${moved}/${length}`}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
