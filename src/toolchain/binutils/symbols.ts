// The list of symbols that `nm` prints.
import {
  type Elf,
  type ElfSymbol,
  isMappingSymbol,
  SHF,
  SHN,
  SHT,
  STB,
  STT,
  symbolAddress,
} from '../../formats/elf/types.ts';
import { hexDigits } from '../../formats/memory-layout.ts';

export interface SymbolListOptions {
  readonly order?: 'name' | 'address' | 'size';
  readonly sizes?: boolean;
  readonly only?: 'global' | 'undefined' | 'defined';
}

function letterOf({ sections }: Elf, { section, binding, type }: ElfSymbol): string {
  if (section === SHN.COMMON) return 'C';
  if (binding === STB.WEAK) {
    const weak = type === STT.OBJECT ? 'V' : 'W';
    return section === SHN.UNDEF ? weak.toLowerCase() : weak;
  }
  if (section === SHN.UNDEF) return 'U';
  const home = sections.at(section);
  let letter = 'R';
  if (!home) letter = 'A';
  else if (home.flags & SHF.EXECINSTR) letter = 'T';
  else if (home.type === SHT.NOBITS) letter = 'B';
  else if (!(home.flags & SHF.ALLOC)) letter = 'N';
  else if (home.flags & SHF.WRITE) letter = 'D';
  return binding === STB.LOCAL ? letter.toLowerCase() : letter;
}

export function listSymbols(elf: Elf, { order = 'name', sizes, only }: SymbolListOptions = {}): string {
  const isDefined = ({ section }: ElfSymbol): boolean => section !== SHN.UNDEF;
  const valueOf = (symbol: ElfSymbol): number => (symbol.section === SHN.COMMON ? symbol.size : symbolAddress(symbol));
  const key = (symbol: ElfSymbol): number =>
    order === 'name' ? 0 : order === 'size' ? symbol.size : isDefined(symbol) ? valueOf(symbol) : -1;
  const wanted = (symbol: ElfSymbol): boolean =>
    only === 'global' ? symbol.binding !== STB.LOCAL : !only || isDefined(symbol) === (only === 'defined');
  const line = (symbol: ElfSymbol): string => {
    const value = order === 'size' && !sizes ? symbol.size : valueOf(symbol);
    const size = sizes && symbol.size ? ` ${hexDigits(symbol.size)}` : '';
    return `${isDefined(symbol) ? hexDigits(value) + size : ' '.repeat(8)} ${letterOf(elf, symbol)} ${symbol.name}\n`;
  };
  return elf.symbols
    .filter(({ name, type }) => name !== '' && type !== STT.SECTION && type !== STT.FILE && !isMappingSymbol(name))
    .filter((symbol) => wanted(symbol) && (order !== 'size' || symbol.size > 0))
    .sort((a, b) => key(a) - key(b) || (a.name < b.name ? -1 : Number(a.name > b.name)))
    .map(line)
    .join('');
}
