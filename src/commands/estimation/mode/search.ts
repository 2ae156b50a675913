/** Runs the method that `mode_compute` names, and takes the Hessian. */
import { InputError } from '../../../diagnostics/errors.js';
import { OptionPairs } from '../../../dynare/workspace/option-pairs.js';
import { inverseIfDefinite } from '../../../estimation/mode/curvature.js';
import { addHessian, findMode, type Mode, type SearchSettings } from '../../../estimation/mode/mode.js';
import { ModeObjective } from '../../../estimation/mode/objective.js';
import type { ModeOptions } from '../../../estimation/mode/search.js';
import { Matrix } from '../../../linalg/matrix.js';
import type { Random } from '../../../numeric/random.js';
import { densityName } from '../../../report/results/mode.js';
import { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';
import { writeModeFile, writeOutputFile } from './file.js';
import { type MethodEntry, modeMethod, warnOfUnusedSettings } from './methods.js';

const PROGRESS_EVERY = 50;
/** A shorter search would be over before a thread had built the model. */
const MILLISECONDS_ALONE = 250;
/** A gradient has too few points for more. */
const MOST_THREADS = 8;

/** Gives `work` an objective that shows its progress as `task`, and shares independent points among threads. */
function withObjective<T>(run: EstimationRun, work: (objective: ModeObjective, progress: { task: string }) => T): T {
  const { host } = run.session.runtime;
  const progress = { task: 'Mode search' };
  const name = densityName(run.posterior);
  const { pool, maySharePoints } = run.threads;
  const began = performance.now();
  const share = (points: readonly Float64Array[]): number[] => {
    if (performance.now() - began > MILLISECONDS_ALONE) pool.grow(MOST_THREADS);
    return pool.map('logDensity', points);
  };
  const objective = new ModeObjective(run.posterior, {
    logDensities: maySharePoints ? share : undefined,
    onEvaluation(count, best) {
      if (count % PROGRESS_EVERY === 0)
        host.progress(`${progress.task}: ${count} evaluations, ${name} ${best.toFixed(4)}`);
    },
  });
  try {
    return work(objective, progress);
  } finally {
    host.progress(null);
  }
}

/** Searches from `start`, whose Hessian is that of a mode file, if any. Writes FILE_mode.mat. */
export function searchForMode(run: EstimationRun, start: Mode, random: Random): Mode {
  const mode = withObjective(run, (objective, progress) => {
    const found = climb(run.session, objective, start, random);
    progress.task = 'Hessian';
    return run.session.options.flag('cova_compute') && !found.hessian ? addHessian(objective, found) : found;
  });
  writeModeFile(run, mode);
  if (mode.jumpScale === undefined) return mode;
  // Dynare's manual has the first name, and Dynare itself the second.
  for (const name of ['mh_scale', 'optimal_mh_scale_parameter'])
    writeOutputFile(run.session, name, { Scale: mode.jumpScale });
  return mode;
}

export function withHessian(run: EstimationRun, mode: Mode): Mode {
  if (mode.hessian) return mode;
  return withObjective(run, (objective, progress) => {
    progress.task = 'Hessian';
    return addHessian(objective, mode);
  });
}

function climb(session: Session, objective: ModeObjective, start: Mode, random: Random): Mode {
  const { options, runtime } = session;
  const further = options.has('additional_optimizer_steps') ? options.vector('additional_optimizer_steps') : [];
  let mode = start;
  for (const code of [options.number('mode_compute'), ...further]) {
    const entry = modeMethod(code);
    if (!options.flag('silent_optimizer'))
      runtime.print(`\nmode_compute=${code}: searching by ${entry.description}.\n`);
    const { converged, reason, ...found } = findMode(objective, mode.x, searchSettings(session, mode, entry, random));
    runtime.host.progress(null);
    if (!converged) session.warn(`the search for the mode ended before it converged: ${reason}`);
    mode = found;
  }
  session.showText(`Final value of minus the log posterior (or likelihood): ${(-mode.logDensity).toFixed(6)}\n`);
  return mode;
}

function searchSettings(
  session: Session,
  start: Mode,
  { method, description }: MethodEntry,
  random: Random,
): SearchSettings {
  const given = new OptionPairs(session, 'optim_opt', 'optim');
  const settings: SearchSettings = {
    method,
    random,
    tolerance: given.number('TolFun'),
    maxIterations: method === 'annealing' ? undefined : given.number('MaxIter'),
    maxEvaluations: given.number('MaxFunEvals') ?? (method === 'annealing' ? given.number('MaxIter') : undefined),
    initialTemperature: method === 'annealing' ? given.number('initial_temperature') : undefined,
    initialSize: method === 'simplex' ? given.number('InitialSimplexSize') : undefined,
    monteCarlo: method === 'monte-carlo' ? monteCarloOptions(given, start) : undefined,
  };
  warnOfUnusedSettings(session, given, description);
  return settings;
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
