// Smoothing under the filter's regimes gives shocks that may call for other regimes. So OccBin simulates those shocks,
// the sample is smoothed again under the regimes of that simulation, and so on until they repeat.
import { movementOf } from '../../analysis/movement.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { areEqual } from '../../solve/occbin/search.js';
import { inLevels, levelsOf } from '../smoother/levels.js';
import { relativeGaps } from '../smoother/misfit.js';
import type { RegimeHistory, SmootherRequest, SmootherResult } from '../smoother/result.js';
import { type PiecewiseFailure, type PiecewiseProblem, responseTo, stepAlong } from './filter.js';
import type { PiecewiseLikelihood, PiecewiseMethod } from './likelihood.js';
import { type PiecewiseStep, smoothCovariances, smoothMeans, statesAfter, variablesAt } from './step.js';

interface Smoothing {
  readonly steps: readonly PiecewiseStep[];
  readonly history: RegimeHistory;
  readonly settled: boolean;
}

/** Nothing on a failure, which `likelihood` then explains. Forecasts from each period follow the expected regimes. */
export function smoothPiecewise(
  likelihood: PiecewiseLikelihood,
  calibration: Calibration,
  method: PiecewiseMethod,
  request: SmootherRequest,
): SmootherResult | undefined {
  const { solution, sample } = likelihood;
  const reach = Math.max(1, ...(request.stepsAhead ?? []));
  const problem = likelihood.problemAt(calibration, { ...method, horizon: Math.max(method.horizon, reach) });
  const pass = problem && likelihood.runFilter(problem, reach + 1);
  if (!problem || !pass) return undefined;
  const filtered = pass.responses.map(({ regimes }) => regimes);
  const smoothing = likelihood.unlessFailed(iterateRegimes(problem, pass.steps, filtered));
  if (!smoothing) return undefined;

  const { steps, history, settled } = smoothing;
  const means = smoothMeans(steps, problem.states);
  const byPeriod = (columns: readonly Float64Array[]): Matrix => Matrix.fromRows(columns).transpose();
  const deviations = byPeriod(steps.map((step, t) => variablesAt(step, means[t]).data));
  const levels = levelsOf(likelihood);
  const ahead = (horizon: number): Matrix =>
    inLevels(levels, byPeriod(pass.responses.map(({ path }) => path.column(horizon))), horizon);
  const measurementErrors = Matrix.tabulate(sample.observables.length, sample.periodCount, (i, t) => {
    const [{ variables, values }, variable] = [problem.observations[t], sample.observables[i]];
    const place = variables.indexOf(variable);
    return place < 0 ? 0 : values[place] - deviations.get(variable, t);
  });
  const space = solution.stateSpace();
  const { yardsticks } = movementOf(space, calibration.shockCovariance);
  return {
    ...levels,
    deviations,
    shocks: byPeriod(means.map(({ data }) => data.subarray(problem.states.length))),
    measurementErrors,
    smoothed: inLevels(levels, deviations, 0),
    updated: ahead(0),
    filtered: ahead(1),
    skippedCount: 0,
    skippedVariables: [],
    misfits: relativeGaps(gapsOf(problem, means, deviations), deviations, yardsticks),
    steadyState: solution.steadyState.slice(),
    space,
    stepsAhead: request.stepsAhead?.map((horizon) => ({ horizon, values: ahead(horizon) })),
    uncertainty: request.uncertainty ? smoothCovariances(steps, problem.states) : undefined,
    regimes: { filtered, smoothed: history, settled },
  };
}

/** Each period must begin with the states that the last one ended with, and meet the data that have no error. */
function gapsOf({ states, observations }: PiecewiseProblem, means: readonly Matrix[], deviations: Matrix): Matrix {
  const gaps = new Matrix(deviations.rows, deviations.cols);
  const note = (variable: number, t: number, value: number): void =>
    gaps.set(variable, t, gaps.get(variable, t) + Math.abs(value - deviations.get(variable, t)));
  observations.forEach(({ variables, values, errorCovariance }, t) => {
    for (const [i, variable] of variables.entries()) if (errorCovariance.get(i, i) === 0) note(variable, t, values[i]);
    if (t > 0) states.forEach((state, k) => note(state, t - 1, means[t].data[k]));
  });
  return gaps;
}

function iterateRegimes(
  problem: PiecewiseProblem,
  steps: readonly PiecewiseStep[],
  history: RegimeHistory,
): Smoothing | PiecewiseFailure {
  for (let pass = 1; ; pass++) {
    const simulated = simulateRegimes(problem, smoothMeans(steps, problem.states), history);
    if ('kind' in simulated) return simulated;
    const settled = simulated.every((regimes, t) => areEqual(regimes, history[t]));
    if (settled || pass >= problem.options.maxGuesses) return { steps, history, settled };
    const refiltered = filterAlong(problem, simulated);
    if ('kind' in refiltered) return refiltered;
    [steps, history] = [refiltered, simulated];
  }
}

/** The regimes along OccBin's own path from the smoothed start, under the smoothed shocks. */
function simulateRegimes(
  problem: PiecewiseProblem,
  means: readonly Matrix[],
  guesses: RegimeHistory,
): Uint8Array[] | PiecewiseFailure {
  const history: Uint8Array[] = [];
  let last: Matrix | undefined;
  for (const [period, mean] of means.entries()) {
    const z = mean.clone();
    if (last) z.setBlock(0, 0, last.select(problem.states, [0]));
    const response = responseTo(problem, period, z, guesses[period]);
    if ('kind' in response) return response;
    history.push(response.regimes);
    last = response.path;
  }
  return history;
}

function filterAlong(problem: PiecewiseProblem, history: RegimeHistory): PiecewiseStep[] | PiecewiseFailure {
  const steps: PiecewiseStep[] = [];
  for (const [period, regimes] of history.entries()) {
    const states = period === 0 ? problem.start : statesAfter(steps[period - 1], problem.states);
    const step = stepAlong(problem, period, states, regimes);
    if ('kind' in step) return step;
    steps.push(step);
  }
  return steps;
}
