/** From `options_` and the mode to the settings of a sampler. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { OptionPairs } from '../../../dynare/workspace/option-pairs.js';
import { describeMode, type Mode } from '../../../estimation/mode/mode.js';
import { describeParameter, parameterScales, priorsOf } from '../../../estimation/posterior/parameter.js';
import { ChainState, type SamplerMethod, type SamplerSettings } from '../../../estimation/samplers/sampler.js';
import { tuneScale } from '../../../estimation/samplers/tuning.js';
import { cholesky } from '../../../linalg/cholesky.js';
import { Matrix } from '../../../linalg/matrix.js';
import { EMPTY, fromMatrix, toMatrix, toNumber } from '../../../matlab/convert.js';
import type { Random } from '../../../numeric/random.js';
import type { Session } from '../../core/session.js';
import { readNamedFile } from '../mode/file.js';
import { withHessian } from '../mode/search.js';
import type { EstimationRun } from '../run.js';

const METHODS: ReadonlyMap<string, SamplerMethod> = new Map([
  ['random_walk_metropolis_hastings', 'random-walk'],
  ['independent_metropolis_hastings', 'independent'],
  ['tailored_random_block_metropolis_hastings', 'tailored-blocks'],
  ['slice', 'slice'],
]);

const TUNING_DRAWS = 5000;

/** What `posterior_sampling_method` and `posterior_sampler_options` ask for. */
export interface SamplerRequest extends Omit<SamplerSettings, 'centre' | 'factor' | 'scales'> {
  /** False for the slice sampler, unless it is told to start at the mode. */
  readonly needsMode: boolean;
  /** Whether the proposal's covariance is to be that of the draws which `load_mh_file` finds. */
  readonly usesEarlierDraws: boolean;
  readonly scaleFile?: string;
}

/** `subject` opens a message. */
export function samplingMethod(name: string, subject = 'posterior_sampling_method '): SamplerMethod {
  const method = METHODS.get(name);
  if (method) return method;
  if (['hssmc', 'dsmh', 'dime_mcmc', 'online'].includes(name))
    throw new UnsupportedError(`${subject}is not supported with '${name}'`);
  throw new InputError(`${subject}must be one of ${[...METHODS.keys()].join(', ')}, not '${name}'`);
}

export function samplerRequest(session: Session): SamplerRequest {
  const name = session.options.text('posterior_sampler_options.posterior_sampling_method');
  const method = name === '' ? 'random-walk' : samplingMethod(name);
  const given = new OptionPairs(session, 'posterior_sampler_options.sampling_opt', 'posterior_sampler_options');
  const isShare = (value: number): boolean => value > 0 && value <= 1;
  const distribution = given.text('proposal_distribution') ?? 'rand_multivariate_normal';
  if (!/^rand_multivariate_(normal|student)$/.test(distribution))
    throw new InputError(`'proposal_distribution' must be rand_multivariate_normal or rand_multivariate_student`);
  const degrees = given.number('student_degrees_of_freedom', (value) => value > 0) ?? 3;
  const startsAtMode = Boolean(given.number('slice_initialize_with_mode'));
  const request: SamplerRequest = {
    method: given.number('rotated') && method === 'slice' ? 'rotated-slice' : method,
    degreesOfFreedom: distribution.endsWith('student') ? degrees : Infinity,
    sliceWidth: given.number('initial_step_size', isShare) ?? 0.8,
    newBlockProbability: given.number('new_block_probability', (value) => value === 0 || isShare(value)) ?? 0.25,
    needsMode: method !== 'slice' || startsAtMode,
    usesEarlierDraws: Boolean(given.number('use_mh_covariance_matrix')),
    scaleFile: given.text('scale_file'),
  };
  // Draws are always saved as they come, and a block's mode only shapes its proposal.
  for (const withoutEffect of ['save_tmp_file', 'mode_compute', 'optim']) given.get(withoutEffect);
  if (given.rest.length > 0)
    throw new UnsupportedError(`'${given.rest[0]}' in posterior_sampler_options is not supported`);
  return request;
}

