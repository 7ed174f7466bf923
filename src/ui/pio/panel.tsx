import { StepForward } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PioView, Place } from '../../workers/emulator/features/pio.ts';
import { Button } from '../controls/button.tsx';
import { Checkbox } from '../controls/choices.tsx';
import { Empty } from '../controls/empty.tsx';
import { act } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import { notify } from '../notices/store.ts';
import { Contents } from './contents.tsx';
import { Headline } from './headline.tsx';
import { Listing } from './listing.tsx';
import { MachineStrip } from './machine-strip.tsx';
import { Surroundings } from './surroundings.tsx';
import './pio.css';

export function PioPanel(): ReactNode {
  const activities = useSlowView('pio.activities') ?? [];
  const [chosen, choose] = useState<Place | null>(null);
  const busy = activities.flatMap((machines, block) =>
    machines.flatMap((activity, index) => (activity === 'off' ? [] : [{ block, index }])),
  );
  const place = chosen ?? busy.at(0) ?? { block: 0, index: 0 };
  const view = useSlowView('pio.machine', place);
  if (!view) return null;
  const loaded = view.listing.length > 0;
  return (
    <>
      <div className="panel-bar">
        <Button
          icon={StepForward}
          title="Run the whole chip until this state machine has finished one more instruction"
          disabled={view.activity === 'off'}
          onClick={() => void step(place)}
        >
          One instruction
        </Button>
        {loaded && (
          <Checkbox
            label="Enabled"
            checked={view.enabled}
            onChange={(enabled) => {
              choose(place);
              void act('pio.enable', place, enabled);
            }}
          />
        )}
      </div>
      <MachineStrip activities={activities} selected={place} onSelect={choose} />
      {loaded ? (
        <div className="panel-body pio-body" key={`${view.block}.${view.index}`}>
          <Headline view={view} />
          <div className="pio-columns">
            <Listing view={view} />
            <Contents view={view} />
          </div>
          <Surroundings view={view} />
        </div>
      ) : (
        <NoProgram view={view} />
      )}
    </>
  );
}

async function step(place: Place): Promise<void> {
  if (await act('pio.step', place)) return;
  notify({ kind: 'info', title: 'The state machine has not moved', detail: 'What it is waiting for did not come.' });
}

function NoProgram({ view: { block, index, inReset } }: { readonly view: PioView }): ReactNode {
  return (
    <Empty
      title={inReset ? `PIO${block} is held in reset` : `PIO${block} has no program`}
      actions={<Button onClick={() => void act('pio.loadExample', { block, index })}>Try an example</Button>}
    >
      A state machine runs a tiny program that works the pins with exact timing. Run firmware that loads one, or step
      through an example that shifts bytes out to the LED.
    </Empty>
  );
}
