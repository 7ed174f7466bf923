import { type ReactNode, useEffect, useState } from 'react';
import { Select } from '../controls/choices.tsx';
import { useProject } from '../project/store.ts';
import { gcc } from '../toolchain/connection.ts';
import { mounter } from './appearance.ts';
import { assemblyEditor, showListing } from './assembly-editor.ts';
import { compileAlone } from './checker.ts';
import { readListing } from './listing.ts';

const QUIET_MS = 300;
const LEVELS = [
  { value: '-O0', label: '-O0 as written' },
  { value: '-Og', label: '-Og usual' },
  { value: '-O1', label: '-O1 faster' },
  { value: '-O2', label: '-O2 fastest' },
  { value: '-Os', label: '-Os smallest' },
];
const mount = mounter(assemblyEditor);

/** What the compiler makes of a C file, kept up as it is edited. */
export function Assembly({ path }: { readonly path: string }): ReactNode {
  const bytes = useProject(({ files }) => files.get(path));
  const [level, setLevel] = useState('-Og');
  const [attempt, setAttempt] = useState(0);
  const [remark, setRemark] = useState('Compiling…');

  useEffect(() => () => showListing([]), [path]);
  useEffect(() => {
    let wanted = true;
    const compile = async (): Promise<void> => {
      const result = await gcc(...compileAlone(path, ['-S', level, '-o', '-']), () => setAttempt(attempt + 1)).catch(
        () => null,
      );
      if (!wanted) return;
      if (result?.status === 0) showListing(readListing(result.stdout, path));
      setRemark(!result ? 'No compiler' : result.status === 0 ? '' : 'Fix the errors to update this');
    };
    const timer = setTimeout(() => void compile(), QUIET_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [path, bytes, level, attempt]);

  return (
    <section className="editor-assembly" aria-label="Assembly">
      <div className="panel-bar">
        <Select label="Optimisation" value={level} choices={LEVELS} onChange={setLevel} />
        <span className="muted truncate" role="status">
          {remark}
        </span>
      </div>
      <div className="editor-holder" ref={mount} />
    </section>
  );
}
