/** From `options_` and the mode to the settings of a sampler. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { OptionPairs } from '../../../dynare/workspace/option-pairs.js';
import { describeMode, type Mode } from '../../../estimation/mode/mode.js';
import { describeParameter, parameterScales, priorsOf } from '../../../estimation/posterior/parameter.js';
import { ChainState } from '../../../estimation/samplers/chain-state.js';
import { SAMPLERS, samplerNamed } from '../../../estimation/samplers/registry.js';
import type { SamplerDefinition, SamplerSettings } from '../../../estimation/samplers/sampler.js';
import { cholesky } from '../../../linalg/cholesky.js';
import { Matrix } from '../../../linalg/matrix.js';
import { EMPTY, fromMatrix, toMatrix, toNumber } from '../../../matlab/convert.js';
import type { Random } from '../../../numeric/random.js';
import type { Session } from '../../core/session.js';
import { readNamedFile } from '../mode/file.js';
import { withHessian } from '../mode/search.js';
import type { EstimationRun } from '../run.js';

/** Dynare's methods that have no sampler here. */
const REFUSED_METHODS = ['hssmc', 'dsmh', 'dime_mcmc', 'online'];

const TUNING_DRAWS = 5000;

/** What `posterior_sampling_method` and `posterior_sampler_options` ask for. */
export interface SamplerRequest extends Pick<SamplerSettings, 'method' | 'options'> {
  readonly needsMode: boolean;
  /** Whether the proposal's covariance is to be that of the draws which `load_mh_file` finds. */
  readonly usesEarlierDraws: boolean;
  readonly scaleFile?: string;
}

/** `subject` opens a message. */
export function samplingMethod(name: string, subject = 'posterior_sampling_method '): SamplerDefinition {
  const methods = SAMPLERS.map(({ method }) => method);
  if (methods.includes(name)) return samplerNamed(name);
  if (REFUSED_METHODS.includes(name)) throw new UnsupportedError(`${subject}is not supported with '${name}'`);
  throw new InputError(`${subject}must be one of ${methods.join(', ')}, not '${name}'`);
}

export function samplerRequest(session: Session): SamplerRequest {
  const name = session.options.text('posterior_sampler_options.posterior_sampling_method');
  const definition = name === '' ? SAMPLERS[0] : samplingMethod(name);
  const given = new OptionPairs(session, 'posterior_sampler_options.sampling_opt', 'posterior_sampler_options');
  const options = definition.readOptions(given);
  const request: SamplerRequest = {
    method: definition.method,
    options,
    needsMode: definition.needsMode?.(options) ?? true,
    usesEarlierDraws: Boolean(given.number('use_mh_covariance_matrix')),
    scaleFile: given.text('scale_file'),
  };
  // Draws are always saved as they come, and a block's mode only shapes its proposal.
  for (const withoutEffect of ['save_tmp_file', 'mode_compute', 'optim']) given.get(withoutEffect);
  // The list outlives its command, so it may hold the options of an earlier command's sampler.
  const skip = (option: string): undefined => void given.get(option);
  for (const other of SAMPLERS) other.readOptions({ number: skip, text: skip });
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
  const { method, options, scaleFile } = request;
  const factor = cholesky(covariance);
  if (!factor) throw new InputError('the covariance matrix of the proposal is not positive definite');
  const unscaled = { method, options, centre: centre.x, factor, scales: centre.x.map(() => 1) };
  let common = centre.jumpScale;
  if (scaleFile !== undefined)
    common = toNumber(readNamedFile(session, scaleFile).get('Scale') ?? EMPTY, `Scale in ${scaleFile}`);
  if (session.options.flag('mh_tune_jscale.status')) common = tunedScale(run, unscaled, centre, random);
  const fallback = session.options.number('mh_jscale');
  const scales = Float64Array.from(parameters, ({ jumpScale }) => common ?? (jumpScale || fallback));
  if (!scales.every((scale) => scale > 0 && scale < Infinity)) throw new InputError('mh_jscale must be positive');
  return { ...unscaled, scales };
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

function tunedScale(run: EstimationRun, settings: SamplerSettings, mode: Mode, random: Random): number {
  const { options, runtime } = run.session;
  const { tuneScale } = samplerNamed(settings.method);
  if (!tuneScale) throw new InputError('mh_tune_jscale only applies to the random-walk sampler');
  const acceptance = options.number('mh_tune_jscale.target');
  const scale = tuneScale(run.posterior, settings, {
    chain: new ChainState(mode.x.slice(), mode.logDensity),
    random,
    acceptance,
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
