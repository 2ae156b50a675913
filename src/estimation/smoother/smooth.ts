import { movementOf } from '../../analysis/movement.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import type { KalmanLikelihood } from '../likelihood/kalman-likelihood.js';
import { PiecewiseLikelihood } from '../piecewise/likelihood.js';
import { smoothPiecewise } from '../piecewise/smoother.js';
import { entriesOf, smoothBackwards } from './backward-pass.js';
import { type FilterRecord, recordFilter } from './forward-pass.js';
import { type Levels, inLevels, levelsOf } from './levels.js';
import { relativeGaps } from './misfit.js';
import type { SmoothedHistory, SmootherRequest, SmootherResult, StepsAhead } from './result.js';
import { type FilteredModel, carryForward, forecastCovariances, revisionsByShock } from './steps-ahead.js';
import { smoothedCovariances } from './uncertainty.js';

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
  const skipped = record.steps.flatMap((steps, t) =>
    sample.observables.filter(
      (_, i) => !Number.isNaN(filter.data.get(i, t)) && !steps.some(({ observable }) => observable === i),
    ),
  );
  const { yardsticks } = movementOf(space, calibration.shockCovariance);
  return {
    ...whole,
    ...levels,
    smoothed: inLevels(levels, whole.deviations, 0),
    updated: inLevels(levels, updated, 0),
    filtered: inLevels(levels, carryForward(space, updated, 1), 1),
    skippedCount: skipped.length,
    skippedVariables: [...new Set(skipped)],
    misfits: relativeGaps(gapsOf(model, filter.data, whole, updated), whole.deviations, yardsticks),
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

/**
 * The path comes from running the transition under the smoothed shocks. So it must meet the data that the filter used,
 * and end at the filter's last estimate, which an extra column compares it with.
 */
function gapsOf(
  { record, observables }: FilteredModel,
  data: Matrix,
  { deviations, measurementErrors }: Pick<SmootherResult, 'deviations' | 'measurementErrors'>,
  updated: Matrix,
): Matrix {
  const { rows, cols } = deviations;
  const gaps = new Matrix(rows, cols + 1);
  record.steps.forEach((steps, t) => {
    for (const { observable: i } of steps)
      gaps.set(observables[i], t, data.get(i, t) - measurementErrors.get(i, t) - deviations.get(observables[i], t));
  });
  for (let i = 0; i < rows; i++) gaps.set(i, cols, updated.get(i, cols - 1) - deviations.get(i, cols - 1));
  return gaps;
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
