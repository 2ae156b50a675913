/** The estimated parameters as `estim_params_` now has them, and their place in `bayestopt_`, `M_` and `oo_`. */
import { InputError } from '../../diagnostics/errors.js';
import type { SourceLocation } from '../../diagnostics/source.js';
import { LiveStruct } from '../../dynare/workspace/live-struct.js';
import { type Baseline, ParameterMap, vectorOf } from '../../estimation/posterior/parameter-map.js';
import { type EstimatedParameter, isCorrelation } from '../../estimation/posterior/parameter.js';
import { priorFromMoments } from '../../estimation/priors/from-moments.js';
import { type Prior, priorMode } from '../../estimation/priors/prior.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, struct, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { Session } from '../core/session.js';
import { parameterLocation } from '../explain/estimation.js';
import { presentCalibration, storeCalibration } from '../../dynare/workspace/calibration.js';
import { type ParameterRow, SHAPES, SHAPE_CODES, readParameterRows } from '../../dynare/fields/estim-params.js';

type Named = Pick<EstimatedParameter, 'kind' | 'names'>;

/** As a line of estimated_params begins. */
export function describeParameter({ kind, names }: Named): string {
  return (kind === 'parameters' ? '' : isCorrelation({ kind }) ? 'corr ' : 'stderr ') + names.join(', ');
}

/** As in `bayestopt_.name` and in mode files. */
export function dynareName(parameter: Named): string {
  return isCorrelation(parameter) ? describeParameter(parameter) : parameter.names[0];
}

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

export function isBayesian(parameters: readonly EstimatedParameter[]): boolean {
  return parameters.some(({ prior }) => prior);
}

/** For what has no meaning under maximum likelihood. */
export function priorsOf(parameters: readonly EstimatedParameter[], needer: string): Prior[] {
  if (isBayesian(parameters)) return parameters.flatMap(({ prior }) => prior ?? []);
  throw new InputError(`${needer} needs an estimated_params block with priors`);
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

export function presentBaseline(session: Session): Baseline {
  const calibration = presentCalibration(session);
  const correlation = (field: string, { rows }: Matrix): Matrix => {
    const stored = session.M.has(field) ? session.M.matrix(field) : undefined;
    return stored?.rows === rows && stored.cols === rows ? stored : Matrix.identity(rows);
  };
  return {
    ...calibration,
    shockCorrelation: correlation('Correlation_matrix', calibration.shockCovariance),
    measurementCorrelation: correlation('Correlation_matrix_ME', calibration.measurementCovariance),
  };
}

export function presentVector(session: Session, parameters: readonly EstimatedParameter[]): Float64Array {
  return vectorOf(parameters, presentCalibration(session));
}

/** Writes a parameter vector into `M_`. */
export function storeVector(session: Session, parameters: readonly EstimatedParameter[], x: Float64Array): void {
  const map = new ParameterMap(parameters, presentBaseline(session));
  map.update(x);
  storeCalibration(session, map);
  const estimates = (kind: string): boolean => parameters.some((parameter) => parameter.kind === kind);
  if (estimates('shocks_corr'))
    session.M.assign({ Correlation_matrix: fromMatrix(map.shockCorrelation), sigma_e_is_diagonal: false });
  if (estimates('measurement_errors_corr'))
    session.M.set('Correlation_matrix_ME', fromMatrix(map.measurementCorrelation));
}

/** Where a struct such as `oo_.posterior_mean` holds a parameter. */
export function fieldPath(root: string, { kind, names }: Named): string[] {
  return [root, kind, names.join('_')];
}

/** Replaces `oo_.ROOT` by a struct with a field for each parameter. */
export function storeByParameter(
  { oo }: Session,
  root: string,
  parameters: readonly EstimatedParameter[],
  valueAt: (position: number) => Value,
): void {
  oo.set(root, struct());
  parameters.forEach((parameter, i) => oo.set(fieldPath(root, parameter), valueAt(i)));
}

/** Fills `bayestopt_` and `oo_.prior`. */
export function storePriors(session: Session, parameters: readonly EstimatedParameter[]): void {
  const { runtime, options, oo } = session;
  const column = (entry: (prior: Prior) => number): Value =>
    columnVector(parameters.map(({ prior }) => (prior ? entry(prior) : NaN)));
  const [mean, mode, first, second] = [
    column((p) => p.mean),
    column(priorMode),
    column((p) => p.a),
    column((p) => p.b),
  ];
  new LiveStruct(runtime, 'bayestopt_').assign({
    pshape: columnVector(parameters.map(({ prior }) => SHAPE_CODES.get(`${prior?.shape}_pdf`) ?? 0)),
    p1: mean,
    p2: column(({ deviation }) => deviation),
    p3: column(({ lower }) => lower),
    p4: column(({ upper }) => upper),
    p5: mode,
    p6: first,
    p7: second,
    jscale: columnVector(parameters.map(({ jumpScale }) => jumpScale || options.number('mh_jscale'))),
    name: textColumn(parameters.map(dynareName)),
  });
  if (!isBayesian(parameters)) return;
  const variance = fromMatrix(Matrix.diagonal(priorsOf(parameters, 'oo_.prior').map((p) => p.deviation ** 2)));
  oo.set('prior', struct({ mean, mode, variance, hyperparameters: struct({ first, second }) }));
}
