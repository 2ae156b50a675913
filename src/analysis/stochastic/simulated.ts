/** Paths under random shocks, and their moments. */

import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Random } from '../../numeric/random.js';
import { demeaned, meanOf, varianceOf } from '../../numeric/statistics.js';
import { range } from '../../solve/higher-order/kronecker.js';
import type { MomentFilter } from '../moment-filter.js';
import { correlations, type MomentRequest } from '../moments.js';
import { CANCELLED } from '../movement.js';
import { sampleMoments } from '../sample-moments.js';
import { drawShocks, shockFactor, standardShocks } from '../shocks.js';
import type { Approximation } from './approximation.js';
import type { SecondMoments, VarianceShares } from './theoretical.js';

/** Paths are faster to simulate side by side. This bounds the memory for that. */
const BATCH_ENTRIES = 1 << 22;

/** `shocks` and `path` have a column for each period, and `path` a row for every variable. */
export interface Simulation {
  readonly initial: Float64Array;
  readonly shocks: Matrix;
  readonly path: Matrix;
}

export interface SimulatedRequest extends MomentRequest {
  /** How many of the first periods do not count. */
  readonly dropped: number;
  readonly filter?: MomentFilter;
}

export interface SimulatedMoments extends SecondMoments {
  readonly kind: 'simulated';
  readonly skewness: Float64Array;
  readonly kurtosis: Float64Array;
  /** The variance that each shock causes alone, as a share of the whole. These need not add up to one. */
  readonly shares?: VarianceShares;
  /** What the second moments are taken of, with a column for each variable: the kept periods, filtered or demeaned. */
  readonly cycles: Matrix;
  /** The kept periods of each variable. */
  readonly series: readonly Float64Array[];
}

export function simulateRandomly(
  approximation: Approximation,
  initial: Float64Array,
  periods: number,
  random: Random,
): Simulation {
  const shocks = drawShocks(shockFactor(approximation.shockCovariance), periods, random);
  return { initial, shocks, path: approximation.simulate(initial, [shocks])[0] };
}

export function describeSimulation(
  approximation: Approximation,
  simulation: Simulation,
  request: SimulatedRequest,
): SimulatedMoments {
  const { variables, lags, dropped, filter } = request;
  const series = variables.map((variable) => simulation.path.row(variable).subarray(dropped));
  const moves = series.map((each, i) => isMoving(each, approximation.movement.yardsticks[variables[i]]));
  const filtered = series.map((each, i) => (filter?.cycle ?? demeaned)(each).map((value) => (moves[i] ? value : 0)));
  const cycles = new Matrix(filtered[0]?.length ?? 0, series.length);
  filtered.forEach((each, i) => cycles.column(i).set(each));
  if (lags >= cycles.rows)
    throw new InputError(`ar=${lags} needs more than the ${cycles.rows} period(s) that are kept`);
  const moments = sampleMoments(cycles, lags);
  const variances = moments.covariance.diagonal();
  const decomposes = request.decompose && simulation.shocks.rows > 0;
  return {
    kind: 'simulated',
    ...moments,
    means: Float64Array.from(series, meanOf),
    correlation: correlations(moments.covariance, variances),
    varying: [...variables.keys()].filter((i) => moves[i]),
    shares: decomposes ? { ofShocks: sharesAlone(approximation, simulation, request, variances) } : undefined,
    cycles,
    series,
  };
}

/** Whether a series in levels changes by more than the rounding of its level and of the terms that make it up. */
function isMoving(series: Float64Array, yardstick: number): boolean {
  const rounding = Math.max(CANCELLED * yardstick, 4 * Number.EPSILON * Math.abs(series[0]));
  return !series.every((value) => Math.abs(value - series[0]) <= rounding);
}

function sharesAlone(
  approximation: Approximation,
  simulation: Simulation,
  { variables, dropped, filter }: SimulatedRequest,
  variances: Float64Array,
): Matrix {
  if (simulation.shocks.rows === 1) return Matrix.tabulate(variables.length, 1, () => 1);
  const columns = Array.from(pathsOfSingleShocks(approximation, simulation, variables), (path) =>
    variances.map((variance, i) => {
      const series = path.row(i).subarray(dropped);
      return variance === 0 ? NaN : varianceOf(filter ? filter.cycle(series) : series) / variance;
    }),
  );
  return Matrix.fromRows(columns).transpose();
}

/** For each orthogonalised shock, the listed variables' path when it alone keeps its draws. */
function* pathsOfSingleShocks(
  approximation: Approximation,
  { initial, shocks }: Simulation,
  variables: readonly number[],
): Generator<Matrix> {
  const { rows: count, cols: periods } = shocks;
  const factor = shockFactor(approximation.shockCovariance);
  const standard = standardShocks(factor, shocks);
  const together = Math.max(1, Math.floor(BATCH_ENTRIES / (periods * (count + variables.length))));
  for (let first = 0; first < count; first += together) {
    const histories = range(Math.min(together, count - first), first).map((j) =>
      Matrix.tabulate(count, periods, (i, t) => factor.get(i, j) * standard.get(j, t)),
    );
    yield* approximation.simulate(initial, histories, variables);
  }
}
