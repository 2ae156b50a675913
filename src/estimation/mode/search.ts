/** The search for the mode of a posterior or a likelihood, by one of several methods. */
import { Matrix } from '../../linalg/matrix.js';
import { simulatedAnnealing } from '../../numeric/optimise/annealing.js';
import { cmaEs } from '../../numeric/optimise/cma-es.js';
import type { MinimiseOptions, Minimum } from '../../numeric/optimise/minimiser.js';
import { nelderMead } from '../../numeric/optimise/nelder-mead.js';
import { type ObjectiveByObservation, outerProductNewton } from '../../numeric/optimise/outer-product-newton.js';
import { quasiNewton } from '../../numeric/optimise/quasi-newton.js';
import type { Random } from '../../numeric/random.js';
import type { Bounds } from '../posterior/parameter.js';
import { type MonteCarloMode, type MonteCarloOptions, monteCarloSearch } from './monte-carlo.js';
import { fittedScales } from './scales.js';

export type ModeMethod = 'quasi-newton' | 'outer-product' | 'simplex' | 'cma-es' | 'annealing' | 'monte-carlo';

export interface ModeOptions extends Omit<MinimiseOptions, 'lower' | 'upper'> {
  readonly method: ModeMethod;
  readonly bounds: Bounds;
  readonly scale: Float64Array;
  readonly random: Random;
  readonly initialTemperature?: number;
  readonly initialSize?: number;
  readonly monteCarlo?: Partial<Omit<MonteCarloOptions, 'random'>>;
}

export interface ModeResult extends Minimum {
  /** From the Monte Carlo method. */
  readonly proposal?: MonteCarloMode;
  /** The scales of the search, if they were found to suit the point where it ended. */
  readonly scale?: Float64Array;
}

/** The evaluations, for each parameter, that a method without derivatives gets before quasi-Newton takes over. */
const EXPLORATION = 2000;

const MOST_RESCALINGS = 3;

/** `objective` is minus the log density. A search whose scales prove unfit where it ends goes on with better ones. */
export function searchMode(objective: ObjectiveByObservation, start: Float64Array, options: ModeOptions): ModeResult {
  let result = runMethod(objective, start, options);
  let { scale } = options;
  for (let round = 0; round < MOST_RESCALINGS && result.converged; round++) {
    const fitted = fittedScales(objective, result.x, options.bounds, scale);
    if (fitted.every((value, i) => value === scale[i])) return { ...result, scale };
    scale = fitted;
    result = {
      ...result,
      ...quasiNewton(objective, result.x, { ...options.bounds, scale, tolerance: options.tolerance }),
    };
  }
  return result;
}

function runMethod(objective: ObjectiveByObservation, start: Float64Array, given: ModeOptions): ModeResult {
  const options = { ...given, ...given.bounds };
  const exploring = { ...options, maxEvaluations: given.maxEvaluations ?? EXPLORATION * start.length };
  // The user's limits bind the chosen method only. The quasi-Newton search after it needs few evaluations.
  const finish = ({ x }: { x: Float64Array }): Minimum =>
    quasiNewton(objective, x, { ...options, maxIterations: undefined, maxEvaluations: undefined });
  switch (given.method) {
    case 'quasi-newton':
      return quasiNewton(objective, start, options);
    case 'outer-product':
      return outerProductNewton(objective, start, options);
    case 'simplex':
      return finish(nelderMead(objective, start, exploring));
    case 'cma-es':
      return finish(cmaEs(objective, start, exploring));
    case 'annealing':
      return finish(simulatedAnnealing(objective, start, exploring));
    case 'monte-carlo': {
      const proposal = walk(objective, start, given);
      return { ...finish(proposal), proposal };
    }
  }
}

function walk(objective: ObjectiveByObservation, start: Float64Array, options: ModeOptions): MonteCarloMode {
  const { bounds, scale, random, monteCarlo: given = {} } = options;
  const logDensity = (x: Float64Array): number => {
    for (let i = 0; i < x.length; i++) if (!(x[i] >= bounds.lower[i] && x[i] <= bounds.upper[i])) return -Infinity;
    return -objective.value(x);
  };
  return monteCarloSearch({ support: bounds, logDensity }, start, {
    covariance: given.covariance ?? Matrix.diagonal(scale.map((deviation) => deviation ** 2)),
    rounds: given.rounds ?? 3,
    covarianceDraws: given.covarianceDraws ?? 20000,
    tuningDraws: Math.min(given.tuningDraws ?? Infinity, 4000),
    acceptance: given.acceptance ?? 1 / 3,
    random,
  });
}
