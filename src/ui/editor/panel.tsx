import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from '../controls/button.tsx';
import { Empty } from '../controls/empty.tsx';
import { useTarget } from '../links/targets.ts';
import { mounter } from './appearance.ts';
import { Assembly } from './assembly.tsx';
import { Complaint } from './complaint.tsx';
import './editor.css';
import { FileTree } from './file-tree.tsx';
import { askForNewFile } from './name-dialog.tsx';
import { reveal, sourceEditor } from './source-editor.ts';
import { isLibraryFile, openTab, useEditor } from './store.ts';
import { FileTabs } from './tabs.tsx';

const mount = mounter(sourceEditor);

export function EditorPanel(): ReactNode {
  const { current, showsFiles, showsAssembly } = useEditor();
  useTarget('editor', ({ file, line, column }) => void reveal(file, line, column));
  const compilable = current !== null && /\.c$/i.test(current) && !isLibraryFile(current);
  return (
    <Tabs.Root className="editor" value={current ?? ''} onValueChange={openTab}>
      <FileTabs compilable={compilable} />
      <div className="editor-columns">
        {showsFiles && <FileTree />}
        {current === null ? (
          <NoFile />
        ) : (
          <Tabs.Content className="editor-holder" value={current} tabIndex={-1} ref={mount} />
        )}
        {showsAssembly && compilable && <Assembly path={current} />}
      </div>
      {current !== null && <Complaint path={current} />}
    </Tabs.Root>
  );
}

function NoFile(): ReactNode {
  const actions = (
    <>
      <Button onClick={() => useEditor.setState({ showsFiles: true })}>Show the files</Button>
      <Button onClick={() => askForNewFile()}>Make a file</Button>
    </>
  );
  return (
    <Empty title="No file is open" actions={actions}>
      Closing a tab does not delete its file.
    </Empty>
  );
}
