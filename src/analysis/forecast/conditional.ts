// A forecast in which some variables follow given paths. In each period the instruments u_c are the surprises that
// bring those variables to their targets,
//
//     u_c = D_cc⁻¹ (target - C_c s(t-1) - D_cu u_u),
//
// while the other shocks u_u stay random. All is linear and normal, so means and variances are exact.
import { InputError } from '../../diagnostics/errors.js';
import { luFactor } from '../../linalg/lu.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, multiply, scale } from '../../linalg/products.js';
import type { StateSpace } from '../../pipeline/state-space.js';

export interface Constraint {
  readonly variable: number;
  readonly instrument: number;
  /** Deviations from the steady state, from the first period on. Afterwards the instrument is zero. */
  readonly targets: Float64Array;
}

/** A row for each variable or instrument, and a column for each period. */
export interface Moments {
  readonly mean: Matrix;
  readonly variances: Matrix;
}

const LEAST_CONDITION = 1e-13;

/** `covariance` is that of the random shocks: zero for the instruments. `initial` is y(0), as a deviation. */
export function conditionalForecast(
  { c, d, states }: StateSpace,
  initial: Float64Array,
  covariance: Matrix,
  constraints: readonly Constraint[],
  horizon: number,
): { variables: Moments; instruments: Moments } {
  const blank = (rows: number): Moments => ({ mean: new Matrix(rows, horizon), variances: new Matrix(rows, horizon) });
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
  // Measured against each shock's largest effect, so that an impact that is only rounding error shows as none.
  const sizes = held.map((_, j) => impact.column(j).reduce((most, entry) => Math.max(most, Math.abs(entry)), 0));
  const lu = luFactor(impact.select(held, null));
  const inverse = lu.solve(Matrix.identity(held.length));
  if (
    !lu.singular &&
    inverse.data.every((entry, at) => Math.abs(entry) * sizes[at % held.length] * LEAST_CONDITION < 1)
  )
    return inverse;
  throw new InputError(`the controlled shocks cannot set the constrained variables in period ${t + 1}`, {
    hint: 'on impact, the shocks in controlled_varexo must move those variables independently',
  });
}
