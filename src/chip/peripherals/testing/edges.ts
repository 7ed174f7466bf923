import type { Rig } from '../../testing/rig.ts';

export interface Edge {
  /** Cycles of clk_sys since the recording began. */
  cycle: number;
  high: boolean;
}

/** Records a pin's edges from now on. */
export function recordEdges({ machine }: Rig, pin: number): Edge[] {
  const { sys } = machine.chip.clocks;
  const net = machine.nets[pin];
  const start = sys.cycles;
  const edges: Edge[] = [];
  let high = net.high;
  net.onChange(() => {
    if (net.high !== high) edges.push({ cycle: sys.cycles - start, high: (high = net.high) });
  });
  return edges;
}

/** The lengths of the whole pulses at one level, in cycles. */
export function widths(edges: Edge[], high: boolean): number[] {
  return edges.slice(1).flatMap((edge, n) => (edges[n].high === high ? [edge.cycle - edges[n].cycle] : []));
}

export function drivePin({ machine }: Rig, pin: number, drive: 'high' | 'low' | 'release' | number): void {
  machine.apply({ kind: 'pin', pin, drive });
}
