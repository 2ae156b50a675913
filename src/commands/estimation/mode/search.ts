/** Runs the method that `mode_compute` names, and takes the Hessian. */
import { InputError } from '../../../diagnostics/errors.js';
import { inverseIfDefinite } from '../../../estimation/mode/curvature.js';
import { fittedScales } from '../../../estimation/mode/scales.js';
import { type ModeOptions, type ModeResult, searchMode } from '../../../estimation/mode/search.js';
import { parameterScales } from '../../../estimation/posterior/parameter.js';
import { Matrix } from '../../../linalg/matrix.js';
import { finiteHessian } from '../../../numeric/optimise/derivatives.js';
import type { Random } from '../../../numeric/random.js';
import { OptionPairs } from '../../../dynare/workspace/option-pairs.js';
import type { Problem } from '../problem.js';
import { type Mode, writeModeFile, writeOutputFile } from './file.js';
import { type MethodEntry, modeMethod } from './methods.js';
import { PosteriorObjective } from './objective.js';

/** These only steer what Dynare's optimisers print or save. */
const DISPLAY_SETTINGS = ['verbosity', 'Display', 'SaveFiles'];

function withObjective<T>(problem: Problem, work: (objective: PosteriorObjective) => T): T {
  const objective = new PosteriorObjective(problem);
  try {
    return work(objective);
  } finally {
    objective.close();
  }
}

/** Searches from `start`, whose Hessian is that of a mode file, if any. Writes FILE_mode.mat. */
export function findMode(problem: Problem, start: Mode, random: Random): Mode {
  const mode = withObjective(problem, (objective) => climb(problem, objective, start, random));
  writeModeFile(problem, mode);
  if (mode.jumpScale === undefined) return mode;
  // Dynare's manual has the first name, and Dynare itself the second.
  for (const name of ['mh_scale', 'optimal_mh_scale_parameter'])
    writeOutputFile(problem.session, name, { Scale: mode.jumpScale });
  return mode;
}

export function withHessian(problem: Problem, mode: Mode): Mode {
  return mode.hessian ? mode : withObjective(problem, (objective) => addHessian(problem, objective, mode));
}

function climb(problem: Problem, objective: PosteriorObjective, start: Mode, random: Random): Mode {
  const { session } = problem;
  const { options, runtime } = session;
  const further = options.has('additional_optimizer_steps') ? options.vector('additional_optimizer_steps') : [];
  let mode = start;
  for (const code of [options.number('mode_compute'), ...further]) {
    const entry = modeMethod(code);
    if (!options.flag('silent_optimizer'))
      runtime.print(`\nmode_compute=${code}: searching by ${entry.description}.\n`);
    const { x, value, proposal } = runSearch(problem, objective, mode, entry, random);
    const hessian = proposal && inverseIfDefinite(proposal.covariance);
    mode = { x, logDensity: -value, hessian, jumpScale: hessian && proposal.jumpScale };
  }
  problem.session.showText(
    `Final value of minus the log posterior (or likelihood): ${(-mode.logDensity).toFixed(6)}\n`,
  );
  return options.flag('cova_compute') && !mode.hessian ? addHessian(problem, objective, mode) : mode;
}

/** The user's bounds do not bind a posterior's Hessian, since they are no part of the density. */
function addHessian(problem: Problem, objective: PosteriorObjective, mode: Mode): Mode {
  const { support } = problem.posterior;
  objective.task = 'Hessian';
  const scale = fittedScales(objective, mode.x, support, parameterScales(problem.parameters, mode.x));
  return { ...mode, hessian: finiteHessian(objective, mode.x, { ...support, scale }) };
}

function runSearch(
  problem: Problem,
  objective: PosteriorObjective,
  start: Mode,
  { method, description }: MethodEntry,
  random: Random,
): ModeResult {
  const { session, bounds, parameters } = problem;
  const given = new OptionPairs(session, 'optim_opt', 'optim');
  const options: ModeOptions = {
    method,
    bounds,
    random,
    scale: parameterScales(parameters, start.x),
    tolerance: given.number('TolFun'),
    maxIterations: method === 'annealing' ? undefined : given.number('MaxIter'),
    maxEvaluations: given.number('MaxFunEvals') ?? (method === 'annealing' ? given.number('MaxIter') : undefined),
    initialTemperature: method === 'annealing' ? given.number('initial_temperature') : undefined,
    initialSize: method === 'simplex' ? given.number('InitialSimplexSize') : undefined,
    monteCarlo: method === 'monte-carlo' ? monteCarloOptions(given, start) : undefined,
  };
  for (const name of DISPLAY_SETTINGS) given.get(name);
  if (given.rest.length > 0)
    session.warn(`optim: the search by ${description} has no use for ${given.rest.join(', ')}`);
  const result = searchMode(objective, start.x, options);
  session.runtime.host.progress(null);
  if (!result.converged) session.warn(`the search for the mode ended before it converged: ${result.reason}`);
  return result;
}

function monteCarloOptions(given: OptionPairs, start: Mode): ModeOptions['monteCarlo'] {
  const isCount = (value: number): boolean => value >= 1 && value < Infinity;
  const first = given.text('InitialCovarianceMatrix') ?? 'previous';
  if (!['previous', 'prior', 'identity'].includes(first))
    throw new InputError(`'InitialCovarianceMatrix' in optim must be previous, prior or identity, not '${first}'`);
  const previous = first === 'previous' ? start.hessian && inverseIfDefinite(start.hessian) : undefined;
  return {
    covariance: first === 'identity' ? Matrix.identity(start.x.length) : previous,
    rounds: given.number('NumberOfMh', isCount),
    covarianceDraws: given.number('ncov-mh', isCount),
    tuningDraws: given.number('nscale-mh', isCount),
    acceptance: given.number('AcceptanceRateTarget', (value) => value > 0 && value < 1),
  };
}
