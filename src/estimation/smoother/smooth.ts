import type { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import type { KalmanLikelihood } from '../likelihood/kalman-likelihood.js';
import { PiecewiseLikelihood } from '../piecewise/likelihood.js';
import { type SmoothedRegimes, smoothPiecewise } from '../piecewise/smoother.js';
import { entriesOf, smoothBackwards } from './backward-pass.js';
import { type FilterRecord, recordFilter } from './forward-pass.js';
import { type Levels, inLevels, levelsOf } from './levels.js';
import { type FilteredModel, carryForward, forecastCovariances, revisionsByShock } from './steps-ahead.js';
import { smoothedCovariances } from './uncertainty.js';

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

/** Nothing if the calibration has no solution or no filter: `likelihood.failure` then says why. */
export function smooth(
  likelihood: KalmanLikelihood,
  calibration: Calibration,
  request: SmootherRequest = {},
): SmootherResult | undefined {
  if (likelihood instanceof PiecewiseLikelihood && likelihood.piecewise.smoother)
    return smoothPiecewise(likelihood, calibration, likelihood.piecewise.smoother, request);
  const filter = likelihood.startFullFilter(calibration);
  if (!filter) return undefined;
  const { solution, system, sample } = likelihood;
  const { timing } = solution.model;
  const record = recordFilter(filter, Boolean(request.covariances || request.uncertainty || request.decomposition));
  const entryOfRow = entriesOf(system, record);
  const entries = timing.position.map((row) => entryOfRow[row]);
  const space = solution.stateSpace();
  const history = (periods: number): SmoothedHistory & { measurementErrors: Matrix } => {
    const { variables, ...disturbances } = smoothBackwards(system, record, periods);
    return { deviations: variables.select(timing.position, null), ...disturbances };
  };

  const whole = history(sample.periodCount);
  if (!whole.deviations.data.every(Number.isFinite)) {
    likelihood.failure = 'likelihood-not-finite';
    return undefined;
  }
  const levels = levelsOf(likelihood);
  const updated = record.updated.select(entries, null);
  const model = { space, observables: sample.observables, record, entries };
  return {
    ...whole,
    ...levels,
    smoothed: inLevels(levels, whole.deviations, 0),
    updated: inLevels(levels, updated, 0),
    filtered: inLevels(levels, carryForward(space, updated, 1), 1),
    skippedCount: sample.values.filter((value) => !Number.isNaN(value)).length - record.steps.flat().length,
    steadyState: solution.steadyState.slice(),
    space,
    stepsAhead: request.stepsAhead && stepsAhead(model, levels, updated, request),
    covariances: request.covariances ? predictionCovariances(record, entries) : undefined,
    uncertainty: request.uncertainty
      ? smoothedCovariances(system, record).map((each) => each.select(entries, entries))
      : undefined,
    vintages: request.vintages?.map(history),
  };
}

function predictionCovariances({ priors }: FilterRecord, entries: readonly number[]): Matrix[] {
  return priors.map(({ finite }) => finite.select(entries, entries));
}

function stepsAhead(model: FilteredModel, levels: Levels, updated: Matrix, request: SmootherRequest): StepsAhead[] {
  const revisions = request.decomposition ? revisionsByShock(model) : undefined;
  return (request.stepsAhead ?? []).map((horizon) => ({
    horizon,
    values: inLevels(levels, carryForward(model.space, updated, horizon), horizon),
    covariances: request.covariances ? forecastCovariances(model, horizon) : undefined,
    decomposition: revisions?.map((revision) => carryForward(model.space, revision, horizon - 1)),
  }));
}
