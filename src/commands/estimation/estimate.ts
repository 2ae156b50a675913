/** One estimation on one sample: the start, the mode, the chains, and what follows from them. */
import { storePriors, storeVector } from '../../dynare/fields/estimated-parameters.js';
import { storeMode } from '../../dynare/fields/estimates.js';
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { Draws } from '../../estimation/chains/draws.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { describeMode, type Mode } from '../../estimation/mode/mode.js';
import { densityProfiles, type ProfileRequest } from '../../estimation/mode/profiles.js';
import { distantData } from '../../explain/distant-data.js';
import { FolderLock } from '../../io/folder-lock.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { Random } from '../../numeric/random.js';
import { modeCheckFigure, showMode } from '../../report/results/mode.js';
import { priorFigure } from '../../report/results/priors.js';
import { observableLocation } from '../core/locations.js';
import type { Session } from '../core/session.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { subjectsOf } from '../explain/stale-parameters.js';
import { reportForecastAfter } from '../forecast/report.js';
import { runSmoother } from '../smoother/run.js';
import { searchForMode, withHessian } from './mode/search.js';
import { startingPoint } from './mode/start.js';
import { checkObjectOptions, reportPosteriorObjects } from './objects/index.js';
import { estimatedParameters, withDefaultStarts } from './parameters.js';
import { EstimationRun } from './run.js';
import { finishChains } from './sampling/draw.js';
import { type Chains, latestChains, useChains } from './sampling/folders.js';
import {
  burnInShare,
  drawsWanted,
  earlierChains,
  extendJob,
  markReported,
  newJob,
  noChainsError,
  withPresentBurnIn,
} from './sampling/jobs.js';
import { convergenceRequest, reportDraws } from './sampling/report.js';
import { samplerRequest, type SamplerRequest } from './sampling/settings.js';

/** Each stage has its own stream, so that one which is skipped on `--resume` changes no other. */
const STREAMS = { search: 0, job: 1 };

export interface EstimationRequest {
  readonly sample: Sample;
  /** Those that posterior objects and forecasts are wanted for. */
  readonly variables: readonly ModelSymbol[];
  /** Those that the command lists, if any. */
  readonly listed: readonly ModelSymbol[] | undefined;
  /** In a recursive estimation, the mode of the sample before. */
  readonly from?: Float64Array;
}

/** Returns the mode, if there is one. */
export function estimate(session: Session, request: EstimationRequest): Float64Array | undefined {
  const seed = session.runtime.random.integer(2 ** 52);
  const { run, start } = begin(session, request);
  try {
    return estimateFrom(run, start, request, seed);
  } finally {
    run.threads.pool.close();
  }
}

function estimateFrom(
  run: EstimationRun,
  start: Mode,
  request: EstimationRequest,
  seed: number,
): Float64Array | undefined {
  const { session } = run;
  const { options, runtime } = session;
  const sampler = wantsDraws(run) ? samplerRequest(session) : undefined;
  const hasMode = run.parameters.length > 0 && (options.flag('mode_compute') || options.has('mode_file'));
  if (sampler && (hasMode || startsWithoutMode(session, sampler))) {
    const lock = new FolderLock(runtime.host, session.outputPath());
    try {
      return samplePosterior(run, start, { ...request, sampler, seed, lock });
    } finally {
      lock.release();
    }
  }
  if (sampler) runtime.warn('with mode_compute=0 and no mode_file there is no mode to start from, so nothing is drawn');
  const mode = hasMode ? establishMode(run, start, seed) : undefined;
  if (mode || options.flag('smoother')) smoothAtEstimate(run, request, options.flag('forecast'));
  return mode?.x;
}

function begin(session: Session, { sample, from }: EstimationRequest): { run: EstimationRun; start: Mode } {
  const { options, oo } = session;
  const parameters = estimatedParameters(session);
  reviewPerturbation(session, 'estimation', subjectsOf(parameters));
  const point = from ? { x: from } : startingPoint(session, withDefaultStarts(session, parameters));
  storePriors(session, parameters);
  storeVector(session, parameters, point.x);
  const run = new EstimationRun(session, sample);
  if (run.posterior.isBayesian && options.flag('plot_priors')) session.showFigure(() => priorFigure(parameters));
  const logDensity = run.requireLogDensity(
    point.x,
    options.has('mode_file') ? "the mode file's values" : 'the start values',
  );
  for (const { name, finding } of !from && parameters.length > 0 ? distantData(run) : [])
    session.runtime.host.warn(`the data for ${name} ${finding}`, observableLocation(session, name));
  oo.set('likelihood_at_initial_parameters', -logDensity);
  session.showText(`\nInitial value of the log posterior (or likelihood): ${logDensity.toFixed(4)}\n`);
  run.adopt(point.x);
  run.threads.reference = { x: point.x, logDensity };
  return { run, start: { ...point, logDensity } };
}

