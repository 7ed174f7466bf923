import { Download, Ruler, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Decoder } from '../../debug/signals/decoders/decoding.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { IconButton } from '../controls/button.tsx';
import { Segmented } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import { formatBytes } from '../controls/numbers.ts';
import { useWidth } from '../controls/use-width.ts';
import { ask } from '../machine/connection.ts';
import { useView } from '../machine/use-view.ts';
import { saveFile } from '../project/download.ts';
import { CursorReadout, toggleCursors } from './cursors.tsx';
import { DecoderDialog } from './decoder-dialog.tsx';
import { DecodeMenu, PinsMenu, TriggerMenu } from './menus.tsx';
import { NAME_WIDTH, Plot } from './plot.tsx';
import { setAim, useSignals, zoom } from './store.ts';
import './signals.css';

/** Leaves room for a scroll bar. */
const RIGHT_MARGIN = 12;
const FOLLOWS = [
  { value: 'fit', label: 'Fit', title: 'Show all that has happened' },
  { value: 'live', label: 'Live', title: 'Follow the present' },
] as const;

export function SignalsPanel(): ReactNode {
  const { pins, decoders, aim, span, cursors } = useSignals();
  const [root, panelWidth] = useWidth<HTMLDivElement>();
  const width = Math.max(80, panelWidth - NAME_WIDTH - RIGHT_MARGIN);
  const screen = useView('signals.screen', { pins, decoders, span, pixels: width });
  const [editing, edit] = useState<{ decoder: Decoder; isNew: boolean } | null>(null);
  const shownPins = screen?.pins.map(({ pin }) => pin) ?? [];
  const shownDecoders = screen?.decoders.map(({ decoder }) => decoder) ?? [];
  const plotted = shownPins.length > 0 ? screen : undefined;

  function saveDecoder(saved: Decoder | null): void {
    const others = shownDecoders.filter(
      (other) => !sameData(other, saved) && (editing!.isNew || !sameData(other, editing!.decoder)),
    );
    useSignals.setState({ decoders: saved ? [...others, saved] : others });
    edit(null);
  }

  return (
    <div className="signals" ref={root}>
      <div className="panel-bar signals-bar">
        <PinsMenu shown={shownPins} />
        <DecodeMenu shown={shownDecoders} onAdd={(decoder) => edit({ decoder, isNew: true })} />
        <TriggerMenu screen={screen} />
        {aim.kind === 'trigger' && (
          <span
            className={`badge ${screen?.triggeredAt === null ? 'warning' : 'accent'}`}
            role="status"
            aria-label="Trigger"
          >
            {screen?.triggeredAt === null ? 'Awaiting ' : ''}GP{aim.pin}{' '}
            {aim.high === null ? 'edge' : aim.high ? 'rise' : 'fall'}
          </span>
        )}
        <span className="spacer" />
        <Segmented<string>
          label="Follow"
          value={aim.kind}
          choices={FOLLOWS}
          onChange={(kind) => setAim({ kind: kind === 'fit' ? 'fit' : 'live' }, plotted && plotted.to - plotted.from)}
        />
        <IconButton icon={ZoomOut} label="Zoom out" disabled={!plotted} onClick={() => zoom(plotted!, 2)} />
        <IconButton icon={ZoomIn} label="Zoom in" disabled={!plotted} onClick={() => zoom(plotted!, 0.5)} />
        <IconButton
          icon={Ruler}
          label="Cursors"
          aria-pressed={cursors !== null}
          disabled={!plotted}
          onClick={() => toggleCursors(plotted!)}
        />
        <IconButton
          icon={Download}
          label="Export as VCD"
          title={`Export as VCD. The recording takes ${formatBytes(screen?.bytes ?? 0)}.`}
          disabled={!plotted}
          onClick={async () => saveFile('signals.vcd', await ask('signals.vcd', shownPins))}
        />
      </div>
      {plotted && <Plot screen={plotted} width={width} onEdit={(decoder) => edit({ decoder, isNew: false })} />}
      {plotted && <CursorReadout />}
      {screen && !plotted && (
        <Empty title={pins ? 'No pins are chosen' : 'No pin has changed yet'}>
          {pins
            ? 'Choose some under Pins.'
            : 'Run a program that prints or blinks, or drive a pin in the GPIO panel, and its waveform appears here.'}
        </Empty>
      )}
      {editing && <DecoderDialog {...editing} onSave={saveDecoder} onClose={() => edit(null)} />}
    </div>
  );
}