/** `covariance`, if given, takes the place of the one that `mcmc_jumping_covariance` names. */
export function samplerSettings(
  run: EstimationRun,
  request: SamplerRequest,
  centre: Mode,
  random: Random,
  covariance = jumpingCovariance(run, centre),
): SamplerSettings {
  const { session, parameters } = run;
  const { method, degreesOfFreedom, sliceWidth, newBlockProbability, scaleFile } = request;
  const factor = cholesky(covariance);
  if (!factor) throw new InputError('the covariance matrix of the proposal is not positive definite');
  let common = centre.jumpScale;
  if (scaleFile !== undefined)
    common = toNumber(readNamedFile(session, scaleFile).get('Scale') ?? EMPTY, `Scale in ${scaleFile}`);
  if (session.options.flag('mh_tune_jscale.status')) common = tunedScale(run, request, centre, factor, random);
  const fallback = session.options.number('mh_jscale');
  const scales = Float64Array.from(parameters, ({ jumpScale }) => common ?? (jumpScale || fallback));
  if (!scales.every((scale) => scale > 0 && scale < Infinity)) throw new InputError('mh_jscale must be positive');
  return { method, centre: centre.x, factor, scales, degreesOfFreedom, sliceWidth, newBlockProbability };
}

/** For chains that start with no mode. */
export function priorCovariance({ parameters }: EstimationRun, x: Float64Array): Matrix {
  return Matrix.diagonal(parameterScales(parameters, x).map((scale) => scale ** 2));
}

function jumpingCovariance(run: EstimationRun, mode: Mode): Matrix {
  const { session, parameters } = run;
  const choice = session.options.text('MCMC_jumping_covariance');
  if (choice === 'hessian') {
    const { curvature } = describeMode(run.posterior, withHessian(run, mode));
    if (curvature) return curvature.covariance;
  }
  const covariance = chosenCovariance(run, choice);
  if (covariance.rows !== parameters.length || covariance.cols !== parameters.length)
    throw new InputError(`jumping_covariance in ${choice} must have ${parameters.length} rows and columns`);
  session.oo.set('posterior.optimization.Variance', fromMatrix(covariance));
  return covariance;
}

function chosenCovariance({ session, parameters }: EstimationRun, choice: string): Matrix {
  if (choice === 'identity_matrix') return Matrix.identity(parameters.length);
  if (choice !== 'prior_variance')
    return toMatrix(readNamedFile(session, choice).get('jumping_covariance') ?? EMPTY, 'jumping_covariance');
  const variances = priorsOf(parameters, 'prior_variance').map(({ deviation }) => deviation ** 2);
  const endless = parameters.filter((_, i) => variances[i] === Infinity).map(describeParameter);
  if (endless.length === 0) return Matrix.diagonal(variances);
  throw new InputError(`mcmc_jumping_covariance=prior_variance: the variance of ${endless.join('; ')} is infinite`);
}

function tunedScale(run: EstimationRun, request: SamplerRequest, mode: Mode, factor: Matrix, random: Random): number {
  const { options, runtime } = run.session;
  if (request.method !== 'random-walk') throw new InputError('mh_tune_jscale only applies to the random-walk sampler');
  const acceptance = options.number('mh_tune_jscale.target');
  const scale = tuneScale(run.posterior, new ChainState(mode.x.slice(), mode.logDensity), random, {
    factor,
    acceptance,
    degreesOfFreedom: request.degreesOfFreedom,
    guess: options.number('mh_tune_jscale.guess'),
    draws: TUNING_DRAWS,
    onProgress: (draws, now) =>
      runtime.host.progress(`Tuning mh_jscale: ${draws}/${TUNING_DRAWS} draws, at ${now.toFixed(3)}`),
  });
  runtime.host.progress(null);
  runtime.print(`\nmh_jscale is tuned to ${scale.toFixed(4)}, for an acceptance rate of ${acceptance}.\n`);
  options.set('mh_jscale', scale);
  return scale;
}
