/** Starts a job of chains, or takes one up from disk for `mh_recover` or `load_mh_file`. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { Draws } from '../../../estimation/chains/draws.js';
import { type ChainJob, lastStage, type Stage } from '../../../estimation/chains/job.js';
import type { Mode } from '../../../estimation/mode/mode.js';
import { drawMoments } from '../../../estimation/posterior/draw-moments.js';
import { parameterLabel } from '../../../estimation/posterior/parameter.js';
import type { Random } from '../../../numeric/random.js';
import type { Session } from '../../core/session.js';
import type { EstimationRun } from '../run.js';
import { type Chains, currentChains, freshFolder, latestChains, nextFolder } from './folders.js';
import { identityOf, requireSamePosterior } from './identity.js';
import { priorCovariance, type SamplerRequest, samplerSettings } from './settings.js';
import { chainStarts } from './starts.js';

/** Chains on disk. With `isPlanned`, their last stage is the very one that this command asks for. */
export interface EarlierChains extends Chains {
  readonly isPlanned: boolean;
}

export function burnInShare({ options }: Session): number {
  const drop = options.number('mh_drop');
  if (drop >= 0 && drop < 1) return drop;
  throw new InputError(`mh_drop must be at least 0 and below 1, not ${drop}`);
}

export function drawsWanted({ options }: Session): number {
  const draws = options.number('mh_replic');
  if (Number.isSafeInteger(draws) && draws >= 0) return draws;
  throw new InputError(`mh_replic must be a whole number that is not negative, not ${draws}`);
}

function firstStages(job: ChainJob, count: number): ChainJob {
  return { ...job, stages: job.stages.slice(0, count) };
}

/** The chains that `load_mh_file`, `mh_recover` or `--resume` means, if one is given and there are any. */
export function earlierChains(run: EstimationRun): EarlierChains | undefined {
  const { session } = run;
  const { options, runtime } = session;
  const found = options.flag('load_mh_file')
    ? toExtend(session)
    : options.flag('mh_recover')
      ? toRecover(session)
      : undefined;
  if (!found) return undefined;
  requireSamePosterior(run, found);
  const { folder, job, isPlanned } = found;
  const planned = lastStage(job).draws - (job.stages.at(-2)?.draws ?? 0);
  if (isPlanned && planned !== drawsWanted(session)) {
    throw new InputError(`the chains in ${folder.path} were started with mh_replic=${planned}`, {
      hint: 'finish them with that number; load_mh_file then adds draws',
    });
  }
  if (job.starts.length !== options.number('mh_nblck'))
    runtime.warn(`the ${job.starts.length} chains in ${folder.path} go on, whatever mh_nblocks says`);
  return found;
}

/** `--resume` replays a whole run, so each estimation takes up its own chains. In a file, `mh_recover` means the last. */
function toRecover(session: Session): EarlierChains | undefined {
  const { files } = session.runtime.host;
  const isReplay = session.settings.forcedOptions.some(({ name }) => name.text.toLowerCase() === 'mh_recover');
  const folder = isReplay
    ? nextFolder(session)
    : (currentChains(session)?.folder ?? latestChains(files, session.outputPath()));
  if (folder?.hasJob) return { folder, job: firstStages(folder.readJob(), isReplay ? 1 : Infinity), isPlanned: true };
  session.runtime.host.printError('There are no chains to recover, so new ones are started.\n');
  return undefined;
}

function toExtend(session: Session): EarlierChains | undefined {
  const current = currentChains(session);
  const folder = current?.folder ?? latestChains(session.runtime.host.files, session.outputPath());
  if (!folder) return undefined;
  const job = folder.readJob();
  const count = job.stages.length;
  const isCutShort = count > 1 && !lastStage(job).reported;
  const passed = current?.job.stages.length ?? (isCutShort ? count - 1 : count);
  const isPlanned = session.options.flag('mh_recover') && passed < count && drawsWanted(session) > 0;
  return { folder, job: firstStages(job, isPlanned ? passed + 1 : (current?.job.stages.length ?? count)), isPlanned };
}

export function noChainsError(session: Session): Error {
  const { files } = session.runtime.host;
  const theirs = session.outputPath('metropolis');
  if (files.info(theirs)?.isFolder && files.list(theirs).some((name) => name.includes('_blck')))
    return new UnsupportedError(`load_mh_file is not supported on Dynare's own chains, in ${theirs}`);
  return new InputError(`there are no chains in ${session.outputPath()}`, {
    hint: 'an estimation with mh_replic above 0 makes them',
  });
}

/** `isMode` is false when `centre` is only a point at which the model has a likelihood. */
export function newJob(
  run: EstimationRun,
  request: SamplerRequest,
  centre: Mode,
  isMode: boolean,
  random: Random,
): Chains {
  const { session, parameters } = run;
  if (request.usesEarlierDraws) throw new InputError("'use_mh_covariance_matrix' needs load_mh_file");
  const sampler = samplerSettings(run, request, centre, random, isMode ? undefined : priorCovariance(run, centre.x));
  const job: ChainJob = {
    names: parameters.map(parameterLabel),
    seed: random.integer(2 ** 52),
    starts: chainStarts(run, sampler, !isMode && !request.needsMode, random),
    stages: [{ draws: drawsWanted(session), drop: burnInShare(session), sampler, reported: false }],
    reference: { x: centre.x, logDensity: centre.logDensity },
    hessian: isMode ? centre.hessian : undefined,
    identity: identityOf(run, centre.x),
  };
  const folder = freshFolder(session);
  folder.writeJob(job);
  return { folder, job };
}

/** Adds a stage of `mh_replic` draws. It keeps the sampler, unless another is named or made from the earlier draws. */
export function extendJob(
  run: EstimationRun,
  request: SamplerRequest,
  { folder, job }: Chains,
  random: Random,
): Chains {
  const { session } = run;
  const last = lastStage(job);
  if (drawsWanted(session) === 0) return { folder, job };
  if (job.starts.some((_, chain) => folder.length(chain, job.names.length) < last.draws))
    throw new InputError(`the chains in ${folder.path} were cut short`, {
      hint: 'finish that run with --resume first',
    });
  const { method, options } = request;
  const isNamed = session.options.has('posterior_sampler_options');
  let sampler = isNamed ? { ...last.sampler, method, options } : last.sampler;
  if (request.usesEarlierDraws) {
    const { covariance, best } = drawMoments(new Draws(folder, job).kept, job.names.length);
    sampler = samplerSettings(run, request, best, random, covariance);
  }
  const stage: Stage = {
    draws: last.draws + drawsWanted(session),
    drop: burnInShare(session),
    sampler,
    reported: false,
  };
  if (folder.readJob().stages.length > job.stages.length)
    throw new InputError(`the chains in ${folder.path} were already extended`, { hint: '--resume goes on with that' });
  const extended = { ...job, stages: [...job.stages, stage] };
  folder.writeJob(extended);
  return { folder, job: extended };
}

/** The chains with the burn-in that `mh_drop` now asks for. */
export function withPresentBurnIn(session: Session, { folder, job }: Chains): Chains {
  return { folder, job: { ...job, stages: job.stages.with(-1, { ...lastStage(job), drop: burnInShare(session) }) } };
}

export function markReported({ folder, job }: Chains): void {
  const stored = folder.readJob();
  const stages = stored.stages.with(job.stages.length - 1, { ...lastStage(job), reported: true });
  folder.writeJob({ ...stored, stages });
}
