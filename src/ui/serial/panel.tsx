import { Eraser } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button.tsx';
import { Checkbox, Segmented, Select } from '../controls/choices.tsx';
import { act, applyInput } from '../machine/connection.ts';
import { useStream, useView } from '../machine/use-view.ts';
import { serialScreen, showChunk, useSerialOptions } from './console.ts';
import './serial.css';

const RATES = [300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];
const ENDINGS = [
  { value: '\r', label: 'Enter: CR' },
  { value: '\n', label: 'Enter: LF' },
  { value: '\r\n', label: 'Enter: CR LF' },
];
const FORMATS = [
  { value: false, label: 'Text' },
  { value: true, label: 'Hex' },
];

export function SerialPanel(): ReactNode {
  const { hex, echo, ending } = useSerialOptions();
  const { baud = 0, following = true, silent = true } = useView('serial.settings') ?? {};
  const rates = [
    {
      value: null,
      label: following && baud > 0 ? `Auto: ${Math.round(baud)} baud` : 'Auto baud',
      title: 'Follow UART0',
    },
    ...RATES.map((value) => ({ value, label: `${value} baud` })),
  ];
  return (
    <>
      <div className="panel-bar serial-bar">
        <Select
          label="Baud rate"
          value={following ? null : baud}
          choices={rates}
          onChange={(rate) => void applyInput({ kind: 'baud', baud: rate })}
        />
        <Select
          label="What Enter sends"
          value={ending}
          choices={ENDINGS}
          onChange={(value) => useSerialOptions.setState({ ending: value })}
        />
        <Checkbox label="Echo" checked={echo} onChange={(value) => useSerialOptions.setState({ echo: value })} />
        <span className="spacer" />
        <Segmented
          label="Show as"
          value={hex}
          choices={FORMATS}
          onChange={(value) => useSerialOptions.setState({ hex: value })}
        />
        <IconButton icon={Eraser} label="Clear the output" onClick={() => void act('serial.clear')} />
      </div>
      <div className="serial-screen">
        <div className="screen" ref={serialScreen.mount} />
        {silent && !echo && (
          <p className="serial-hint">What the Pico sends on GP0 appears here: try printf. What you type goes to GP1.</p>
        )}
      </div>
      {/* A new key starts the stream again, so that the old output is shown in the new format. */}
      <Feed key={String(hex)} />
    </>
  );
}

function Feed(): ReactNode {
  useStream('serial.output', [], showChunk);
  return null;
}
