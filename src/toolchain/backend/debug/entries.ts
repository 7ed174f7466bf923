// DWARF's tree of entries, and its encoding as .debug_info and .debug_abbrev.
import { DW_AT, DW_FORM, DW_TAG } from '../../../formats/dwarf/constants.ts';
import { type Data, DebugSection, lengthOf, sleb, u16, u32, uleb } from './data.ts';

type Name = keyof typeof DW_AT;

const VERSION = 4;
const ADDRESS_SIZE = 4;
const HEADER_SIZE = 11;
const utf8 = new TextEncoder();

/** Each setter leaves the attribute out when it is given nothing. */
export class Entry {
  readonly attributes: { name: Name; form: keyof typeof DW_FORM; value: Data | Entry }[] = [];
  readonly children: Entry[] = [];
  offset = 0;

  constructor(readonly tag: keyof typeof DW_TAG) {}

  add(child: Entry): Entry {
    this.children.push(child);
    return child;
  }

  set(name: Name, form: keyof typeof DW_FORM, value: Data | Entry | undefined): this {
    if (value) this.attributes.push({ name, form, value });
    return this;
  }

  text(name: Name, text: string | undefined): this {
    return text ? this.set(name, 'string', [...utf8.encode(text), 0]) : this;
  }

  number(name: Name, value: number | bigint | undefined): this {
    if (value === undefined) return this;
    return value < 0 ? this.set(name, 'sdata', sleb(value)) : this.set(name, 'udata', uleb(value));
  }

  flag(name: Name, isSet: boolean): this {
    return isSet ? this.set(name, 'flag_present', []) : this;
  }

  refer(name: Name, other: Entry | undefined): this {
    return this.set(name, 'ref4', other);
  }

  expression(name: Name, data: Data | undefined): this {
    return this.set(name, 'exprloc', data && [...uleb(lengthOf(data)), ...data]);
  }
}

export function encodeUnit(root: Entry): string[] {
  const [info, abbreviations] = [new DebugSection('info'), new DebugSection('abbrev')];
  const codes = new Map<string, number[]>();
  const parts: (Data | Entry)[] = [];
  let offset = HEADER_SIZE;
  const put = (part: Data | Entry): void => {
    parts.push(part);
    offset += part instanceof Entry ? 4 : lengthOf(part);
  };
  const visit = (entry: Entry): void => {
    const { tag, attributes, children } = entry;
    const hasChildren = Number(children.length > 0);
    const key = attributes.reduce((text, { name, form }) => `${text} ${name} ${form}`, tag + hasChildren);
    if (!codes.has(key)) {
      codes.set(key, uleb(codes.size + 1));
      const shape = attributes.flatMap(({ name, form }) => [...uleb(DW_AT[name]), DW_FORM[form]]);
      abbreviations.append([...codes.get(key)!, DW_TAG[tag], hasChildren, ...shape, 0, 0]);
    }
    entry.offset = offset;
    put(codes.get(key)!);
    for (const { value } of attributes) put(value);
    children.forEach(visit);
    if (hasChildren) put([0]);
  };
  visit(root);
  abbreviations.append([0]);
  info.append([...u32(offset - 4), ...u16(VERSION), abbreviations.start, ADDRESS_SIZE]);
  for (const part of parts) info.append(part instanceof Entry ? u32(part.offset) : part);
  return [...info.directives(), ...abbreviations.directives()];
}
