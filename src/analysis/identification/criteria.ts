// What each rank test differentiates. The parameters are locally identified from a statistic when its Jacobian has
// full column rank (Rothenberg 1971).
import { spectralRadius } from '../../linalg/eigen.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, multiply, multiplyTransposed, scale } from '../../linalg/products.js';
import { qrPivoted } from '../../linalg/qr.js';
import type { Statistic } from '../../numeric/differences/eighth-order.js';
import { joined } from '../../numeric/vectors.js';
import { Folding } from '../../solve/higher-order/folding.js';
import { timesPower } from '../../solve/higher-order/kronecker.js';
import type { Expansion } from '../higher-order/expansion.js';
import { correlations } from '../moments.js';
import { shockFactor } from '../shocks.js';
import type { ObservedProcess } from './process.js';
import { autocovarianceUnits, levelUnits, products, reducedFormUnits, triangle } from './statistic-units.js';

export type ProcessStatistic = Statistic<ObservedProcess>;

/** The spectrum takes in autocovariances until they have decayed to this. They enter squared, so 1e-12 is left out. */
const DECAYED = 1e-6;
/** A shock counts as dependent if the other shocks reproduce its responses up to this relative error. */
const DEPENDENT_SHOCK = 1e-9;

export function withUnits(
  values: ProcessStatistic,
  units: (process: ObservedProcess) => Float64Array,
): ProcessStatistic {
  return Object.assign(values, { units });
}

function levels(process: ObservedProcess): Float64Array[] {
  return [process.means(), process.solved.slopes];
}

/** The steady state and the decision rule of all variables, observed or not (Ratto and Iskrev 2011). */
export const reducedForm = withUnits(({ solved }) => {
  const { steadyState, space, expansion, shockCovariance, errorCovariance, slopes } = solved;
  return joined([
    steadyState,
    space.c.data,
    triangle(congruence(space.d, shockCovariance)),
    ...(expansion ? higherTerms(expansion, shockCovariance) : []).map(({ data }) => data),
    triangle(errorCovariance),
    slopes,
  ]);
}, reducedFormUnits);

/** For shocks of unit variance: as at first order, only the product of a shock's size and its coefficient matters. */
function higherTerms({ stateCount, gww, gss, third, gw }: Expansion, shockCovariance: Matrix): Matrix[] {
  const units = Matrix.diagonal(
    joined([new Float64Array(stateCount).fill(1), shockCovariance.diagonal().map(Math.sqrt)]),
  );
  const second = [timesPower(gww, units, 2), gss];
  if (!third) return second;
  const folding = new Folding(gw.cols, 3);
  return [...second, folding.fold(timesPower(folding.unfold(third.gwww), units, 3)), multiply(third.gwss, units)];
}

/** Means, covariances and autocovariances or, `standardised`, standard deviations and correlations (Iskrev 2010). */
export function moments(lags: number, standardised: boolean): ProcessStatistic {
  const unitsOf = (process: ObservedProcess): Float64Array => {
    const units = process.observedUnits();
    const lagged = products(standardised ? units.map(() => 1) : units);
    const present = lagged.clone();
    if (standardised) units.forEach((unit, i) => present.set(i, i, unit));
    return joined([...levelUnits(process), triangle(present), ...new Array<Float64Array>(lags).fill(lagged.data)]);
  };
  return withUnits((process) => {
    const gammas = process.autocovariances(lags);
    const [present, ...lagged] = standardised ? standardise(gammas) : gammas;
    return joined([...levels(process), triangle(present), ...lagged.map(({ data }) => data)]);
  }, unitsOf);
}

function standardise(gammas: readonly Matrix[]): Matrix[] {
  const variances = gammas[0].diagonal();
  const result = gammas.map((gamma) => correlations(gamma, variances));
  // A constant has no correlations.
  for (const { data } of result) data.set(data.map((entry) => entry || 0));
  variances.forEach((variance, i) => result[0].set(i, i, Math.sqrt(Math.max(0, variance))));
  return result;
}

