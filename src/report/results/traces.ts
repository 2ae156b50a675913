import { thinned } from '../../estimation/diagnostics/series.js';
import { type Panel, periods } from '../figure.js';

const TRACE_POINTS = 600;

/** `chains` holds all the chains, and `shown` the numbers, from 1, of those to draw. */
export function tracePanel(
  name: string | undefined,
  chains: readonly Float64Array[],
  shown: Iterable<number> = periods(chains.length),
  burnIn = 0,
): Panel {
  const lines = Array.from(shown, (chain) => ({
    kind: 'line' as const,
    name: `chain ${chain}`,
    y: thinned(chains[chain - 1], TRACE_POINTS),
  }));
  return {
    title: name ?? 'log posterior',
    x: thinned(periods(chains[0].length), TRACE_POINTS),
    layers: burnIn > 0 ? [...lines, { kind: 'mark', name: 'end of the burn-in', at: burnIn }] : lines,
  };
}
