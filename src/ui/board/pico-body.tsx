import { memo, type ReactNode } from 'react';
import { HEADER } from '../../board/header.ts';
import { HOLE_INSET, holeAt, OVERHANG, PICO } from './geometry.ts';

const MIDDLE = PICO.height / 2;
const CHIP = { x: 186, size: 50 };
// prettier-ignore
const PASSIVES = [[72, 52], [72, 60], [104, 52], [104, 60], [146, 56], [146, 64], [222, 58], [222, 66], [222, 84], [222, 92]];

function Pad({ index }: { readonly index: number }): ReactNode {
  const name = HEADER[index];
  const { x, y, top } = holeAt(index);
  const ground = name === 'GND' || name === 'AGND';
  return (
    <g transform={`translate(${x} ${y})`}>
      <path
        className="pico-gold"
        transform={top ? undefined : 'scale(1 -1)'}
        d={`M-7.4 ${-HOLE_INSET}h4.4a3 3 0 0 0 6 0h4.4${ground ? 'V7.4H-7.4' : 'V0A7.4 7.4 0 0 1-7.4 0'}z`}
      />
      {typeof name === 'string' ? (
        <>
          <circle className="pico-hole" r={3.4} />
          <text
            className="pico-supply"
            transform="rotate(-90)"
            x={top ? -11 : 11}
            y={2.7}
            textAnchor={top ? 'end' : 'start'}
          >
            {name}
          </text>
        </>
      ) : (
        <>
          <text className="pico-gp" y={top ? 16 : -21}>
            GP
          </text>
          <text className="pico-number" y={top ? 26 : -11}>
            {name}
          </text>
        </>
      )}
    </g>
  );
}

/** All of the drawing that never changes. */
export const PicoBody = memo(function PicoBody(): ReactNode {
  const [left, upper] = [CHIP.x - CHIP.size / 2, MIDDLE - CHIP.size / 2];
  return (
    <g aria-hidden>
      <rect className="pico-board" width={PICO.width} height={PICO.height} rx={4} />
      {HEADER.map((_, index) => (
        <Pad key={index} index={index} />
      ))}

      <rect className="pico-metal" x={-OVERHANG + 2} y={MIDDLE - 25} width={38} height={50} rx={2} />
      <rect className="pico-metal" x={-OVERHANG} y={MIDDLE - 27} width={4} height={54} rx={1.5} />
      <path className="pico-slots" d={`M2 ${MIDDLE - 14}h8m-8 28h8M22 ${MIDDLE - 6}v12`} />

      <rect className="pico-black" x={82} y={49} width={17} height={17} rx={1.5} />
      <rect className="pico-black" x={126} y={76} width={22} height={18} rx={1} />
      <path className="pico-legs" d="M128 75h19m-19 20h19" strokeDasharray="2.4 2.8" />
      {PASSIVES.map(([x, y]) => (
        <g key={`${x} ${y}`}>
          <rect className="pico-metal" x={x} y={y - 2} width={7} height={4} />
          <rect className="pico-ceramic" x={x + 1.5} y={y - 2} width={4} height={4} />
        </g>
      ))}
      <rect className="pico-metal" x={238} y={MIDDLE - 11} width={17} height={22} rx={2.5} />

      <path
        className="pico-legs"
        strokeDasharray="1.5 1.7"
        d={[-1, CHIP.size + 1]
          .map((edge) => `M${left + 3.5} ${upper + edge}h44M${left + edge} ${upper + 3.5}v44`)
          .join('')}
      />
      <rect className="pico-black" x={left} y={upper} width={CHIP.size} height={CHIP.size} rx={2} />
      <circle className="pico-dimple" cx={left + 6} cy={upper + CHIP.size - 6} r={1.8} />
      <text className="pico-chip-name" x={CHIP.x} y={MIDDLE + 3}>
        RP2040
      </text>

      <text className="pico-name" x={297} y={MIDDLE + 7}>
        Pico
      </text>
      {[-18, 0, 18].map((offset) => (
        <g key={offset} transform={`translate(${PICO.width - HOLE_INSET} ${MIDDLE + offset})`}>
          <path className="pico-gold" d={`M${HOLE_INSET}-6v3a3 3 0 0 0 0 6v3H0A6 6 0 0 1 0-6z`} />
          <circle className="pico-hole" r={3} />
        </g>
      ))}
    </g>
  );
});
