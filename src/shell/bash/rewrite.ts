// just-bash returns a script's output only when the script ends, and runs a file only as a script. So each script is
// rewritten first: output bound for the terminal is redirected to it, command by command, and files go to `RUN_FILE`.
import type { Bash } from 'just-bash/browser';

export type Script = ReturnType<Bash['transform']>['ast'];
export type Statement = Script['statements'][number];
type Node = Statement['pipelines'][number]['commands'][number];
type Simple = Extract<Node, { type: 'SimpleCommand' }>;
type Word = Simple['args'][number];
type Redirection = Simple['redirections'][number];

/** The terminal, as standard output and as standard error. Two names keep one stream's redirection from the other. */
export const TERMINAL_FILES = { 1: '/dev/tty', 2: '/dev/console' } as const;
/** The command that is put before a command name that is, or may turn out to be, a path. */
export const RUN_FILE = 'run-file';
/** Set for each command to the streams that are the terminal, such as `012`. */
export const TERMINAL_VARIABLE = 'TERMINAL_STREAMS';

/** Opening the terminal is when Ctrl-C gets in, so a command that has no use for it still opens it, as this. */
const SPARE_FD = 99;

const word = (value: string): Word => ({ type: 'Word', parts: [{ type: 'Literal', value }] });

function toTerminal(fd: 1 | 2): Redirection {
  return { type: 'Redirection', fd, operator: '>>', target: word(TERMINAL_FILES[fd]) };
}

function literal({ parts }: Word): string | null {
  const texts = parts.map((part) => (part.type === 'Literal' || part.type === 'SingleQuoted' ? part.value : null));
  return texts.includes(null) ? null : texts.join('');
}

/** Which of `streams` are still the terminal after these redirections. */
function redirected(streams: string, redirections: readonly Redirection[]): string {
  return redirections.reduce((left, { fd, operator, target }) => {
    const changed = operator.startsWith('&') ? '12' : String(fd ?? (operator.startsWith('<') ? 0 : 1));
    const copied = operator === '>&' && target.type === 'Word' ? literal(target) : null;
    const others = [...left].filter((stream) => !changed.includes(stream)).join('');
    if (copied && left.includes(copied)) return others + changed;
    // `>& file` takes both outputs.
    return operator === '>&' && fd === null && !/^\d+$/.test(copied ?? '') ? others.replace('2', '') : others;
  }, streams);
}

function bodiesOf(node: Node): Statement[][] {
  if (node.type === 'If') {
    return [...node.clauses.flatMap(({ condition, body }) => [condition, body]), node.elseBody ?? []];
  }
  if (node.type === 'While' || node.type === 'Until') return [node.condition, node.body];
  if (node.type === 'Case') return node.items.map(({ body }) => body);
  return 'body' in node && Array.isArray(node.body) ? [node.body] : [];
}

/** Finds the scripts inside `$(...)` and `<(...)`, however deep in a word they lie. */
function rewriteSubstitutions(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  if ('type' in value && value.type === 'Script') return rewrite((value as Script).statements, '');
  if (!('type' in value && value.type === 'Statement')) Object.values(value).forEach(rewriteSubstitutions);
}

function rewriteCommand(node: Node, given: string): void {
  // Where a function's output goes depends on who calls it.
  if (node.type === 'FunctionDef') return rewriteCommand(node.body, '');
  rewriteSubstitutions(node);
  const streams = redirected(given, node.redirections);
  for (const body of bodiesOf(node)) rewrite(body, streams);
  if (node.type !== 'SimpleCommand') return;
  const name = node.name && literal(node.name);
  if (name === 'exec') return;
  const shown = ([1, 2] as const).filter((fd) => node.name && given.includes(String(fd)));
  node.redirections.unshift(...(shown.length > 0 ? shown.map(toTerminal) : [{ ...toTerminal(1), fd: SPARE_FD }]));
  if (!node.name) return;
  if (name !== null && /^(export|declare|typeset|local|readonly|set|env|printenv)$/.test(name)) return;
  node.assignments.push({
    type: 'Assignment',
    name: TERMINAL_VARIABLE,
    value: word(streams),
    append: false,
    array: null,
  });
  const isTest = node.name.parts.some((part) => part.type === 'Glob' && part.pattern.startsWith('['));
  if (!isTest && (name === null || name.includes('/'))) {
    node.args.unshift(node.name);
    node.name = word(RUN_FILE);
  }
}

/** `streams` says which of the statements' streams are the terminal. */
export function rewrite(statements: readonly Statement[], streams: string): void {
  for (const { commands, pipeStderr } of statements.flatMap(({ pipelines }) => pipelines)) {
    commands.forEach((command, index) => {
      const piped = (index > 0 ? '0' : '') + (index === commands.length - 1 ? '' : pipeStderr?.[index] ? '12' : '1');
      rewriteCommand(command, [...streams].filter((stream) => !piped.includes(stream)).join(''));
    });
  }
}

function statementOf(command: Node): Statement {
  const pipelines: Statement['pipelines'] = [{ type: 'Pipeline', commands: [command], negated: false }];
  return { type: 'Statement', pipelines, operators: [], background: false };
}

/** `(exit N)`, which sets `$?`. */
export function settingStatus(status: string): Statement {
  const exit: Simple = {
    type: 'SimpleCommand',
    assignments: [],
    name: word('exit'),
    args: [word(status)],
    redirections: [],
  };
  return statementOf({ type: 'Subshell', body: [statementOf(exit)], redirections: [] });
}

/** The statements that do nothing but define a function, by its name. */
export function functionsIn(statements: readonly Statement[]): [string, Statement][] {
  return statements.flatMap((statement) => {
    const [node, ...others] = statement.pipelines.flatMap(({ commands }) => commands);
    return node?.type === 'FunctionDef' && others.length === 0 ? [[node.name, statement]] : [];
  });
}
