// Completion, hover, parameter hints and go to definition for C.
import { findRegister } from '../../registers/lookup.ts';
import { useDebug } from '../debug/store.ts';
import { useStatus } from '../machine/status.ts';
import { fieldValue } from '../registers/fields.ts';
import type { Entry } from '../../workers/language/service.ts';
import { formatHex } from '../controls/numbers.ts';
import { showRegister, showSource } from '../links/targets.ts';
import { ask } from '../machine/connection.ts';
import { provideCompletions } from './completion.ts';
import { askLanguage } from './language-worker.ts';
import { modelFor, pathOf, uriOf } from './models.ts';
import { editor, type IPosition, languages, Range } from './monaco.ts';
import { plainText, questionAt } from './question.ts';

const SHOW_REGISTER = 'picopoke.showRegister';
const SHOWN_PARAMETER_LINES = 4;

function describeEntry({ signature, comment, header }: Entry, withComment: boolean): string[] {
  const notes = [withComment && plainText(comment), header && `\`#include <${header}>\``];
  return [`\`\`\`c\n${signature.replaceAll('`', "'")}\n\`\`\``, notes.filter(Boolean).join('\n\n')];
}

async function describeRegister(name: string): Promise<string> {
  const { register, field, address } = findRegister(name);
  const word = (await ask('control.peek', address)) ?? 0;
  const named = field?.values.find(({ value }) => value === fieldValue(word, field));
  const value = field ? `${fieldValue(word, field)}${named ? ` (${named.name})` : ''}` : formatHex(word);
  const link = `[${plainText(name)}](command:${SHOW_REGISTER}?${encodeURIComponent(JSON.stringify([name]))} "Show in Registers")`;
  return `${link} is now \`${value}\`\n\n${plainText((field ?? register).description)}`;
}

async function provideHover(model: editor.ITextModel, position: IPosition): Promise<languages.Hover | null> {
  const question = questionAt(model, position);
  const meaning = question.word ? await askLanguage((remote) => remote.describe(question)) : undefined;
  if (!meaning) return null;
  const { entry, register } = meaning;
  const contents = (entry ? describeEntry(entry, !register) : []).map((value) => ({ value }));
  if (!register) return { contents };
  const live = { value: await describeRegister(register), isTrusted: { enabledCommands: [SHOW_REGISTER] } };
  return { contents: [live, ...contents] };
}

/** While paused, the value of the variable under the pointer, or of the member if it follows a dot or an arrow. */
async function provideValue(model: editor.ITextModel, position: IPosition): Promise<languages.Hover | null> {
  const end = model.getWordAtPosition(position)?.endColumn ?? 1;
  const before = model
    .getLineContent(position.lineNumber)
    .slice(0, end - 1)
    .slice(-200);
  const expression = /[a-z_]\w*(\[\w+\]|(\.|->)\w+)*$/i.exec(before)?.[0];
  const { core, depth } = useDebug.getState();
  const value =
    expression && useStatus.getState().state === 'paused' && (await ask('source.value', expression, core, depth));
  return value ? { contents: [{ value: `\`\`\`c\n${expression} = ${value.replaceAll('`', "'")}\n\`\`\`` }] } : null;
}

async function provideDefinition(model: editor.ITextModel, position: IPosition): Promise<languages.Location | null> {
  const place = await askLanguage((remote) => remote.define(questionAt(model, position)));
  // Monaco previews the target, so it must have a model.
  if (!place || !(await modelFor(pathOf(uriOf(place.file))))) return null;
  return { uri: uriOf(place.file), range: Range.fromPositions({ lineNumber: place.line, column: place.column }) };
}

async function provideSignatureHelp(
  model: editor.ITextModel,
  position: IPosition,
): Promise<languages.SignatureHelpResult | null> {
  const { lineNumber, column } = position;
  const text = model.getValueInRange(new Range(lineNumber - SHOWN_PARAMETER_LINES, 1, lineNumber, column));
  const call = openCall(text);
  if (!call) return null;
  const question = { ...questionAt(model, position), before: '', word: call.name, after: '' };
  const entry = (await askLanguage((remote) => remote.describe(question)))?.entry;
  if (entry?.kind !== 'function') return null;
  const label = entry.signature;
  const parameters = label
    .slice(label.indexOf('(') + 1, -1)
    .split(/, ?(?![^(]*\))/)
    .map((parameter) => ({ label: parameter }));
  const activeParameter = Math.min(call.argument, parameters.length - 1);
  const signatures = [{ label, parameters, documentation: entry.comment }];
  return { value: { signatures, activeSignature: 0, activeParameter }, dispose: () => undefined };
}

/** The innermost call that is still open at the end of the text, and which of its arguments is being typed. */
function openCall(text: string): { name: string; argument: number } | undefined {
  const calls: { name: string; argument: number }[] = [];
  for (const [token, name] of text.matchAll(/"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'|\/\/.*|(\w*)\s*\(|[),;]/g)) {
    if (name !== undefined) calls.push({ name, argument: 0 });
    else if (token === ')') calls.pop();
    else if (token === ';') calls.length = 0;
    else if (token === ',' && calls.length > 0) calls[calls.length - 1].argument++;
  }
  return calls.findLast(({ name }) => name);
}

export function registerAssistance(): void {
  languages.registerCompletionItemProvider('c', {
    triggerCharacters: ['.', '>', '<', '"', '/'],
    provideCompletionItems: provideCompletions,
  });
  languages.registerHoverProvider(['c', 'assembly'], { provideHover });
  languages.registerHoverProvider('c', { provideHover: provideValue });
  languages.registerDefinitionProvider('c', { provideDefinition });
  languages.registerSignatureHelpProvider('c', { signatureHelpTriggerCharacters: ['(', ','], provideSignatureHelp });
  editor.registerCommand(SHOW_REGISTER, (_, name: string) => showRegister(name));
  editor.registerEditorOpener({
    openCodeEditor(_, uri, target) {
      const start = target && (Range.isIRange(target) ? Range.getStartPosition(target) : target);
      showSource(uri.path, start?.lineNumber, start?.column);
      return true;
    },
  });
}
