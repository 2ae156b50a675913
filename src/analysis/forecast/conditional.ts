// A forecast in which some variables follow given paths. In each period the instruments u_c are the surprises that
// bring those variables to their targets,
//
//     u_c = D_cc⁻¹ (target - C_c s(t-1) - D_cu u_u),
//
// while the other shocks u_u stay random. All is linear and normal, so means and variances are exact.
import { InputError } from '../../diagnostics/errors.js';
import { luFactor } from '../../linalg/lu.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, maxAbs, multiply, scale } from '../../linalg/products.js';
import { equilibrationOf, scaledBy } from '../../linalg/scaling.js';
import type { StateSpace } from '../../pipeline/state-space.js';

export interface TargetPath {
  readonly variable: number;
  readonly instrument: number;
  /** Deviations from the steady state, from the first period on. Afterwards the instrument is zero. */
  readonly targets: Float64Array;
}

/** A row for each variable or instrument, and a column for each period. */
export interface ForecastMoments {
  readonly mean: Matrix;
  readonly variances: Matrix;
}

const LEAST_CONDITION = 1e-12;

/** `covariance` is that of the random shocks: zero for the instruments. `initial` is y(0), as a deviation. */
export function conditionalForecast(
  { c, d, states }: StateSpace,
  initial: Float64Array,
  covariance: Matrix,
  constraints: readonly TargetPath[],
  horizon: number,
): { variables: ForecastMoments; instruments: ForecastMoments } {
  const blank = (rows: number): ForecastMoments => ({
    mean: new Matrix(rows, horizon),
    variances: new Matrix(rows, horizon),
  });
  const [variables, instruments] = [blank(c.rows), blank(constraints.length)];
  let mean = new Matrix(c.rows, 1, initial);
  let variance = new Matrix(c.rows, c.rows);
  for (let t = 0; t < horizon; t++) {
    mean = multiply(c, mean.select(states, null));
    variance = add(congruence(c, variance.select(states, states)), congruence(d, covariance));
    const active = constraints.filter(({ targets }) => t < targets.length);
    if (active.length > 0) {
      const held = active.map(({ variable }) => variable);
      const impact = d.select(
        null,
        active.map(({ instrument }) => instrument),
      );
      const inverse = invertImpact(impact, held, t);
      const shocks = multiply(
        inverse,
        Matrix.tabulate(held.length, 1, (k) => active[k].targets[t] - mean.data[held[k]]),
      );
      const shockVariance = congruence(inverse, variance.select(held, held));
      active.forEach((constraint, k) => {
        instruments.mean.set(constraints.indexOf(constraint), t, shocks.data[k]);
        instruments.variances.set(constraints.indexOf(constraint), t, Math.max(0, shockVariance.get(k, k)));
      });
      const identity = Matrix.identity(c.rows);
      const undo = add(identity, multiply(multiply(impact, scale(inverse, -1)), identity.select(held, null)));
      for (const variable of held) for (let j = 0; j < c.rows; j++) undo.set(variable, j, 0);
      mean = add(mean, multiply(impact, shocks));
      variance = congruence(undo, variance);
    }
    variables.mean.column(t).set(mean.data);
    variables.variances.column(t).set(variance.diagonal().map((entry) => Math.max(0, entry)));
  }
  return { variables, instruments };
}

function invertImpact(impact: Matrix, held: readonly number[], t: number): Matrix {
  // The rule has exact zeros where a shock has no effect, so only the units are left to take out.
  const block = impact.select(held, null);
  const { rowFactors, columnFactors } = equilibrationOf(block);
  const lu = luFactor(scaledBy(block, rowFactors, columnFactors));
  const inverse = lu.solve(Matrix.identity(held.length));
  if (!lu.singular && maxAbs(inverse) * LEAST_CONDITION < 1) return scaledBy(inverse, columnFactors, rowFactors);
  throw new InputError(`the controlled shocks cannot set the constrained variables in period ${t + 1}`, {
    hint: 'on impact, the shocks in controlled_varexo must move those variables independently',
  });
}

/** Where a forecast begins. `levels` has the constants and trends of periods 0 to the horizon. */
export interface ForecastOrigin {
  readonly space: StateSpace;
  readonly deviations: Float64Array;
  readonly levels: Matrix;
}

/** In levels. `held` and `free` begin with period 0, and `instruments` covers the periods that have a target. */
export interface ConditionalForecast {
  readonly paths: readonly TargetPath[];
  readonly held: ForecastMoments;
  readonly free: ForecastMoments;
  readonly instruments: ForecastMoments;
  /** The probability of its intervals. */
  readonly coverage: number;
}

/** The forecast with and without `paths`, whose targets are in levels. In neither are the instruments random. */
export function forecastWithTargets(
  origin: ForecastOrigin,
  paths: readonly TargetPath[],
  shockCovariance: Matrix,
  coverage: number,
): ConditionalForecast {
  const { space, deviations, levels } = origin;
  const relative = paths.map((path) => ({
    ...path,
    targets: path.targets.map((target, t) => target - levels.get(path.variable, t + 1)),
  }));
  const isRandom = (shock: number): boolean => paths.every(({ instrument }) => instrument !== shock);
  const { rows } = shockCovariance;
  const covariance = Matrix.tabulate(rows, rows, (i, j) =>
    isRandom(i) && isRandom(j) ? shockCovariance.get(i, j) : 0,
  );
  const [held, free] = [relative, []].map((each) =>
    conditionalForecast(space, deviations, covariance, each, levels.cols - 1),
  );
  const reach = Math.max(...paths.map(({ targets }) => targets.length));
  return {
    paths,
    held: fromOrigin(origin, held.variables),
    free: fromOrigin(origin, free.variables),
    instruments: {
      mean: held.instruments.mean.columnView(0, reach),
      variances: held.instruments.variances.columnView(0, reach),
    },
    coverage,
  };
}

/** In levels, with period 0 in front. */
function fromOrigin({ deviations, levels }: ForecastOrigin, moments: ForecastMoments): ForecastMoments {
  const [mean, variances] = [0, 1].map(() => new Matrix(levels.rows, levels.cols));
  mean.column(0).set(deviations);
  mean.setBlock(0, 1, moments.mean);
  variances.setBlock(0, 1, moments.variances);
  return { mean: add(mean, levels), variances };
}
