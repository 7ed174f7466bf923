import { useEffect, useEffectEvent, useState } from 'react';
import type { Streams, Views } from '../../workers/emulator/protocol.ts';
import { type ChunkOf, listen, watch } from './connection.ts';

const SLOW_MS = 100;

/** Hands a worker's error to the nearest error boundary. */
function useFailure(): (error: Error) => void {
  const [failure, fail] = useState<Error>();
  if (failure) throw failure;
  return fail;
}

function useWatched<Name extends keyof Views>(
  name: Name,
  args: Parameters<Views[Name]>,
  restMs?: number,
): ReturnType<Views[Name]> | undefined {
  const [data, setData] = useState<ReturnType<Views[Name]>>();
  const fail = useFailure();
  const start = useEffectEvent(() => watch(name, args, setData, fail, restMs));
  const key = JSON.stringify(args);
  useEffect(() => start(), [name, key]);
  return data;
}

/**
 * A view's latest result, for as long as the component is on show. It is undefined at first. When the arguments
 * change, it stays as it was until the new result comes, so a result should say what it is the answer to.
 */
export function useView<Name extends keyof Views>(
  name: Name,
  ...args: Parameters<Views[Name]>
): ReturnType<Views[Name]> | undefined {
  return useWatched(name, args);
}

/** The same, ten times a second at most: for tables of text, which cost much to draw and cannot be read any faster. */
export function useSlowView<Name extends keyof Views>(
  name: Name,
  ...args: Parameters<Views[Name]>
): ReturnType<Views[Name]> | undefined {
  return useWatched(name, args, SLOW_MS);
}

/** Hears a stream while the component is on show. It starts afresh each time the component is shown again. */
export function useStream<Name extends keyof Streams>(
  name: Name,
  args: Parameters<Streams[Name]>,
  onChunk: (chunk: ChunkOf<Name>) => void,
): void {
  const fail = useFailure();
  const hear = useEffectEvent(onChunk);
  const start = useEffectEvent(() => listen(name, args, (chunk) => hear(chunk), fail));
  const key = JSON.stringify(args);
  useEffect(() => start(), [name, key]);
}
