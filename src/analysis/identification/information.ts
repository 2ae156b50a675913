// Statistics whose Jacobian J gives the information matrix of a sample of T periods as J'J. Each is a part of the process
// divided by its sampling error, which is held at that of the point under study.
import { cholesky } from '../../linalg/cholesky.js';
import { realForm } from '../../linalg/complex.js';
import { Matrix } from '../../linalg/matrix.js';
import { add, congruence, multiply, multiplyVector, scale } from '../../linalg/products.js';
import { qrFactor, qrPivoted } from '../../linalg/qr.js';
import { solveLower } from '../../linalg/triangular.js';
import type { Random } from '../../numeric/random.js';
import { demeaned, meanOf } from '../../numeric/statistics.js';
import { euclideanNorm, joined } from '../../numeric/vectors.js';
import { frequencyResponse } from '../frequency-response.js';
import { Simulator } from '../higher-order/simulator.js';
import { drawShocks, shockFactor } from '../shocks.js';
import { simulate } from '../simulation.js';
import { moments, type ProcessStatistic } from './criteria.js';
import type { ObservedProcess } from './process.js';
import { triangle } from './statistic-units.js';

/** A variable is an exact function of the others when they leave less than this share of its variance. */
const SINGULAR = 1e-10;
const BURN_IN = 100;
const REPLICATIONS_PER_MOMENT = 3;

/**
 * The information of the Gaussian likelihood (Whittle 1953), with the spectrum S at T frequencies around the circle and
 * the covariance V of the sample mean:
 *
 *     I = Σ tr(S⁻¹ ∂S S⁻¹ ∂S) / 2 + ∂μ' V⁻¹ ∂μ.
 *
 * Undefined if S is singular, as with fewer shocks than observed variables.
 */
export function likelihoodInformation(centre: ObservedProcess, periods: number): ProcessStatistic | undefined {
  const count = Math.ceil(periods / 2);
  const frequencies = Array.from({ length: count }, (_, j) => (Math.PI * (j + 0.5)) / count);
  const whiteners = spectra(centre, frequencies).flatMap((spectrum) => inverseFactor(spectrum) ?? []);
  const meanWhitener = inverseFactor(meanCovariance(centre, periods));
  if (whiteners.length < count || !meanWhitener) return undefined;
  // A frequency stands for its negative too, and the trace of a real form is twice that of the complex matrix.
  const weight = Math.sqrt(periods / (4 * count));
  return (process) => {
    const terms = spectra(process, frequencies).map(
      (spectrum, j) => scale(congruence(whiteners[j], spectrum), weight).data,
    );
    const { slopes } = process.solved;
    // The variance of a fitted slope is 12 / T² times that of the mean.
    const trend = slopes.length > 0 ? multiplyVector(scale(meanWhitener, periods / Math.sqrt(12)), slopes) : [];
    const middle = process.means().map((level, i) => level + ((slopes[i] ?? 0) * (periods + 1)) / 2);
    return joined([multiplyVector(meanWhitener, middle), trend, ...terms]);
  };
}

/** The real form of H(ω) Σ H(ω)* plus the covariance of the measurement errors, at each frequency. */
function spectra({ system, solved }: ObservedProcess, frequencies: readonly number[]): Matrix[] {
  const response = frequencyResponse(system);
  const [shocks, errors] = [solved.shockCovariance, solved.errorCovariance].map((re) =>
    realForm({ re, im: new Matrix(re.rows, re.cols) }),
  );
  return frequencies.map((frequency) => add(congruence(realForm(response(frequency)), shocks), errors));
}

/** L⁻¹ for a = L L', if that is regular. */
function inverseFactor(a: Matrix): Matrix | undefined {
  const factor = cholesky(a);
  if (!factor || factor.diagonal().some((pivot, i) => pivot ** 2 < SINGULAR * a.get(i, i))) return undefined;
  return solveLower(factor, Matrix.identity(a.rows));
}

