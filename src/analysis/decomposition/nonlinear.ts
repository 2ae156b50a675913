// A nonlinear function of a decomposed history is not the sum of its values along the parts. Each part gets its effect
// alone, and what those leave of the whole is shared among them in proportion to their sizes, as in Dynare.

import { Matrix } from '../../linalg/matrix.js';
import type { Decomposition } from './shock-decomposition.js';

/** `effects` ends with the whole. Returns the same, with parts that add up to it. */
export function sharingInteractions(effects: readonly number[]): number[] {
  const [parts, whole] = [effects.slice(0, -1), effects[effects.length - 1]];
  const size = parts.reduce((sum, part) => sum + Math.abs(part), 0);
  const left = parts.reduce((rest, part) => rest - part, whole);
  // An effect that needs several shocks at once, and has no part to go to, stays with the remainder.
  if (size === 0) return [...parts.slice(0, -1), left, whole];
  return [...parts.map((part) => part + (left * Math.abs(part)) / size), whole];
}

/** Series that are functions of the paths of all variables, followed by those of all shocks. */
export interface DerivedSeries {
  /** The steady state of each input, and of each series. */
  readonly resting: readonly number[];
  readonly levels: readonly number[];
  evaluate(paths: readonly Float64Array[]): Float64Array[];
}

/** Adds a row for each series. Its part from a shock is its value when the inputs move by their parts from that shock. */
export function withDerivedSeries(
  decomposition: Decomposition,
  shocks: Matrix,
  { resting, levels, evaluate }: DerivedSeries,
): Matrix[] {
  const [{ rows, cols }] = decomposition;
  const deviation = (input: number, part: number, t: number): number => {
    if (input < rows) return decomposition[t].get(input, part);
    const shock = input - rows;
    return shock < shocks.rows && (part === shock || part === cols - 1) ? shocks.get(shock, t) : 0;
  };
  const alongParts = Array.from({ length: cols }, (_, part) =>
    evaluate(
      resting.map((level, input) => Float64Array.from(decomposition, (_, t) => level + deviation(input, part, t))),
    ),
  );
  return decomposition.map((page, t) =>
    Matrix.fromRows([
      ...page.toRows(),
      ...levels.map((level, k) => sharingInteractions(alongParts.map((series) => series[k][t] - level))),
    ]),
  );
}
