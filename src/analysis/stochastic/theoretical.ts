/** The theoretical moments and variance decompositions of some variables, as stoch_simul reports them. */

import { Matrix } from '../../linalg/matrix.js';
import { spectralDensity } from '../filtered-moments.js';
import type { MomentFilter } from '../moment-filter.js';
import { correlations, type MomentRequest } from '../moments.js';
import { forecastErrorContributions, shares, withMeasurementErrors } from '../variance-decomposition.js';
import type { Approximation, Filtering } from './approximation.js';

/** What theoretical and simulated moments have alike. Rows and columns follow the variables that were asked for. */
export interface SecondMoments {
  readonly means: Float64Array;
  readonly covariance: Matrix;
  readonly correlation: Matrix;
  /** Entry (i, j) of the k-th matrix correlates variable i at t with variable j at t - k. */
  readonly autocorrelations: readonly Matrix[];
  /** The places of the variables whose correlations mean something. */
  readonly varying: readonly number[];
}

/** Shares of one, with a row for each variable and a column for each shock. */
export interface VarianceShares {
  readonly ofShocks: Matrix;
  /** For the variables that `MeasurementErrors.rows` lists, with the share of the error in a last column. */
  readonly withErrors?: Matrix;
}

/** The variances of the measurement errors of some of the variables, which are given by their places. */
export interface MeasurementErrors {
  readonly rows: readonly number[];
  readonly variances: readonly number[];
}

export interface TheoreticalRequest extends MomentRequest {
  /** Of the decompositions of forecast errors. */
  readonly horizons: readonly number[];
  readonly filtering?: Filtering;
  readonly errors?: MeasurementErrors;
}

export interface TheoreticalMoments extends SecondMoments {
  readonly kind: 'theoretical';
  /** The means less the steady state. */
  readonly corrections: Float64Array;
  /** An estimate of the error of each variance, as a share of it, if they come from a Lyapunov equation. */
  readonly relativeErrors?: Float64Array;
  readonly shares?: VarianceShares;
  readonly sharesAtHorizons: readonly (VarianceShares & { readonly horizon: number })[];
  readonly errors?: MeasurementErrors;
}

export function varianceShares(contributions: Matrix, errors?: MeasurementErrors): VarianceShares {
  return {
    ofShocks: shares(contributions),
    withErrors: errors && shares(withMeasurementErrors(contributions, errors.rows, errors.variances)),
  };
}

export function describeTheoretically(approximation: Approximation, request: TheoreticalRequest): TheoreticalMoments {
  const { order, pruned, steadyState, space, shockCovariance } = approximation;
  const { variables, filtering, errors } = request;
  const decomposable = !pruned && shockCovariance.rows > 0;
  const { stationary, autocovariances, contributions, relativeErrors } = approximation.moments(
    { ...request, decompose: request.decompose && decomposable, checked: true },
    filtering,
  );
  const [covariance] = autocovariances;
  const variances = covariance.diagonal();
  const [correlation, ...autocorrelations] = autocovariances.map((gamma) => correlations(gamma, variances));
  // As in Dynare, a random walk that is the model's only state has the steady state, where it starts, for its mean.
  const hasMean = (i: number): boolean => stationary[i] || (order === 1 && space.states.length === 1);
  const corrections = approximation.meanCorrections(variables).map((shift, i) => (hasMean(i) ? shift : NaN));
  const horizons = decomposable ? request.horizons : [];
  const byHorizon = horizons.length > 0 ? forecastErrorContributions(space, shockCovariance, variables, horizons) : [];
  return {
    kind: 'theoretical',
    means: corrections.map((shift, i) => steadyState[variables[i]] + shift),
    corrections,
    relativeErrors,
    covariance,
    correlation,
    autocorrelations,
    varying: [...variances.keys()].filter((i) => variances[i] > 0),
    shares:
      contributions && stationary.includes(true) ? varianceShares(wholeIfAlone(contributions), errors) : undefined,
    sharesAtHorizons: byHorizon.map((parts, k) => ({ horizon: horizons[k], ...varianceShares(parts, errors) })),
    errors,
  };
}

/** A model's only shock explains all of every variable, even of one that is constant or has a unit root. */
function wholeIfAlone(contributions: Matrix): Matrix {
  if (contributions.cols > 1) return contributions;
  return new Matrix(
    contributions.rows,
    1,
    contributions.data.map((variance) => variance || Number.MIN_VALUE),
  );
}

export interface Spectrum {
  readonly frequencies: Float64Array;
  /** A row for each variable. NaN for one with a unit root, unless a filter takes that out. */
  readonly density: Matrix;
}

/** Of the linear terms, at `size` frequencies from 0 to π. */
export function spectrumOf(
  approximation: Approximation,
  variables: readonly number[],
  size: number,
  filter?: MomentFilter,
): Spectrum {
  const frequencies = Float64Array.from({ length: size }, (_, j) => (Math.PI * j) / (size - 1));
  const { space, shockCovariance } = approximation;
  return { frequencies, density: spectralDensity(space, shockCovariance, variables, frequencies, filter?.gain()) };
}
