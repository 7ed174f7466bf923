import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { DialogProps } from '../app/dialogs.tsx';
import { IconButton } from '../controls/button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { notify } from '../notices/store.ts';
import { useProject } from '../project/store.ts';
import { deleteProject, listProjects, loadProject, saveProject, type Summary } from './database.ts';
import { openId, openSaved } from './saving.ts';

async function remove(id: string): Promise<void> {
  const project = await loadProject(id);
  await deleteProject(id);
  if (!project) return;
  const action = { label: 'Undo', run: () => void saveProject(id, project.revision, project) };
  notify({ kind: 'info', title: `${project.name} was deleted`, action });
}

export function ProjectsDialog({ onClose }: DialogProps): ReactNode {
  const name = useProject((project) => project.name);
  const [others, setOthers] = useState<Summary[]>([]);
  const refresh = (): Promise<void> => listProjects().then((all) => setOthers(all.filter(({ id }) => id !== openId())));
  useEffect(() => void refresh().catch(() => undefined), []);
  return (
    <Dialog title="Projects" onClose={onClose}>
      <label className="dialog-form">
        Name of this project
        <input
          className="input"
          maxLength={200}
          value={name}
          onChange={({ target }) => useProject.setState({ name: target.value })}
        />
      </label>
      <div className="panel-body">
        <table className="table">
          <tbody>
            {others.map(({ id, name, savedAt }) => (
              <tr key={id}>
                <td>
                  <button type="button" className="link" onClick={() => void openSaved(id).then(onClose)}>
                    {name || 'Untitled'}
                  </button>
                </td>
                <td className="muted">
                  {new Date(savedAt).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })}
                </td>
                <td>
                  <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => void remove(id).then(refresh)} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="muted">
        Projects are saved in this browser as you work. To move one, share it or download its zip.
      </p>
    </Dialog>
  );
}
