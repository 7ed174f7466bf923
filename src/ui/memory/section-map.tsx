import type { ReactNode } from 'react';
import { contains } from '../../formats/memory-layout.ts';
import type { Section } from '../../workers/emulator/features/memory.ts';
import { formatBytes, formatHex } from '../controls/numbers.ts';
import { useSlowView } from '../machine/use-view.ts';
import type { Bank } from './places.ts';

interface SectionMapProps {
  readonly bank: Bank;
  readonly sections: readonly Section[];
  /** Where the cursor is. */
  readonly address: number;
  onChoose(address: number): void;
}

/** What the program keeps in one memory: drawn to scale, and as buttons that lead there. */
export function SectionMap({ bank, sections, address, onChoose }: SectionMapProps): ReactNode {
  const stackPointers = useSlowView('memory.window', 0, 0)?.stackPointers ?? [];
  const inside = sections.filter(({ start }) => contains(bank, start));
  const share = (bytes: number): string => `${(100 * bytes) / bank.size}%`;
  return (
    <div className="memory-map" role="group" aria-label="Map">
      <div
        className="memory-scale"
        title={`${bank.name}: ${formatBytes(bank.size)}`}
        onClick={({ clientX, currentTarget }) => {
          const { left, width } = currentTarget.getBoundingClientRect();
          const row = Math.floor((((clientX - left) / width) * bank.size) / 16);
          onChoose(bank.start + Math.max(0, Math.min(bank.size - 16, 16 * row)));
        }}
      >
        {inside.map(({ start, size }, index) => (
          <i key={index} style={{ left: share(start - bank.start), width: share(size) }} />
        ))}
        <b style={{ left: share(address - bank.start) }} />
      </div>
      <div className="memory-sections">
        {inside.length === 0 && <span className="muted">{formatBytes(bank.size)}</span>}
        {inside.map((section, index) => (
          <button
            key={index}
            type="button"
            className={contains(section, address) ? 'badge accent' : 'badge'}
            title={`From ${formatHex(section.start)}`}
            onClick={() => onChoose(section.start)}
          >
            {section.name} · {formatBytes(section.size)}
          </button>
        ))}
        {stackPointers.map(
          (pointer, core) =>
            pointer !== null &&
            contains(bank, pointer - 4) && (
              <button
                key={core}
                type="button"
                className="badge"
                title={`The stack pointer is ${formatHex(pointer)}`}
                onClick={() => onChoose(contains(bank, pointer) ? pointer : pointer - 4)}
              >
                core {core} stack
              </button>
            ),
        )}
      </div>
    </div>
  );
}