/** V = Σ (1 - |k|/T) Γ(k) / T */
function meanCovariance(process: ObservedProcess, periods: number): Matrix {
  const [present, ...lagged] = process.autocovariances(periods - 1);
  const half = lagged.reduce((sum, gamma, k) => add(sum, gamma, 1 - (k + 1) / periods), scale(present, 1 / 2));
  return scale(add(half, half.transpose()), 1 / periods);
}

export interface MomentSimulation {
  readonly lags: number;
  readonly periods: number;
  /** Raised where it is too few for the number of moments. */
  readonly replications: number;
  readonly random: Random;
}

/** I = ∂m' W⁻¹ ∂m, where W is the covariance of the sample moments m over simulated samples (Ratto and Iskrev 2011). */
export function momentInformation(centre: ObservedProcess, simulation: MomentSimulation): ProcessStatistic {
  const momentsOf = moments(simulation.lags, false);
  const withoutSlopes = (process: ObservedProcess): Float64Array => {
    const all = momentsOf(process);
    return joined([process.means(), all.subarray(process.variables.length + process.solved.slopes.length)]);
  };
  const count = withoutSlopes(centre).length;
  const replications = Math.max(simulation.replications, REPLICATIONS_PER_MOMENT * count + 3);
  const sample = sampler(centre, simulation);
  const draws = Matrix.fromRows(Array.from({ length: replications }, () => momentsOfSample(sample(), simulation.lags)));
  const sizes = Float64Array.from({ length: count }, (_, j) => {
    const deviations = demeaned(draws.column(j));
    const size = euclideanNorm(deviations) || 1;
    draws.column(j).set(deviations.map((deviation) => deviation / size));
    return size;
  });
  const qr = qrPivoted(draws);
  const rank = qr.rank(Math.sqrt(SINGULAR));
  const factor = (rank === count ? qr.r(true) : withLeastVariance(qr.r(true))).transpose();
  // With this divisor the inverse of a sample covariance is unbiased.
  const weight = Math.sqrt(replications - rank - 2);
  return (process) => {
    const values = withoutSlopes(process);
    const standard = Float64Array.from(qr.permutation, (j) => (weight * values[j]) / sizes[j]);
    return solveLower(factor, new Matrix(count, 1, standard)).data;
  };
}

/**
 * The triangular factor of R'R + εI. An identity among the observed variables leaves some combinations of moments with
 * no sampling error. They reveal any parameter that moves them, so they count as almost exact and are not left out.
 */
function withLeastVariance(r: Matrix): Matrix {
  const stacked = new Matrix(2 * r.cols, r.cols);
  stacked.setBlock(0, 0, r);
  stacked.setBlock(r.cols, 0, scale(Matrix.identity(r.cols), Math.sqrt(SINGULAR)));
  return qrFactor(stacked).r(true);
}

/** Each call gives a new sample, with a row for each observed variable. */
function sampler({ solved, variables }: ObservedProcess, { periods, random }: MomentSimulation): () => Matrix {
  const { steadyState, space, expansion } = solved;
  const [shocks, errors] = [shockFactor(solved.shockCovariance), shockFactor(solved.errorCovariance)];
  const simulator = expansion && new Simulator(expansion, true);
  return () => {
    const history = drawShocks(shocks, BURN_IN + periods, random);
    const path =
      simulator?.simulate(steadyState, steadyState, [history], variables)[0] ??
      simulate(space, steadyState, steadyState, history).select(variables, null);
    return add(path.columnView(BURN_IN, periods), drawShocks(errors, periods, random));
  };
}

/** In the order of `moments`. */
function momentsOfSample(sample: Matrix, lags: number): Float64Array {
  const series = Array.from({ length: sample.rows }, (_, i) => sample.row(i));
  const centred = Matrix.fromRows(series.map((each) => demeaned(each)));
  const [present, ...lagged] = Array.from({ length: lags + 1 }, (_, lag) => {
    const length = sample.cols - lag;
    return scale(multiply(centred.columnView(lag, length), centred.columnView(0, length).transpose()), 1 / length);
  });
  return joined([series.map(meanOf), triangle(present), ...lagged.map(({ data }) => data)]);
}
