/** An expression evaluated at each date of some time series. */
import { compile } from './compile.js';
import type { Node, Variable } from './graph.js';
import { variablesOf } from './traverse.js';

/**
 * Fills `values` from the position `first` on, in order, so that a reader may look back at what was just written.
 * `readerOf` gives each variable's value as seen from a position, its lead or lag included.
 */
export function evaluateAlong(
  root: Node,
  readerOf: (variable: Variable) => (at: number) => number,
  values: Float64Array,
  first = 0,
): void {
  const variables = variablesOf([root]);
  const readers = variables.map(readerOf);
  const evaluate = compile([root], (variable) => variables.indexOf(variable));
  const point = new Float64Array(variables.length);
  for (let at = first; at < values.length; at++) {
    readers.forEach((read, k) => (point[k] = read(at)));
    evaluate(point, values.subarray(at));
  }
}
