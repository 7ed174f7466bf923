/** Makes hardware/regs/ and hardware/structs/ from the register map, under the Pico SDK's names. */
import { RP2040_BLOCKS } from '../../registers/rp2040.ts';
import { header } from './c-text.ts';
import { addressMapHeader, dreqHeader, interruptsHeader } from './numbers.ts';
import { regsHeader } from './regs.ts';
import { OLDER_HEADERS, STRUCTS_FILES } from './struct-layouts.ts';
import { type Sizes, structsHeader } from './structs.ts';

function olderHeaders(): [string, string][] {
  return Object.entries(OLDER_HEADERS).map(([name, [current, renamed]]) => {
    const macros = Object.entries(renamed).map(([older, newer]) => `#define ${older} ${newer}`);
    return header(
      `hardware/structs/${name}.h`,
      `An older name for ${current}.h.`,
      [`hardware/structs/${current}.h`],
      macros,
    );
  });
}

/** Each header's text, by its path in the include folder. */
export function generateRegisterHeaders(): Map<string, string> {
  const sizes: Sizes = new Map();
  return new Map([
    addressMapHeader(),
    interruptsHeader(),
    dreqHeader(),
    ...RP2040_BLOCKS.map(regsHeader),
    ...STRUCTS_FILES.map((file) => structsHeader(file, sizes)),
    ...olderHeaders(),
  ]);
}
