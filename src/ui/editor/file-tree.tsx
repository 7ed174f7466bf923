import { ChevronDown, ChevronRight, Cpu, Ellipsis, FileText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { baseName } from '../../toolchain/paths.ts';
import { IconButton } from '../controls/button.tsx';
import { Menu, MenuItem } from '../controls/menu.tsx';
import { showSource } from '../links/targets.ts';
import { saveFile } from '../project/download.ts';
import { isText } from '../project/files.ts';
import type { Files } from '../../formats/project/project.ts';
import { useProject } from '../project/store.ts';
import { deletePath } from './file-actions.ts';
import { askForNewFile, askToRename } from './name-dialog.tsx';
import { useEditor } from './store.ts';

export function FileTree(): ReactNode {
  const files = useProject((project) => project.files);
  return (
    <nav className="editor-files" aria-label="Files">
      <Folder prefix="" files={files} depth={0} />
    </nav>
  );
}

interface Level {
  readonly files: Files;
  readonly depth: number;
}

function Folder({ prefix, files, depth }: Level & { readonly prefix: string }): ReactNode {
  const inside = [...files.keys()].filter((path) => path.startsWith(prefix));
  const children = [...new Set(inside.map((path) => prefix + path.slice(prefix.length).split('/')[0]))];
  const foldersFirst = (a: string, b: string): number =>
    Number(files.has(a)) - Number(files.has(b)) || a.localeCompare(b);
  return (
    <ul>
      {children.sort(foldersFirst).map((path) => (
        <Entry key={path} path={path} files={files} depth={depth} />
      ))}
    </ul>
  );
}

function Entry({ path, files, depth }: Level & { readonly path: string }): ReactNode {
  const current = useEditor((editor) => editor.current === path);
  const [open, setOpen] = useState(true);
  const bytes = files.get(path);
  const folderIcon = open ? ChevronDown : ChevronRight;
  const Icon = !bytes ? folderIcon : isText(path, bytes) ? FileText : Cpu;
  return (
    <li>
      <div className={`editor-file ${current ? 'current' : ''}`}>
        <button
          type="button"
          style={{ paddingLeft: 8 + 12 * depth }}
          title={path}
          aria-current={current}
          aria-expanded={bytes ? undefined : open}
          onClick={() => (bytes ? showSource(path) : setOpen(!open))}
        >
          <Icon aria-hidden />
          <span className="truncate">{baseName(path)}</span>
        </button>
        <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${path}`} />}>
          {bytes ? (
            <MenuItem onSelect={() => saveFile(baseName(path), bytes)}>Download</MenuItem>
          ) : (
            <MenuItem onSelect={() => askForNewFile(path)}>New file…</MenuItem>
          )}
          <MenuItem onSelect={() => askToRename(path)}>Rename…</MenuItem>
          <MenuItem onSelect={() => deletePath(path)}>Delete</MenuItem>
        </Menu>
      </div>
      {!bytes && open && <Folder prefix={`${path}/`} files={files} depth={depth + 1} />}
    </li>
  );
}
