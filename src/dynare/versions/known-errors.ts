/** Results that Dynare 5.3 gets wrong, and that papers may have printed. docs/from-dynare.md gives the evidence. */
import { forecastVariances } from '../../analysis/forecast/unconditional.js';
import type { Source } from '../../diagnostics/source.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { StateSpace } from '../../pipeline/state-space.js';

const ERRORS = {
  'forecast-intervals': {
    fault: "Dynare 5.3's forecast intervals are wrong from the second period on",
    readBy: /forecast/,
  },
  'filtered-autocorrelations': {
    fault: 'under a filter, Dynare 5.3 stores the theoretical oo_.autocorr transposed',
    readBy: /\.(autocorr|gamma_y)\b/,
  },
} as const;

interface Run {
  readonly runtime: Runtime;
  readonly settings: { readonly reproduceDynareErrors?: boolean };
  readonly file: { readonly source: Source };
}

/** Whether to give Dynare's wrong numbers. Either way, a file that uses the result is told that there are two. */
export function reproducesError(run: Run, name: keyof typeof ERRORS): boolean {
  const { fault, readBy } = ERRORS[name];
  const reproduce = run.settings.reproduceDynareErrors === true;
  if (reproduce) run.runtime.warn(`${fault}; this run repeats that error, as asked`, name);
  else if (readBy.test(run.file.source.text))
    run.runtime.warn(`${fault}; this run has the right numbers, and --reproduce-dynare-errors gives Dynare's`, name);
  return reproduce;
}

/** Dynare 5.3's forecast variances. They leave out the response after one period, and add the one after h periods. */
export function skippingSecondShock(space: StateSpace, factor: Matrix, horizon: number): Matrix {
  const right = forecastVariances(space, factor, horizon + 1);
  return Matrix.tabulate(right.rows, horizon, (i, h) => right.get(i, h + 1) - right.get(i, 1) + right.get(i, 0));
}
