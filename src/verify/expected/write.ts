import { csvText } from '../../io/csv.js';
import type { Estimate, Query } from './query.js';

export type Recorded = Query & Estimate;

/** Wide enough for another machine's rounding, or for another path of an optimiser to the same mode. */
const RELATIVE_TOLERANCE = { exact: 1e-6, estimated: 1e-3 };
const LEAST_TOLERANCE = 1e-10;

/** The text of an expected file that holds a model to `results`. */
export function formatExpected(results: readonly Recorded[], defines: readonly string[]): string {
  const isEstimated = results.some(({ after }) => after?.command === 'estimation');
  const relative = isEstimated ? RELATIVE_TOLERANCE.estimated : RELATIVE_TOLERANCE.exact;
  const data = results.map(({ quantity, variable, detail, value }) => [
    quantity,
    variable,
    detail,
    String(Number(value.toPrecision(9))),
    Math.max(relative * Math.abs(value), LEAST_TOLERANCE).toExponential(0),
    defines.join(' '),
  ]);
  const fields = ['quantity', 'variable', 'detail', 'published', 'tolerance', 'defines'];
  return csvText([fields, ...data]);
}
