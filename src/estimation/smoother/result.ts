/** What a smoother is asked for and what it gives, with or without occasionally binding constraints. */
import type { Matrix } from '../../linalg/matrix.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import type { Levels } from './levels.js';

export interface SmootherRequest {
  /** The horizons of forecasts from each period. */
  readonly stepsAhead?: readonly number[];
  readonly covariances?: boolean;
  readonly decomposition?: boolean;
  readonly uncertainty?: boolean;
  /** Lengths of shorter samples to smooth as well. */
  readonly vintages?: readonly number[];
}

/** Variables in the order of declaration, and shocks, with a column for each period. */
export interface SmoothedHistory {
  /** From the steady state and any trend. */
  readonly deviations: Matrix;
  readonly shocks: Matrix;
}

/** The forecasts made in each period of the sample for `horizon` periods later. */
export interface StepsAhead {
  readonly horizon: number;
  /** Constants and trends included. */
  readonly values: Matrix;
  readonly covariances?: readonly Matrix[];
  /** Variables by shocks: the period's revision, carried `horizon` - 1 periods on. */
  readonly decomposition?: readonly Matrix[];
}

/** Plain data. Series have a row for each variable, in the order of declaration, and a column for each period. */
export interface SmootherResult extends SmoothedHistory, Levels {
  /** E(T) y(t), E(t) y(t) and E(t) y(t+1), constants and trends included. */
  readonly smoothed: Matrix;
  readonly updated: Matrix;
  readonly filtered: Matrix;
  readonly measurementErrors: Matrix;
  /** How many observations were left out, because the model gives them exactly from the others. */
  readonly skippedCount: number;
  /** The variables that those are observations of. */
  readonly skippedVariables: readonly number[];
  /** For each variable, as a share of its size: how far its smoothed path is from the data and from the transition. */
  readonly misfits: Float64Array;
  readonly steadyState: Float64Array;
  readonly space: StateSpace;
  readonly stepsAhead?: readonly StepsAhead[];
  /** Of the one-step forecast errors, up to the period after the sample. */
  readonly covariances?: readonly Matrix[];
  /** Of y(t) given all the data. */
  readonly uncertainty?: readonly Matrix[];
  readonly vintages?: readonly SmoothedHistory[];
  /** Under occasionally binding constraints, where `space` is that of the reference regime. */
  readonly regimes?: SmoothedRegimes;
}

/** For each period, the regimes that agents then expect. */
export type RegimeHistory = readonly Uint8Array[];

export interface SmoothedRegimes {
  /** Given the data up to each period, and given all. */
  readonly filtered: RegimeHistory;
  readonly smoothed: RegimeHistory;
  /** False if the smoothed shocks still call for other regimes than those that they were found under. */
  readonly settled: boolean;
}
