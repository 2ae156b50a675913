/** The estimated parameters as `estim_params_` now has them. */
import { InputError } from '../../diagnostics/errors.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import { type ParameterRow, readParameterRows, SHAPES } from '../../dynare/fields/estim-params.js';
import { describeParameter, type EstimatedParameter, isCorrelation } from '../../estimation/posterior/parameter.js';
import { priorFromMoments } from '../../estimation/priors/from-moments.js';
import { type Prior, priorMode } from '../../estimation/priors/prior.js';
import { parameterLocation } from '../core/locations.js';
import type { Session } from '../core/session.js';

export function estimatedParameters(session: Session): EstimatedParameter[] {
  const parameters = readParameterRows(session).map((row) => parameterOf(row, session));
  const without = parameters.filter(({ prior }) => !prior);
  if (without.length === 0 || without.length === parameters.length) return parameters;
  throw new InputError(`some estimated parameters have a prior, but not ${without.map(describeParameter).join('; ')}`, {
    location: parameterLocation(session, without[0]),
    hint: 'give every parameter a prior, or none for maximum likelihood',
  });
}

/** A script may ask for the prior modes, in the place of the means, where the file gives no start value. */
export function withDefaultStarts({ options }: Session, parameters: EstimatedParameter[]): EstimatedParameter[] {
  if (!options.flag('initialize_estimated_parameters_with_the_prior_mode')) return parameters;
  if (options.flag('use_calibration_initialization')) return parameters;
  return parameters.map((each) =>
    each.prior && Number.isNaN(each.initial) ? { ...each, initial: priorMode(each.prior) } : each,
  );
}

function parameterOf({ kind, ids, values }: ParameterRow, session: Session): EstimatedParameter {
  const { model, options } = session;
  const isError = kind.startsWith('measurement');
  const symbols = kind === 'parameters' ? model.parameters : isError ? model.endogenous : model.exogenous;
  if (ids.some((id) => !symbols[id])) throw new InputError('estim_params_ holds an index that is out of range');
  const names = ids.map((id) => symbols[id].name);
  const indices = isError ? names.map((name) => options.texts('varobs').indexOf(name)) : ids;
  const subject = describeParameter({ kind, names });
  const locate = (): SourceLocation | undefined => parameterLocation(session, { names });
  if (indices.includes(-1))
    throw new InputError(`${subject} is estimated, but only a variable in varobs can have a measurement error`, {
      location: locate(),
    });
  const widest = isCorrelation({ kind }) ? 1 : Infinity;
  const lower = values[1] > -widest ? values[1] : -widest;
  const upper = values[2] < widest ? values[2] : widest;
  if (lower > upper)
    throw new InputError(`the lower bound of ${subject} is above its upper bound`, { location: locate() });
  const prior = priorOf(values.slice(3), subject, session, locate);
  return { kind, names, indices, initial: values[0], lower, upper, prior, jumpScale: values[8] };
}

function priorOf(
  [code, mean, deviation, lower, upper]: number[],
  subject: string,
  session: Session,
  locate: () => SourceLocation | undefined,
): Prior | undefined {
  if (code === 0) return undefined;
  const shape = SHAPES.get(code);
  if (!shape) throw new InputError(`estim_params_ gives ${subject} the unknown prior shape ${code}`);
  const isUnused = shape === 'normal' ? [lower, upper] : shape === 'beta' || shape === 'uniform' ? [] : [upper];
  if (isUnused.some(Number.isFinite)) {
    const message = `the ${shape} prior of ${subject} is not truncated by its third or fourth parameter, as in Dynare 5`;
    session.warn(message, message);
  }
  if (/^(inv_gamma|weibull)/.test(shape) && Math.abs(lower) > 0) {
    const message = `the shifted ${shape} prior of ${subject} has the mean that is written; in Dynare 5 it has another`;
    session.warn(message, message);
  }
  try {
    return priorFromMoments({ shape, mean, deviation, lower, upper });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    error.message = `the ${shape} prior of ${subject} ${error.message}`;
    error.location = locate();
    throw error;
  }
}
