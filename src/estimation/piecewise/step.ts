// One period of the Kalman filter and smoother under a known rule y(t) = G z + r, where z = [s(t-1); u(t)] has mean m and
// covariance S. With Gₒ the rows that are observed, v their forecast errors and F = Gₒ S Gₒ' + H:
//
//     E(t) z = m + S Gₒ' F⁻¹ v          Var(t) z = L S,   L = I - S Gₒ' F⁻¹ Gₒ
//
// Backwards (Durbin and Koopman 2012, sec. 4.4), with Gₛ the rows of the states, and λ and N zero after the sample:
//
//     E(T) z = m + S ζ,   ζ = Gₒ' F⁻¹ v + L' Gₛ' λ          Var(T) z = S - S W S,   W = Gₒ' F⁻¹ Gₒ + L' Gₛ' N Gₛ L
//
// The parts of ζ and W that belong to s(t-1) are λ and N for the period before.
import { cholesky, choleskyLogDeterminant, choleskySolve } from '../../linalg/cholesky.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, dot, multiply, subtract, symmetrize, transposedMultiply } from '../../linalg/products.js';
import { sideBySide } from '../../solve/higher-order/kronecker.js';
import type { PeriodRule } from '../../solve/occbin/rules.js';

/** An observable is foretold exactly if those before it leave less than this share of the variance of its terms. */
const LEAST_SHARE = 1e-14;

export interface Normal {
  /** A column. */
  readonly mean: Matrix;
  readonly covariance: Matrix;
}

/** What is known of one period apart from its regimes. */
export interface Observation {
  /** The observed variables that are not missing, and their deviations. */
  readonly variables: readonly number[];
  readonly values: Float64Array;
  readonly errorCovariance: Matrix;
  readonly shockCovariance: Matrix;
}

export interface PiecewiseStep {
  readonly g: Matrix;
  readonly r: Matrix;
  readonly prior: Normal;
  /** Gₒ, F⁻¹ Gₒ, F⁻¹ v and L */
  readonly observed: Matrix;
  readonly weights: Matrix;
  readonly surprise: Matrix;
  readonly remainder: Matrix;
  /** E(t) z */
  readonly updated: Matrix;
  readonly logDensity: number;
}

/** Nothing if F is singular. The `reference` regime shows the size of the terms that a constraint may have cancelled. */
export function filterStep(
  states: Normal,
  rule: PeriodRule,
  reference: PeriodRule,
  observation: Observation,
): PiecewiseStep | undefined {
  const { variables, values, errorCovariance, shockCovariance } = observation;
  const g = sideBySide([rule.p, rule.q]);
  const prior = { mean: new Matrix(g.cols, 1), covariance: new Matrix(g.cols, g.cols) };
  prior.mean.setBlock(0, 0, states.mean);
  prior.covariance.setBlock(0, 0, states.covariance);
  prior.covariance.setBlock(rule.p.cols, rule.p.cols, shockCovariance);
  const observed = g.select(variables, null);
  const f = add(congruence(observed, prior.covariance), errorCovariance);
  const factor = cholesky(f);
  const variances = prior.covariance.diagonal();
  const usual = sideBySide([reference.p.select(variables, null), reference.q.select(variables, null)]);
  const terms = (i: number): number =>
    variances.reduce((sum, variance, j) => sum + variance * Math.max(observed.get(i, j) ** 2, usual.get(i, j) ** 2), 0);
  const isForetold = (pivot: number, i: number): boolean => pivot ** 2 <= LEAST_SHARE * Math.max(terms(i), f.get(i, i));
  if (!factor || factor.diagonal().some(isForetold)) return undefined;

  const expected = multiply(observed, prior.mean);
  const errors = Matrix.tabulate(values.length, 1, (i) => values[i] - rule.r[variables[i]] - expected.get(i, 0));
  const [surprise, weights] = [choleskySolve(factor, errors), choleskySolve(factor, observed)];
  const cross = multiply(observed, prior.covariance);
  const squares = dot(errors.data, surprise.data);
  return {
    g,
    r: new Matrix(g.rows, 1, rule.r),
    prior,
    observed,
    weights,
    surprise,
    remainder: subtract(Matrix.identity(g.cols), transposedMultiply(cross, weights)),
    updated: add(prior.mean, transposedMultiply(cross, surprise)),
    logDensity: -(values.length * Math.log(2 * Math.PI) + choleskyLogDeterminant(factor) + squares) / 2,
  };
}

export function variablesAt({ g, r }: PiecewiseStep, z: Matrix): Matrix {
  return add(multiply(g, z), r);
}

/** The distribution of s(t) given the observations up to t. */
export function statesAfter(step: PiecewiseStep, states: readonly number[]): Normal {
  const covariance = congruence(step.g.select(states, null), multiply(step.remainder, step.prior.covariance));
  return { mean: variablesAt(step, step.updated).select(states, null), covariance: symmetrize(covariance) };
}

/** E(T) z for each period. */
export function smoothMeans(steps: readonly PiecewiseStep[], states: readonly number[]): Matrix[] {
  let lambda = new Matrix(states.length, 1);
  const means = steps.toReversed().map(({ g, prior, observed, surprise, remainder }) => {
    const later = transposedMultiply(remainder, transposedMultiply(g.select(states, null), lambda));
    const zeta = add(transposedMultiply(observed, surprise), later);
    lambda = zeta.block(0, 0, states.length, 1);
    return add(prior.mean, multiply(prior.covariance, zeta));
  });
  return means.reverse();
}

/** Var(T) y(t) for each period. */
export function smoothCovariances(steps: readonly PiecewiseStep[], states: readonly number[]): Matrix[] {
  let n = new Matrix(states.length, states.length);
  const covariances = steps.toReversed().map(({ g, prior: { covariance }, observed, weights, remainder }) => {
    const later = congruence(multiply(g.select(states, null), remainder).transpose(), n);
    const w = add(transposedMultiply(observed, weights), later);
    n = w.block(0, 0, states.length, states.length);
    return congruence(g, subtract(covariance, congruence(covariance, w)));
  });
  return covariances.reverse();
}
