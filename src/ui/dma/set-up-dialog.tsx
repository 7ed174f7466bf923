import { type ReactNode, useState } from 'react';
import { CHANNEL_COUNT } from '../../chip/peripherals/dma/channel.ts';
import type { NamedChannel } from '../../workers/emulator/features/dma.ts';
import { Button } from '../controls/button.tsx';
import { Checkbox, Segmented, Select } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { act } from '../machine/connection.ts';
import { type Form, formFor, readForm, REQUESTS, RINGS, SIZES } from './set-up-form.ts';

const RING_ENDS = [
  { value: 'source', label: 'On the source' },
  { value: 'destination', label: 'On the destination' },
] as const;

export function SetUpDialog({ channel, onClose }: { readonly channel: NamedChannel; onClose(): void }): ReactNode {
  const [form, setForm] = useState(() => formFor(channel));
  const [pause, setPause] = useState(true);
  const [error, setError] = useState<string | null>(null);
  const change =
    <Key extends keyof Form>(key: Key) =>
    (value: Form[Key]): void =>
      setForm({ ...form, [key]: value });
  const text = (key: 'source' | 'destination' | 'count', label: string): ReactNode => (
    <input
      className="input mono"
      aria-label={label}
      autoComplete="off"
      spellCheck={false}
      value={form[key]}
      onChange={({ target }) => change(key)(target.value)}
    />
  );
  const chains = Array.from({ length: CHANNEL_COUNT }, (_, value) => ({ value, label: `Channel ${value}` })).filter(
    ({ value }) => value !== channel.index,
  );
  async function submit(trigger: boolean): Promise<void> {
    try {
      await act('dma.setUp', channel.index, await readForm(form), { trigger, pause });
      onClose();
    } catch (refusal) {
      setError((refusal as Error).message);
    }
  }
  return (
    <Dialog title={`Set up DMA channel ${channel.index}`} onClose={onClose}>
      <form
        className="dialog-form"
        onSubmit={(event) => {
          event.preventDefault();
          void submit(true);
        }}
      >
        <p className="muted">
          An address can be a number, a variable such as <code>samples+4</code> or a register such as{' '}
          <code>UART0.UARTDR</code>.
        </p>
        <div className="dma-form">
          <span>Source</span>
          {text('source', 'Source')}
          <Checkbox label="Increment source" checked={form.incrementsSource} onChange={change('incrementsSource')} />
          <span>Destination</span>
          {text('destination', 'Destination')}
          <Checkbox
            label="Increment destination"
            checked={form.incrementsDestination}
            onChange={change('incrementsDestination')}
          />
          <span>Count</span>
          {text('count', 'Count')}
          <Segmented label="Size" value={form.size} choices={SIZES} onChange={change('size')} />
          <span>Paced by</span>
          <Select label="Paced by" value={form.request} choices={REQUESTS} onChange={change('request')} />
          <Checkbox label="Swap bytes" checked={form.swapsBytes} onChange={change('swapsBytes')} />
          <span>Ring</span>
          <Select label="Ring" value={form.ringBytes} choices={RINGS} onChange={change('ringBytes')} />
          {form.ringBytes > 0 ? (
            <Select label="End with the ring" value={form.ringEnd} choices={RING_ENDS} onChange={change('ringEnd')} />
          ) : (
            <span />
          )}
          <span>Chains to</span>
          <Select<number | null>
            label="Chains to"
            value={form.chainTo}
            choices={[{ value: null, label: 'No channel' }, ...chains]}
            onChange={change('chainTo')}
          />
        </div>
        {error && (
          <p role="alert" className="input-error">
            {error}
          </p>
        )}
        <div className="dialog-actions">
          <Checkbox label="Pause the chip, to step through it" checked={pause} onChange={setPause} />
          <span className="spacer" />
          <Button onClick={() => void submit(false)}>Set up only</Button>
          <Button look="primary" type="submit">
            Start
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
