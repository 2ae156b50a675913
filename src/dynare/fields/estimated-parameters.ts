/** Where `M_`, `bayestopt_` and `oo_` hold the estimated parameters. */
import { type Baseline, ParameterMap, vectorOf } from '../../estimation/posterior/parameter-map.js';
import {
  describeParameter,
  type EstimatedParameter,
  isBayesian,
  isCorrelation,
  type ParameterName,
  priorsOf,
} from '../../estimation/posterior/parameter.js';
import { type Prior, priorMode } from '../../estimation/priors/prior.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, struct, textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { presentCalibration, storeCalibration } from '../workspace/calibration.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { LiveStruct } from '../workspace/live-struct.js';
import { SHAPE_CODES } from './estim-params.js';

/** As in `bayestopt_.name` and in mode files. */
export function dynareName(parameter: ParameterName): string {
  return isCorrelation(parameter) ? describeParameter(parameter) : parameter.names[0];
}

export function presentBaseline(globals: DynareGlobals): Baseline {
  const calibration = presentCalibration(globals);
  const correlation = (field: string, { rows }: Matrix): Matrix => {
    const stored = globals.M.has(field) ? globals.M.matrix(field) : undefined;
    return stored?.rows === rows && stored.cols === rows ? stored : Matrix.identity(rows);
  };
  return {
    ...calibration,
    shockCorrelation: correlation('Correlation_matrix', calibration.shockCovariance),
    measurementCorrelation: correlation('Correlation_matrix_ME', calibration.measurementCovariance),
  };
}

export function presentVector(globals: DynareGlobals, parameters: readonly EstimatedParameter[]): Float64Array {
  return vectorOf(parameters, presentCalibration(globals));
}

/** Writes a parameter vector into `M_`. */
export function storeVector(globals: DynareGlobals, parameters: readonly EstimatedParameter[], x: Float64Array): void {
  const map = new ParameterMap(parameters, presentBaseline(globals));
  map.update(x);
  storeCalibration(globals, map);
  const estimates = (kind: string): boolean => parameters.some((parameter) => parameter.kind === kind);
  if (estimates('shocks_corr'))
    globals.M.assign({ Correlation_matrix: fromMatrix(map.shockCorrelation), sigma_e_is_diagonal: false });
  if (estimates('measurement_errors_corr'))
    globals.M.set('Correlation_matrix_ME', fromMatrix(map.measurementCorrelation));
}

/** Where a struct such as `oo_.posterior_mean` holds a parameter. */
export function fieldPath(root: string, { kind, names }: ParameterName): string[] {
  return [root, kind, names.join('_')];
}

/** Replaces `oo_.ROOT` by a struct with a field for each parameter. */
export function storeByParameter(
  { oo }: DynareGlobals,
  root: string,
  parameters: readonly EstimatedParameter[],
  valueAt: (position: number) => Value,
): void {
  oo.set(root, struct());
  parameters.forEach((parameter, i) => oo.set(fieldPath(root, parameter), valueAt(i)));
}

/** Fills `bayestopt_` and `oo_.prior`. */
export function storePriors(globals: DynareGlobals, parameters: readonly EstimatedParameter[]): void {
  const { runtime, options, oo } = globals;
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
