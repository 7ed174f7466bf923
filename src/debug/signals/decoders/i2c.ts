import type { Wave } from '../wave.ts';
import { type Annotation, hex } from './annotation.ts';

type Expected = 'start' | 'address' | 'data';

function expectedAfter(annotation: Annotation | undefined): Expected {
  if (!annotation || annotation.kind === 'stop') return 'start';
  return annotation.kind === 'start' ? 'address' : 'data';
}

/** `bits` is a byte followed by its acknowledge. */
function describe(bits: number, expected: Expected): Pick<Annotation, 'kind' | 'texts' | 'byte'> {
  const byte = (bits >> 1) & 0xff;
  const answer = bits & 1 ? 'NACK' : 'ACK';
  if (expected === 'data') return { kind: 'data', texts: [`${hex(byte)} ${answer}`, hex(byte)], byte };
  const [address, verb] = [hex(byte >> 1), byte & 1 ? 'Read' : 'Write'];
  const texts = [`${verb} ${address} ${answer}`, `${verb[0]} ${address}`, address];
  return { kind: bits & 1 ? 'error' : 'address', texts, byte };
}

/** Gives the conditions and bytes after `previous`. Addresses have seven bits. */
export function decodeI2c(sda: Wave, scl: Wave, previous?: Annotation): Annotation[] {
  const found: Annotation[] = [];
  const after = (wave: Wave): number => (previous ? wave.indexAt(previous.end) + 1 : 1);
  let expected = expectedAfter(previous);
  let [bits, count, start, next] = [0, 0, 0, after(sda)];
  for (let i = after(scl); i <= scl.length; i++) {
    const time = i < scl.length ? scl.times[i] : Infinity;
    for (; next < sda.length && sda.times[next] < time; next++) {
      const at = sda.times[next];
      const rose = sda.high(next);
      if (!scl.high(i - 1) || at <= scl.times[i - 1] || !sda.isEdge(next, rose)) continue;
      if (!rose) found.push({ start: at, end: at, kind: 'start', texts: ['Start', 'S'] });
      else if (expected !== 'start') found.push({ start: at, end: at, kind: 'stop', texts: ['Stop', 'P'] });
      [count, expected] = [0, rose ? 'start' : 'address'];
    }
    if (expected === 'start' || i === scl.length || !scl.isEdge(i, true)) continue;
    if (count === 0) start = time;
    bits = (bits << 1) | Number(sda.highAt(time));
    if (++count < 9) continue;
    found.push({ start, end: time, ...describe(bits, expected) });
    [count, expected] = [0, 'data'];
  }
  return found;
}
