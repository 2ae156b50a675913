// The error of a forecast h periods ahead is Σ Ψ(j) u(h - j) over j < h, where Ψ(0) = D and Ψ(j) = C Ψ(j-1)[states].
import { Matrix } from '../../linalg/matrix.js';
import { multiply, multiplyVector } from '../../linalg/products.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { normalQuantile } from '../../numeric/distributions/normal.js';
import type { StateSpace } from '../../pipeline/state-space.js';

/** Variables by horizons, for shocks of covariance `factor` `factor`'. */
export function forecastVariances({ c, d, states }: StateSpace, factor: Matrix, horizon: number): Matrix {
  const variances = new Matrix(c.rows, horizon);
  let response = multiply(d, factor);
  for (let h = 0; h < horizon; h++) {
    if (h > 0) variances.column(h).set(variances.column(h - 1));
    addRowSquares(response, variances.column(h));
    response = multiply(c, response.select(states, null));
  }
  return variances;
}

function addRowSquares({ rows, data }: Matrix, sums: Float64Array): void {
  for (let at = 0; at < data.length; at++) sums[at % rows] += data[at] ** 2;
}

/** The bounds that hold a normal variable with probability `coverage`. */
export function normalBand(mean: Matrix, variances: Matrix, coverage: number): { lower: Matrix; upper: Matrix } {
  const width = normalQuantile((1 + coverage) / 2, 0, 1);
  const bound = (sign: number): Matrix =>
    Matrix.tabulate(mean.rows, mean.cols, (i, h) => mean.get(i, h) + sign * width * Math.sqrt(variances.get(i, h)));
  return { lower: bound(-1), upper: bound(1) };
}

/**
 * y(t) = C s(t-1) + Σ P(k) x(t+k), in deviations, from y(0) = `initial`. `known` has a column for each period of the
 * deterministic shocks x, which are zero afterwards; `anticipated` holds P(0), P(1), ….
 */
export function forecastWithKnownShocks(
  { c, states }: StateSpace,
  initial: Float64Array,
  anticipated: readonly Matrix[],
  known: Matrix,
  horizon: number,
): Matrix {
  const path = new Matrix(c.rows, horizon);
  for (let t = 0, last = initial; t < horizon; last = path.column(t++)) {
    const values = multiplyVector(
      c,
      Float64Array.from(states, (state) => last[state]),
      path.column(t),
    );
    for (let k = 0; k < Math.min(anticipated.length, known.cols - t); k++) {
      multiplyVector(anticipated[k], known.column(t + k)).forEach((effect, i) => (values[i] += effect));
    }
  }
  return path;
}

/** Matrices have a row for every variable and a column for each horizon. The variances allow for future shocks alone. */
export interface Forecast {
  /** Those that it is wanted for. */
  readonly variables: readonly ModelSymbol[];
  readonly mean: Matrix;
  readonly variances: Matrix;
  /** The probability of its intervals. */
  readonly coverage: number;
  /** If any observed variable has a measurement error: those variables, and the variances with the errors. */
  readonly measured?: { readonly observables: readonly number[]; readonly variances: Matrix };
  readonly dates?: readonly string[];
}

export function withErrorVariances(
  variances: Matrix,
  observables: readonly number[],
  errors: Float64Array,
): Forecast['measured'] {
  if (!errors.some((variance) => variance > 0)) return undefined;
  const added = Matrix.tabulate(
    variances.rows,
    variances.cols,
    (i, h) => variances.get(i, h) + (errors[observables.indexOf(i)] ?? 0),
  );
  return { observables, variances: added };
}
