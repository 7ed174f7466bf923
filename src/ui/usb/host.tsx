import type { ReactNode } from 'react';
import { endpointName } from '../../formats/usb/descriptor-tree.ts';
import { RegisterLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';

export function Host(): ReactNode {
  const schedule = useSlowView('usb.schedule');
  if (!schedule) return null;
  return (
    <div className="usb-host">
      <table className="table" aria-label="The driver’s lists">
        <thead>
          <tr>
            <th>List</th>
            <th>
              In frame <RegisterLink name="DWC2.HFNUM">{schedule.frame}</RegisterLink>
            </th>
          </tr>
        </thead>
        <tbody>
          {schedule.lists.map(({ name, pipes }) => (
            <tr key={name}>
              <td>{name}</td>
              <td>{pipes.join(', ')}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <table className="table" aria-label="Channels">
        <thead>
          <tr>
            <th>Channel</th>
            <th>Transfer</th>
          </tr>
        </thead>
        <tbody>
          {schedule.channels.map((channel, n) => (
            <tr key={n}>
              <td>
                <RegisterLink name={`DWC2.HCCHAR${n}`}>{`HCCHAR${n}`}</RegisterLink>
              </td>
              <td className={channel ? '' : 'muted'}>
                {channel
                  ? `${channel.pipe}: ${channel.length} bytes, ${channel.endpoint ? endpointName(channel.endpoint) : 'EP0'}`
                  : 'free'}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
