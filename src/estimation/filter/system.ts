import type { Matrix } from '../../linalg/matrix.js';

/**
 * x(t) = ghx s(t-1) + ghu e(t), in deviations from the steady state, of which the rows `observed` are seen with
 * measurement errors. The matrices may be overwritten between uses; the sizes and index lists stay.
 */
export interface LinearSystem {
  readonly ghx: Matrix;
  /** Only its first `shockCount` columns count. */
  readonly ghu: Matrix;
  readonly shockCount: number;
  /** The row of x that each column of `ghx` stands for. */
  readonly states: readonly number[];
  readonly observed: readonly number[];
  /** Without it, the model's own units serve. */
  readonly units?: SystemUnits;
}

/** Of the system's present matrices. Neither call allocates. */
export interface SystemUnits {
  /** Whether no derivative of the model is very large or very small. */
  areModerate(): boolean;
  /** For each row, a unit in which the solution's rounding errors are of one size. */
  natural(shockCovariance: Matrix): Float64Array;
}

export interface Noise {
  readonly shockCovariance: Matrix;
  readonly measurementCovariance: Matrix;
}

/** The distribution of the first period's variables: Dynare's `lik_init` 1 to 5. */
export type Initialisation = 'stationary' | 'wide' | 'diffuse' | 'riccati' | 'wide-unit-roots';

/** A shock's standard deviation in one period of the sample, given outright or as a multiple of the usual one. */
export interface VolatilityChange {
  readonly shock: number;
  readonly kind: 'values' | 'scales';
  readonly value: number;
}

export interface FilterOptions {
  readonly initialisation: Initialisation;
  /** The variance of each variable under a wide initialisation: `Harvey_scale_factor`. */
  readonly wideVariance: number;
  /** `kalman_tol`: see floors.ts. */
  readonly singularTolerance: number;
  /** `diffuse_kalman_tol`: the least loading on a unit root that counts, in natural units. */
  readonly diffuseTolerance: number;
  /** Whether the user chose the univariate filter, and so accepts that observations are left out. */
  readonly univariate: boolean;
  /** By period, from 0. */
  readonly volatility: ReadonlyMap<number, readonly VolatilityChange[]>;
}

export type FilterFailure =
  /** A covariance matrix of shocks or measurement errors is not positive semidefinite. */
  | 'covariance'
  /** The stationary start was asked of a system with a unit root. */
  | 'not-stationary'
  | 'riccati-diverged'
  /** The forecast error of an observable is a combination of the others'. */
  | 'stochastic-singularity'
  | 'likelihood-not-finite';
