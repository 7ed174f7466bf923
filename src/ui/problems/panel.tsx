import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { WarningId } from '../../sim/warning.ts';
import type { Diagnostic } from '../../toolchain/diagnostic.ts';
import type { ProblemReport } from '../../workers/emulator/features/problems.ts';
import { Button } from '../controls/button.tsx';
import { Empty } from '../controls/empty.tsx';
import { formatTime } from '../controls/numbers.ts';
import { Author } from '../links/author.tsx';
import { PinLink, RegisterLink, SourceLink, TimeLink } from '../links/links.tsx';
import { act } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import { useDiagnostics } from '../toolchain/diagnostics.ts';
import './problems.css';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
/** The rest are warnings. */
const SEVERITIES: Partial<Record<WarningId, Diagnostic['severity']>> = {
  'hard-fault': 'error',
  'unaligned-access': 'error',
  lockup: 'error',
  'not-modelled': 'note',
};

/** A write to a read-only register. */
function makeMistake(): void {
  void act('registers.poke', { name: 'SIO.GPIO_IN', mode: 'plain', value: 1, keep: 0 }, 0);
}

/** The compiler's complaints, then the mistakes that the chip has noticed. */
export function ProblemsPanel(): ReactNode {
  const diagnostics = useDiagnostics(({ all }) => all);
  const problems = useSlowView('problems.list');
  if (!problems) return null;
  if (diagnostics.length + problems.length === 0) {
    const example = <Button onClick={makeMistake}>Make a harmless mistake</Button>;
    return (
      <Empty title="No problems" actions={example}>
        Compiler errors appear here, and so do mistakes that a real chip keeps silent about, such as writing to a
        peripheral that is still in reset.
      </Empty>
    );
  }
  return (
    <div className="panel-body problems">
      {diagnostics.length > 0 && (
        <>
          <h2 className="section-title">In the source</h2>
          <ul>
            {diagnostics.map((diagnostic, index) => (
              <Complaint key={index} {...diagnostic} />
            ))}
          </ul>
        </>
      )}
      {problems.length > 0 && (
        <>
          <div className="problems-title">
            <h2 className="section-title">On the chip</h2>
            <Button
              look="quiet"
              title="Forget these until they happen again"
              onClick={() => void act('problems.clear')}
            >
              Clear
            </Button>
          </div>
          <ul>
            {problems.map((problem, index) => (
              <Mistake key={index} {...problem} />
            ))}
          </ul>
        </>
      )}
    </div>
  );
}

interface EntryProps {
  readonly severity: Diagnostic['severity'];
  readonly message: string;
  readonly advice?: string;
  /** Links and figures. */
  readonly children: ReactNode;
}

function Entry({ severity, message, advice, children }: EntryProps): ReactNode {
  const Icon = ICONS[severity];
  return (
    <li className={`problem ${severity}`}>
      <Icon role="img" aria-label={severity} />
      <div>
        <p>{message}</p>
        {advice && <p className="muted">{advice}</p>}
        <p className="problem-facts muted">{children}</p>
      </div>
    </li>
  );
}

function Complaint({ severity, message, hint, file, line, column }: Diagnostic): ReactNode {
  return (
    <Entry severity={severity} message={message} advice={hint}>
      {file && <SourceLink file={file} line={line} column={column} />}
    </Entry>
  );
}

function Mistake({ id, message, fix, register, pin, author, core, time, count }: ProblemReport): ReactNode {
  return (
    <Entry severity={SEVERITIES[id] ?? 'warning'} message={message} advice={fix}>
      {(author.who !== null || author.pc !== null) && <Author author={author} />}
      {register && <RegisterLink name={register} core={core} />}
      {pin !== undefined && <PinLink pin={pin} />}
      <span>
        {count > 1 ? `${count.toLocaleString('en')} times, first` : 'once,'} at{' '}
        <TimeLink time={time} source={author.source}>
          {formatTime(time, 6)}
        </TimeLink>
      </span>
      <span className="badge">{id}</span>
    </Entry>
  );
}
