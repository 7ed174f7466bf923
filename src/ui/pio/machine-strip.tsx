import { Hourglass, Minus, Play } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { Fragment, type ReactNode } from 'react';
import type { Activity } from '../../debug/pio/report.ts';
import type { Place } from '../../workers/emulator/features/pio.ts';

const ICONS = { off: Minus, running: Play, stalled: Hourglass };

export function ActivityIcon({ activity }: { readonly activity: Activity }): ReactNode {
  const Icon = ICONS[activity];
  return <Icon className={`pio-activity ${activity}`} aria-hidden />;
}

interface StripProps {
  readonly activities: readonly (readonly Activity[])[];
  readonly selected: Place;
  onSelect(place: Place): void;
}

export function MachineStrip({ activities, selected, onSelect }: StripProps): ReactNode {
  return (
    <RadioGroup.Root
      className="pio-strip"
      aria-label="State machine"
      value={`${selected.block}.${selected.index}`}
      onValueChange={(value) => {
        const [block, index] = value.split('.').map(Number);
        onSelect({ block, index });
      }}
    >
      {activities.map((machines, block) => (
        <Fragment key={block}>
          <span className="muted" aria-hidden>
            PIO{block}
          </span>
          {machines.map((activity, index) => {
            const label = `PIO${block} state machine ${index}: ${activity}`;
            return (
              <RadioGroup.Item
                key={index}
                value={`${block}.${index}`}
                className={activity}
                aria-label={label}
                title={label}
              >
                <span className="mono">{index}</span>
                {activity !== 'off' && <ActivityIcon activity={activity} />}
              </RadioGroup.Item>
            );
          })}
        </Fragment>
      ))}
    </RadioGroup.Root>
  );
}
