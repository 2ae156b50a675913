/** One estimation on one sample: the start, the mode, the chains, and what follows from them. */
import { presentCalibration } from '../../dynare/workspace/calibration.js';
import { Draws } from '../../estimation/chains/draws.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { Random } from '../../numeric/random.js';
import type { Session } from '../core/session.js';
import { warnOfDistantData } from '../explain/estimation.js';
import { reportForecastAfter } from '../forecast/report.js';
import { runSmoother } from '../smoother/store.js';
import type { Mode } from './mode/file.js';
import { reportMode } from './mode/report.js';
import { findMode, withHessian } from './mode/search.js';
import { startingPoint } from './mode/start.js';
import { checkObjectOptions, reportPosteriorObjects } from './objects/index.js';
import { estimatedParameters, storePriors, storeVector, withDefaultStarts } from './parameters.js';
import { priorFigure } from './prior-report.js';
import { Problem } from './problem.js';
import { checkDiagnosticOptions } from './sampling/convergence.js';
import { latestChains, useChains, type Chains } from './sampling/folders.js';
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
import { FolderLock } from './sampling/lock.js';
import { reportDraws } from './sampling/report.js';
import { runChains } from './sampling/run-chains.js';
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
  const { options, runtime } = session;
  const seed = runtime.random.integer(2 ** 52);
  const { problem, start } = begin(session, request);
  const sampler = wantsDraws(problem) ? samplerRequest(session) : undefined;
  const hasMode = problem.parameters.length > 0 && (options.flag('mode_compute') || options.has('mode_file'));
  if (sampler && (hasMode || startsWithoutMode(session, sampler))) {
    const lock = new FolderLock(runtime.host, session.outputPath());
    try {
      return samplePosterior(problem, start, { ...request, sampler, seed, lock });
    } finally {
      lock.release();
    }
  }
  if (sampler) runtime.warn('with mode_compute=0 and no mode_file there is no mode to start from, so nothing is drawn');
  const mode = hasMode ? establishMode(problem, start, seed) : undefined;
  if (mode || options.flag('smoother')) smoothAtEstimate(problem, request, options.flag('forecast'));
  return mode?.x;
}

function begin(session: Session, { sample, from }: EstimationRequest): { problem: Problem; start: Mode } {
  const { options, oo } = session;
  const parameters = estimatedParameters(session);
  const point = from ? { x: from } : startingPoint(session, withDefaultStarts(session, parameters));
  storePriors(session, parameters);
  storeVector(session, parameters, point.x);
  const problem = new Problem(session, sample);
  if (problem.isBayesian && options.flag('plot_priors')) session.showFigure(() => priorFigure(parameters));
  const logDensity = problem.requireLogDensity(
    point.x,
    options.has('mode_file') ? "the mode file's values" : 'the start values',
  );
  if (!from && parameters.length > 0) warnOfDistantData(problem);
  oo.set('likelihood_at_initial_parameters', -logDensity);
  session.showText(`\nInitial value of the log posterior (or likelihood): ${logDensity.toFixed(4)}\n`);
  problem.adopt(point.x);
  return { problem, start: { ...point, logDensity } };
}

function wantsDraws({ session, isBayesian }: Problem): boolean {
  return isBayesian && (drawsWanted(session) > 0 || session.options.flag('load_mh_file'));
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
function establishMode(problem: Problem, start: Mode, seed: number): Mode {
  const { options } = problem.session;
  const searches = options.flag('mode_compute');
  let mode = searches ? findMode(problem, start, new Random(seed, STREAMS.search)) : start;
  if (options.flag('cova_compute')) mode = withHessian(problem, mode);
  return settleAt(problem, mode, searches);
}

function settleAt(problem: Problem, mode: Mode, searched: boolean): Mode {
  reportMode(problem, mode, searched);
  problem.adopt(mode.x);
  return mode;
}

interface SamplingRequest extends EstimationRequest {
  readonly sampler: SamplerRequest;
  readonly seed: number;
  readonly lock: FolderLock;
}

function samplePosterior(problem: Problem, start: Mode, request: SamplingRequest): Float64Array | undefined {
  const { session } = problem;
  burnInShare(session);
  checkDiagnosticOptions(session);
  checkObjectOptions(session);
  const prepared = prepareChains(problem, start, request);
  const chains = withPresentBurnIn(session, prepared.chains);
  useChains(session, chains);
  runChains(problem, chains, request.lock);
  const draws = new Draws(chains.folder, chains.job);
  const mean = reportDraws(problem, draws, prepared.mode?.x);
  problem.adopt(mean);
  if (problem.posterior.logDensity(mean) === -Infinity)
    session.warn('the posterior density is zero at the posterior mean');
  else if (!session.options.flag('smoother')) smoothAtEstimate(problem, request, false);
  reportPosteriorObjects(problem, draws, request.variables);
  // A steady-state file may have left another draw's values in M_.
  problem.adopt(mean);
  markReported(chains);
  return prepared.mode?.x;
}

function prepareChains(
  problem: Problem,
  start: Mode,
  { sampler, seed }: SamplingRequest,
): { chains: Chains; mode?: Mode } {
  const { session } = problem;
  const { options } = session;
  const random = new Random(seed, STREAMS.job);
  const earlier = earlierChains(problem);
  if (!earlier && options.flag('load_mh_file')) throw noChainsError(session);
  if (!earlier) {
    const mode = skipsSearch(session, sampler) ? undefined : establishMode(problem, start, seed);
    return { chains: newJob(problem, sampler, mode ?? start, mode !== undefined, random), mode };
  }
  const { reference, hessian } = earlier.job;
  const mode = hessian && settleAt(problem, { ...reference, hessian }, options.flag('mode_compute'));
  session.runtime.print(`\nGoing on with the chains in ${earlier.folder.path}, with their own mode and proposal.\n`);
  return { chains: earlier.isPlanned ? earlier : extendJob(problem, sampler, earlier, random), mode };
}

/** The classical smoother and forecast, at the values in `M_`. */
function smoothAtEstimate({ session, likelihood }: Problem, request: EstimationRequest, forecasts: boolean): void {
  const calibration = presentCalibration(session);
  const result = runSmoother(session, likelihood, calibration, request.listed);
  if (forecasts) reportForecastAfter(session, likelihood, calibration, result, request.variables);
}