function wantsDraws({ session, posterior }: EstimationRun): boolean {
  return posterior.isBayesian && (drawsWanted(session) > 0 || session.options.flag('load_mh_file'));
}

function startsWithoutMode(session: Session, sampler: SamplerRequest): boolean {
  const { options, runtime } = session;
  const continues =
    options.flag('load_mh_file') && latestChains(runtime.host.files, session.outputPath()) !== undefined;
  return continues || (drawsWanted(session) > 0 && skipsSearch(session, sampler));
}

function skipsSearch({ options }: Session, { needsMode }: SamplerRequest): boolean {
  return !needsMode || options.flag('mh_posterior_mode_estimation');
}

/** Searches for the mode, or with `mode_compute=0` takes `start` for it; then reports it. */
function establishMode(run: EstimationRun, start: Mode, seed: number): Mode {
  const { options } = run.session;
  const searches = options.flag('mode_compute');
  let mode = searches ? searchForMode(run, start, new Random(seed, STREAMS.search)) : start;
  if (options.flag('cova_compute')) mode = withHessian(run, mode);
  return settleAt(run, mode, searches);
}

function settleAt(run: EstimationRun, mode: Mode, searched: boolean): Mode {
  const { session, posterior } = run;
  const estimate = describeMode(posterior, mode);
  session.publish('mode', estimate);
  storeMode(session, estimate, searched);
  showMode(session, session.model, estimate);
  if (session.options.flag('mode_check.status'))
    session.showFigure(() => modeCheckFigure(estimate, densityProfiles(posterior, mode.x, profileRequest(session))));
  run.adopt(mode.x);
  return mode;
}

function profileRequest({ options }: Session): ProfileRequest {
  return {
    size: options.number('mode_check.neighbourhood_size'),
    count: Math.max(3, options.number('mode_check.number_of_points')),
    symmetric: options.flag('mode_check.symmetric_plots'),
  };
}

interface SamplingRequest extends EstimationRequest {
  readonly sampler: SamplerRequest;
  readonly seed: number;
  readonly lock: FolderLock;
}

function samplePosterior(run: EstimationRun, start: Mode, request: SamplingRequest): Float64Array | undefined {
  const { session } = run;
  // These throw for a wrong option, which must not come to light only after a long run.
  burnInShare(session);
  convergenceRequest(session);
  checkObjectOptions(session);
  const prepared = prepareChains(run, start, request);
  const chains = withPresentBurnIn(session, prepared.chains);
  useChains(session, chains);
  finishChains(run, chains, request.lock);
  run.threads.pool.close();
  const draws = new Draws(chains.folder, chains.job);
  const mean = reportDraws(run, draws, prepared.mode?.x);
  run.adopt(mean);
  if (run.posterior.logDensity(mean) === -Infinity) session.warn('the posterior density is zero at the posterior mean');
  else if (!session.options.flag('smoother')) smoothAtEstimate(run, request, false);
  reportPosteriorObjects(run, draws, request.variables);
  // A steady-state file may have left another draw's values in M_.
  run.adopt(mean);
  markReported(chains);
  return prepared.mode?.x;
}

function prepareChains(
  run: EstimationRun,
  start: Mode,
  { sampler, seed }: SamplingRequest,
): { chains: Chains; mode?: Mode } {
  const { session } = run;
  const { options } = session;
  const random = new Random(seed, STREAMS.job);
  const earlier = earlierChains(run);
  if (!earlier && options.flag('load_mh_file')) throw noChainsError(session);
  if (!earlier) {
    const mode = skipsSearch(session, sampler) ? undefined : establishMode(run, start, seed);
    return { chains: newJob(run, sampler, mode ?? start, mode !== undefined, random), mode };
  }
  const { reference, hessian } = earlier.job;
  const mode = hessian && settleAt(run, { ...reference, hessian }, options.flag('mode_compute'));
  session.runtime.print(`\nGoing on with the chains in ${earlier.folder.path}, with their own mode and proposal.\n`);
  return { chains: earlier.isPlanned ? earlier : extendJob(run, sampler, earlier, random), mode };
}

/** The classical smoother and forecast, at the values in `M_`. */
function smoothAtEstimate(
  { session, likelihood }: EstimationRun,
  request: EstimationRequest,
  forecasts: boolean,
): void {
  const calibration = presentCalibration(session);
  const result = runSmoother(session, likelihood, calibration, request.listed);
  if (forecasts) reportForecastAfter(session, likelihood, calibration, result, request.variables);
}
