import type { ReactNode } from 'react';
import type { Stall } from '../../debug/pio/report.ts';
import type { PioView } from '../../workers/emulator/features/pio.ts';
import { formatHz } from '../controls/numbers.ts';
import { PinLink, RegisterLink } from '../links/links.tsx';
import { ActivityIcon } from './machine-strip.tsx';

/** What the machine is doing, or why it is not. */
export function Headline({ view }: { readonly view: PioView }): ReactNode {
  const { block, index, activity, stall, delay, hz } = view;
  return (
    <p className="pio-headline">
      <ActivityIcon activity={activity} />
      <span className="spacer">
        <strong>SM{index}</strong>{' '}
        {stall ? (
          <Reason stall={stall} />
        ) : activity === 'off' ? (
          'is not enabled.'
        ) : delay > 0 ? (
          `has ${delay} tick${delay === 1 ? '' : 's'} of delay to go.`
        ) : (
          'is running.'
        )}
      </span>
      <RegisterLink name={`PIO${block}.SM${index}_CLKDIV`}>{hz > 0 ? formatHz(hz) : 'no clock'}</RegisterLink>
    </p>
  );
}

function Reason({ stall }: { readonly stall: Stall }): ReactNode {
  switch (stall.on) {
    case 'tx':
      return stall.over ? 'takes the new word on its next tick.' : 'is stalled: its TX FIFO is empty.';
    case 'rx':
      return stall.over ? 'has room to push on its next tick.' : 'is stalled: its RX FIFO is full.';
    case 'flag':
      return `is stalled until IRQ flag ${stall.index} is ${stall.level ? 'set' : 'cleared'}.`;
    case 'pin':
      return (
        <>
          is stalled until <PinLink pin={stall.index} /> is {stall.level ? 'high' : 'low'}.
        </>
      );
  }
}
