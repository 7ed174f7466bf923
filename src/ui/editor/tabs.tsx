import { Columns2, FolderTree, Lock, Plus, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ReactNode, useEffect, useRef } from 'react';
import { baseName } from '../../toolchain/paths.ts';
import { Button, IconButton } from '../controls/button.tsx';
import { askForNewFile, askToRename } from './name-dialog.tsx';
import { closeTab, isLibraryFile, useEditor } from './store.ts';

export function FileTabs({ compilable }: { readonly compilable: boolean }): ReactNode {
  const { tabs, showsFiles, showsAssembly } = useEditor();
  return (
    <div className="editor-tabs">
      <IconButton
        icon={FolderTree}
        label="Files"
        aria-pressed={showsFiles}
        onClick={() => useEditor.setState({ showsFiles: !showsFiles })}
      />
      <Tabs.List aria-label="Open files">
        {tabs.map((path) => (
          <FileTab key={path} path={path} />
        ))}
      </Tabs.List>
      <IconButton icon={Plus} label="New file" onClick={() => askForNewFile()} />
      <span className="spacer" />
      <Button
        look="quiet"
        icon={Columns2}
        className="editor-assembly-switch"
        title="Show what the compiler makes of this C file"
        disabled={!compilable}
        aria-pressed={showsAssembly}
        onClick={() => useEditor.setState({ showsAssembly: !showsAssembly })}
      >
        Assembly
      </Button>
    </div>
  );
}

function FileTab({ path }: { readonly path: string }): ReactNode {
  const current = useEditor((editor) => editor.current === path);
  const element = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (current) element.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
  }, [current]);
  return (
    <Tabs.Trigger
      ref={element}
      className="tab-label"
      value={path}
      title={path}
      aria-keyshortcuts="Delete"
      onKeyDown={({ key }) => key === 'Delete' && closeTab(path)}
      onDoubleClick={() => isLibraryFile(path) || askToRename(path)}
    >
      {isLibraryFile(path) && <Lock aria-hidden />}
      {baseName(path)}
      <X
        className="editor-close"
        aria-hidden
        onMouseDown={(event) => event.stopPropagation()}
        onClick={() => closeTab(path)}
      />
    </Tabs.Trigger>
  );
}
