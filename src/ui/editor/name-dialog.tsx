import { type ReactNode, type SubmitEvent, useState } from 'react';
import { create } from 'zustand';
import { Button } from '../controls/button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { showSource } from '../links/targets.ts';
import { messageOf } from '../notices/store.ts';
import { createFile, renamePath } from './file-actions.ts';

interface Request {
  readonly title: string;
  readonly verb: string;
  readonly name: string;
  accept(name: string): void;
}

const useRequest = create<Request | null>(() => null);

export function askForNewFile(folder = ''): void {
  const accept = (name: string): void => showSource(createFile(name));
  useRequest.setState({ title: 'New file', verb: 'Create', name: folder && `${folder}/`, accept }, true);
}

export function askToRename(path: string): void {
  useRequest.setState(
    { title: `Rename ${path}`, verb: 'Rename', name: path, accept: (name) => renamePath(path, name) },
    true,
  );
}

export function NameDialog(): ReactNode {
  const request = useRequest();
  return request && <NameForm {...request} />;
}

function NameForm({ title, verb, name, accept }: Request): ReactNode {
  const [typed, setTyped] = useState(name);
  const [error, setError] = useState('');
  const close = (): void => useRequest.setState(null, true);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      accept(typed);
      close();
    } catch (refusal) {
      setError(messageOf(refusal));
    }
  };
  return (
    <Dialog title={title} onClose={close}>
      <form className="dialog-form" onSubmit={submit}>
        <input
          className="input mono"
          aria-label="File name"
          aria-invalid={error !== ''}
          autoCapitalize="off"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setError('');
          }}
        />
        <p className={error ? 'input-error' : 'muted'} role="status">
          {error || 'For example blink.c or Makefile. A name like src/led.h makes a folder too.'}
        </p>
        <div className="dialog-actions">
          <Button onClick={close}>Cancel</Button>
          <Button look="primary" type="submit">
            {verb}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
