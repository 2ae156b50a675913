/** Results that Dynare 5.3 gets wrong, and that papers may have printed. docs/from-dynare.md gives the evidence. */
import { forecastVariances } from '../../analysis/forecast/unconditional.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Runtime } from '../../matlab/runtime.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { onNextRead, type WatchedField } from '../workspace/field-reads.js';

interface KnownError {
  readonly fault: string;
  /** For a result that is stored without being asked for: the fields through which a script would use it. */
  readonly fields?: readonly WatchedField[];
}

const ERRORS = {
  'forecast-intervals': { fault: "Dynare 5.3's forecast intervals are wrong from the second period on" },
  'filtered-autocorrelations': {
    fault: 'under a filter, Dynare 5.3 stores the theoretical oo_.autocorr transposed',
    fields: ['autocorr', 'gamma_y'],
  },
} as const satisfies Record<string, KnownError>;

interface ErrorSettings {
  readonly runtime: Runtime;
  readonly settings: { readonly reproduceDynareErrors?: boolean };
}

/** Whether to give Dynare's wrong numbers. Either way, a run that uses the result is told that there are two. */
export function reproducesError({ runtime, settings }: ErrorSettings, name: keyof typeof ERRORS): boolean {
  const { fault, fields }: KnownError = ERRORS[name];
  const reproduce = settings.reproduceDynareErrors === true;
  const choice = reproduce
    ? 'this run repeats that error, as asked'
    : "this run has the right numbers, and --reproduce-dynare-errors gives Dynare's";
  const warn = (): void => runtime.warn(`${fault}; ${choice}`, name);
  if (reproduce || !fields) warn();
  else for (const field of fields) onNextRead(runtime, field, warn);
  return reproduce;
}

/** Dynare 5.3's forecast variances. They leave out the response after one period, and add the one after h periods. */
export function skippingSecondShock(space: StateSpace, factor: Matrix, horizon: number): Matrix {
  const right = forecastVariances(space, factor, horizon + 1);
  return Matrix.tabulate(right.rows, horizon, (i, h) => right.get(i, h + 1) - right.get(i, 1) + right.get(i, 0));
}
