import type { ReactNode } from 'react';
import type { EndpointBuffer } from '../../chip/peripherals/usb/endpoint.ts';
import { pidName } from '../../debug/usb/words.ts';
import { endpointName, hexBytes } from '../../formats/usb/descriptor-tree.ts';
import { IN, TransferType } from '../../formats/usb/packets.ts';
import { findBlock } from '../../registers/lookup.ts';
import { AddressLink, RegisterLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';

const DPRAM = findBlock('USB_DPRAM').base;

function stateOf({ available, full, bytes }: EndpointBuffer, address: number): string {
  if (available) return address & IN ? `${bytes.length} bytes wait for the host` : `Room for ${bytes.length} bytes`;
  return full ? `${bytes.length} bytes came, so NAK` : 'Not ready, so NAK';
}

export function Endpoints(): ReactNode {
  const endpoints = useSlowView('usb.endpoints') ?? [];
  return (
    <table className="table" aria-label="Endpoints">
      <thead>
        <tr>
          <th>Endpoint</th>
          <th>Type</th>
          <th>State</th>
          <th>Buffer</th>
        </tr>
      </thead>
      <tbody>
        {endpoints.flatMap(({ address, type, stalled, buffers }) =>
          buffers.map((buffer, n) => (
            <tr key={`${address} ${n}`}>
              <td>
                <RegisterLink name={`USB_DPRAM.${endpointName(address).replace(' ', '_')}_BUFFER_CONTROL`}>
                  {endpointName(address)}
                </RegisterLink>
              </td>
              <td>{TransferType[type]}</td>
              <td>{stalled ? 'Halted, so STALL' : stateOf(buffer, address)}</td>
              <td title={hexBytes(buffer.bytes)}>
                <AddressLink address={DPRAM + buffer.offset}>{`+0x${buffer.offset.toString(16)}`}</AddressLink>{' '}
                <span className="mono muted">{pidName(buffer.pid)}</span>
              </td>
            </tr>
          )),
        )}
      </tbody>
    </table>
  );
}
