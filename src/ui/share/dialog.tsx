import { Copy, Download } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { DialogProps } from '../app/dialogs.tsx';
import { Button } from '../controls/button.tsx';
import { Checkbox } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { act, useFirmware } from '../machine/connection.ts';
import { copyText, messageOf } from '../notices/store.ts';
import { saveFile } from '../project/download.ts';
import { useProject } from '../project/store.ts';
import { makeLink, type ShareOptions } from './make-link.ts';
import './share.css';

/** Chat services and mail clients begin to cut links at about this length. */
const LONGEST_SAFE = 2000;

function CopyBox({ label, text }: { readonly label: string; readonly text: string }): ReactNode {
  return (
    <div className="share-box">
      <label>
        {label}
        <input className="input mono" readOnly value={text} onFocus={({ target }) => target.select()} />
      </label>
      <Button icon={Copy} aria-label={`Copy ${label.toLowerCase()}`} onClick={() => void copyText(text)}>
        Copy
      </Button>
    </div>
  );
}

export function ShareDialog({ onClose }: DialogProps): ReactNode {
  const [options, setOptions] = useState<ShareOptions>({ run: false, firmware: false, moment: false });
  const [{ fragment, error }, setResult] = useState({ fragment: '', error: '' });
  const flashed = useFirmware();
  useEffect(() => {
    if (options.moment) void act('control.pause');
    makeLink(options).then(
      (made) => setResult({ fragment: made, error: '' }),
      (refusal) => setResult({ fragment: '', error: `No link can be made: ${messageOf(refusal)}.` }),
    );
  }, [options]);
  const page = location.origin + location.pathname;
  const link = fragment && `${page}#${fragment}`;
  const frame = `<iframe src="${page}?embed#${fragment}" title="Picopoke" width="100%" height="640"></iframe>`;
  const option = (name: keyof ShareOptions, label: string): ReactNode => (
    <Checkbox
      label={label}
      checked={options[name]}
      onChange={(checked) => setOptions({ ...options, [name]: checked })}
    />
  );
  return (
    <Dialog title="Share" onClose={onClose}>
      <CopyBox label="Link" text={link} />
      <div className="dialog-form">
        {option('run', 'Start running')}
        {flashed && option('firmware', `Include the firmware (${flashed.name}), so that it opens without the compiler`)}
        {option('moment', 'Include the pokes and inputs, so that it opens paused at this moment')}
      </div>
      <div role="status">
        {error && <p className="input-error">{error}</p>}
        {link.length > LONGEST_SAFE ? (
          <div className="share-box">
            <p>
              At {link.length.toLocaleString('en')} characters, this link is too long for mail and chat. Send it as a
              file, which opens from the File menu.
            </p>
            <Button icon={Download} onClick={() => saveFile(`${useProject.getState().name}.picopoke`, `${link}\n`)}>
              Download
            </Button>
          </div>
        ) : (
          <p className="muted">The link holds the files, the board and the panels. Nothing is uploaded.</p>
        )}
      </div>
      <CopyBox label="Snippet for a web page" text={fragment && frame} />
    </Dialog>
  );
}