/**
 * A statistic whose Jacobian J gives the matrix of Qu and Tkachenko (2012) as G = J'J. By Parseval's identity,
 *
 *     G = ∂μ' ∂μ + ∫ tr(∂S(ω) ∂S(ω)*) dω = ∂μ' ∂μ + Σₖ tr(∂Γ(k) ∂Γ(k)') / 2π,
 *
 * and a grid of N frequencies resolves the lags up to N/2. Their grid has N + 1 points, since it holds both -π and π,
 * and the weights here are theirs. Testing J and not G spares half the digits.
 */
export function spectrum(centre: ObservedProcess, gridSize: number): ProcessStatistic {
  const { a } = centre.system;
  const decay = a.rows > 0 ? Math.ceil(Math.log(DECAYED) / Math.log(spectralRadius(a))) : 0;
  const lags = decisiveLags(centre) + Math.min(decay, Math.floor(gridSize / 2));
  const weight = Math.sqrt(1 / (2 * Math.PI * (gridSize + 1)));
  const values: ProcessStatistic = (process) => {
    const gammas = process.autocovariances(lags);
    const alternating = gammas.reduce((sum, gamma, k) => add(sum, gamma, k % 2 === 0 ? 1 : -1));
    const atPi = add(add(alternating, alternating.transpose()), gammas[0], -1);
    const terms = gammas.map((gamma, k) => scale(gamma, weight * Math.sqrt(k === 0 ? gridSize : 2 * gridSize)).data);
    return joined([...levels(process), scale(atPi, weight).data, ...terms]);
  };
  return withUnits(values, (process) => autocovarianceUnits(process, lags + 2));
}

/** The first 2n impulse responses, or autocovariances, of a system with n states determine all the others. */
function decisiveLags({ system }: ObservedProcess): number {
  return 2 * system.a.rows;
}

/**
 * Komunjer and Ng (2011): two minimal systems are observationally equivalent when they differ by a change of the states'
 * basis, T, and of the shocks', U. Their matrix has columns for the parameters, T and U. It has full rank just when the
 * Jacobian of what T and U leave unchanged has, and that needs no minimal system to be found:
 *
 * - with no more shocks than observed variables, H Σ H' for the stacked impulse responses H, which is determined by
 *   as many of its columns as there are shocks;
 * - with more, the system is the innovations representation, whose invariants are the autocovariances.
 */
export function minimalSystem(centre: ObservedProcess): ProcessStatistic {
  const lags = decisiveLags(centre);
  const pivots = independentResponses(centre, lags);
  if (pivots.length > centre.variables.length)
    return withUnits(
      (process) => joined([...levels(process), ...process.linearAutocovariances(lags).map(({ data }) => data)]),
      (process) => autocovarianceUnits(process, lags + 1),
    );
  const unitsOf = (process: ObservedProcess): Float64Array => {
    const rows = joined(new Array<Float64Array>(lags + 1).fill(process.observedUnits()));
    return joined([
      ...levelUnits(process),
      products(
        rows,
        Array.from(pivots, (row) => rows[row]),
      ).data,
    ]);
  };
  return withUnits((process) => {
    const h = process.markovParameters(lags);
    const invariant = multiplyTransposed(multiply(h, process.jointCovariance()), h.select(pivots, null));
    return joined([...levels(process), invariant.data]);
  }, unitsOf);
}

/** Rows of H that span all its rows, one for each shock that the observed variables can tell from the others. */
function independentResponses(process: ObservedProcess, lags: number): Int32Array {
  const responses = multiply(process.markovParameters(lags), shockFactor(process.jointCovariance()));
  const deviations = process.linearAutocovariances(0)[0].diagonal().map(Math.sqrt);
  const natural = process.observedUnits();
  const unit = (row: number): number =>
    Math.max(deviations[row % deviations.length], 1e-6 * natural[row % natural.length]);
  const qr = qrPivoted(Matrix.tabulate(responses.cols, responses.rows, (j, i) => responses.get(i, j) / unit(i)));
  return qr.permutation.slice(0, qr.rank(DEPENDENT_SHOCK));
}
