// The logic analyser's screen.
import { functionOf } from '../../../debug/pin-report.ts';
import { type Aim, Analyser, type Framing } from '../../../debug/signals/analyser.ts';
import type { Annotation } from '../../../debug/signals/decoders/annotation.ts';
import { type Decoder, Decoding, pinsOf } from '../../../debug/signals/decoders/decoding.ts';
import { suggestDecoders } from '../../../debug/signals/decoders/suggest.ts';
import { exportVcd } from '../../../debug/signals/export.ts';
import { gather, outline } from '../../../debug/signals/outline.ts';
import type { Session } from '../session.ts';
import { wavesOf } from '../waves.ts';

export interface ScreenRequest {
  /** Null for every pin that has changed. */
  readonly pins: readonly number[] | null;
  /** Null for those that the pins' functions call for. */
  readonly decoders: readonly Decoder[] | null;
  /** Nanoseconds across the screen, unless it is fitted. */
  readonly span: number;
  readonly pixels: number;
}

export interface PinLane {
  readonly pin: number;
  readonly functionName: string;
  /** As `outline` gives them. */
  readonly points: readonly number[];
}

export interface DecoderLane {
  readonly decoder: Decoder;
  readonly annotations: readonly Annotation[];
}

export interface Screen extends Framing {
  readonly pins: readonly PinLane[];
  readonly decoders: readonly DecoderLane[];
  /** Memory taken by all the pins' histories. */
  readonly bytes: number;
}

export interface Signals {
  readonly views: {
    screen(request: ScreenRequest): Screen;
    vcd(pins: readonly number[]): string;
  };
  readonly actions: { aim(aim: Aim): void };
}

export function createSignals(session: Session): Signals {
  const { machine } = session;
  const live = wavesOf(session);
  const analyser = new Analyser(machine, live);
  let decodings = new Map<string, Decoding>();
  let watched: number[] = [];

  function decodeAll(decoders: readonly Decoder[]): (readonly Annotation[])[] {
    const keys = decoders.map((decoder) => JSON.stringify(decoder));
    decodings = new Map(keys.map((key, n) => [key, decodings.get(key) ?? new Decoding(decoders[n])]));
    return keys.map((key) => decodings.get(key)!.update(analyser.waves, machine.now));
  }

  function screen({ pins: chosen, decoders: asked, span, pixels }: ScreenRequest): Screen {
    const wanted = chosen ?? live.flatMap((wave, pin) => (wave.length > 1 ? pin : []));
    // A pin that was only set up is of the least interest.
    const rank = (pin: number): number => (chosen === null && live[pin].length <= 2 ? live.length + pin : pin);
    const pins = [...new Set([...wanted, ...watched, ...(asked ?? []).flatMap(pinsOf)])].sort(
      (a, b) => rank(a) - rank(b),
    );
    const decoders = asked ?? suggestDecoders(machine, pins);
    const decoded = decodeAll(decoders);
    const framing = analyser.frame(span, pins, Math.max(0, ...decoded.map((found) => found.at(-1)?.end ?? 0)));
    return {
      ...framing,
      pins: pins.map((pin) => ({
        pin,
        functionName: functionOf(machine, pin),
        points: outline(analyser.waves[pin], framing, pixels, machine.now),
      })),
      decoders: decoders
        .map((decoder, n) => ({ decoder, annotations: gather(decoded[n], framing, pixels) }))
        .filter((_, n) => asked !== null || decoded[n].length > 0),
      bytes: [...new Set([...live, ...analyser.waves])].reduce((sum, { bytes }) => sum + bytes, 0),
    };
  }

  return {
    views: { screen, vcd: (pins) => exportVcd(analyser.waves, pins, machine.now) },
    actions: {
      aim(aim) {
        analyser.setAim(aim);
        if (aim.kind !== 'held') watched = aim.kind === 'trigger' ? [aim.pin] : [];
      },
    },
  };
}
