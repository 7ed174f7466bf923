import type { ReactNode } from 'react';
import Markdown, { type Components } from 'react-markdown';
import { showPanel } from '../layout/store.ts';
import { PinLink, RegisterLink } from '../links/links.tsx';
import { showSource } from '../links/targets.ts';
import { typeCommand } from '../terminal/shell.ts';

const REGISTER = /^[A-Z][A-Z0-9_]+(\.[A-Z][A-Z0-9_]+){1,2}$/;
const FOLLOW: Readonly<Record<string, (target: string) => unknown>> = { panel: showPanel, file: showSource };

function Code({ className, children }: { readonly className?: string; readonly children?: ReactNode }): ReactNode {
  const text = String(children);
  if (className === 'language-diff') {
    const lines = text.trimEnd().split('\n');
    const Mark = (line: string): 'ins' | 'del' | 'span' => (line[0] === '+' ? 'ins' : line[0] === '-' ? 'del' : 'span');
    return lines.map((line, n) => {
      const Line = Mark(line);
      return <Line key={n}>{`${line}\n`}</Line>;
    });
  }
  if (className) return <code>{text}</code>;
  if (REGISTER.test(text)) return <RegisterLink name={text} />;
  if (/^GP\d\d?$/.test(text)) return <PinLink pin={Number(text.slice(2))} />;
  if (!text.startsWith('$ ')) return <code>{text}</code>;
  return (
    <button
      type="button"
      className="tutorial-command mono"
      title="Type this into the terminal"
      onClick={() => void typeCommand(text.slice(2))}
    >
      {text.slice(2)}
    </button>
  );
}

const COMPONENTS: Components = {
  code: Code,
  pre: ({ children }) => <pre className="mono">{children}</pre>,
  a({ href = '', children }) {
    const [kind, target] = href.slice(1).split('/');
    return (
      <button type="button" className="link" onClick={() => FOLLOW[kind]?.(target)}>
        {children}
      </button>
    );
  },
};

/** A lesson's Markdown, in which the names of registers, pins, panels and commands can be clicked. */
export function Prose({ children }: { readonly children: string }): ReactNode {
  return <Markdown components={COMPONENTS}>{children}</Markdown>;
}
