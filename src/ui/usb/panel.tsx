import { Download, Moon, Plug, Sun, Unplug } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { PCAP_HEADER, pcapRecords } from '../../formats/usb/pcap.ts';
import { IconButton } from '../controls/button.tsx';
import { Segmented } from '../controls/choices.tsx';
import { applyInput, ask } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import { saveFile } from '../project/download.ts';
import { Device } from './device.tsx';
import { Endpoints } from './endpoints.tsx';
import { Host } from './host.tsx';
import { Log } from './log.tsx';
import { Summary } from './summary.tsx';
import './usb.css';

const PAGES = { Log, Device, Endpoints, Host };
const CHOICES = Object.keys(PAGES).map((label) => ({ label, value: label as keyof typeof PAGES }));

async function exportCapture(): Promise<void> {
  const records = [PCAP_HEADER, ...(await ask('usb.capture')).flatMap(pcapRecords)];
  saveFile('usb.pcap', Uint8Array.from(records.flatMap((record) => [...record])));
}

export function UsbPanel(): ReactNode {
  const status = useSlowView('usb.status');
  const [page, setPage] = useState<keyof typeof PAGES>('Log');
  if (!status) return null;
  const { plugged, suspended, state, address } = status;
  const Page = PAGES[page];
  return (
    <>
      <div className="panel-bar usb-bar">
        <IconButton
          icon={plugged ? Unplug : Plug}
          label={plugged ? 'Unplug' : 'Plug in'}
          onClick={() => applyInput({ kind: 'cable', plugged: !plugged })}
        />
        <IconButton
          icon={suspended ? Sun : Moon}
          label={suspended ? 'Wake the bus' : 'Suspend the bus'}
          disabled={state !== 'Configured'}
          onClick={() => applyInput({ kind: 'suspend', suspended: !suspended })}
        />
        <IconButton icon={Download} label="Export as pcap" onClick={exportCapture} />
        <span
          role="status"
          aria-label="Device state"
          title={`Address ${address}`}
          className={`badge ${{ Configured: 'accent', Refused: 'danger' }[state] ?? ''}`}
        >
          {suspended ? 'Suspended' : state}
        </span>
        <span className="spacer" />
        <Segmented label="Show" value={page} choices={CHOICES} onChange={setPage} />
      </div>
      <Summary status={status} />
      <div className="panel-body usb-body" tabIndex={0}>
        <Page />
      </div>
    </>
  );
}
