import { ResistorElement } from '@wokwi/elements/dist/esm/resistor-element.js';
import type { PartViews } from './types.ts';
import { Wokwi } from './wokwi.tsx';

function formatOhms(ohms: number): string {
  const [divisor, unit] = ohms >= 1e6 ? [1e6, 'MΩ'] : ohms >= 1e3 ? [1e3, 'kΩ'] : [1, 'Ω'];
  return `${Number((ohms / divisor).toPrecision(3))} ${unit}`;
}

export const RESISTOR_VIEW: PartViews['resistor'] = {
  size: () => ({ width: 64, height: 48 }),
  Drawing: ({ options }) => (
    <>
      <Wokwi element={ResistorElement} set={{ value: String(options.ohms) }} />
      <span className="part-reading">{formatOhms(Number(options.ohms))}</span>
      <span className="part-reading">to {options.to}</span>
    </>
  ),
};
