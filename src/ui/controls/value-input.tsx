import { Popover } from 'radix-ui';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from 'react';

interface ValueInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  readonly label: string;
  /** The live value, shown whenever nothing is being typed. */
  readonly text: string;
  /** Called on Enter. If it throws, the message is shown and the typing is kept. */
  onEnter(typed: string): void;
}

/** A text box over a value that may change by itself. Enter commits; Escape or leaving puts the live value back. */
export function ValueInput({ label, text, onEnter, className = '', ...rest }: ValueInputProps): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const [error, setError] = useState<string | null>(null);
  const errorId = useId();
  const edit = (typed: string | null): void => {
    setDraft(typed);
    setError(null);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    try {
      if (key === 'Enter') onEnter(draft ?? text);
      if (key === 'Enter' || key === 'Escape') edit(null);
    } catch (refusal) {
      setError((refusal as Error).message);
    }
  };
  return (
    <Popover.Root open={error !== null}>
      <Popover.Anchor asChild>
        <input
          className={`input mono ${className}`}
          aria-label={label}
          aria-invalid={error !== null}
          aria-describedby={error === null ? undefined : errorId}
          autoComplete="off"
          spellCheck={false}
          value={draft ?? text}
          onFocus={({ target }) => {
            // A value that kept changing would lose the selection.
            edit(text);
            target.select();
          }}
          onChange={({ target }) => edit(target.value)}
          onBlur={() => edit(null)}
          onKeyDown={onKeyDown}
          {...rest}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={errorId}
          role="alert"
          className="popup input-error"
          style={{ padding: '4px 8px', maxWidth: 320 }}
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {error}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
