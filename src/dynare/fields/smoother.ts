/** The fields of `oo_` that hold the smoother at one calibration. */
import type { SmootherResult, StepsAhead } from '../../estimation/smoother/result.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, struct, trimDims, zeros, fieldAt } from '../../matlab/convert.js';
import { type Tensor, Struct, type Value } from '../../matlab/values.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { levelsOf } from '../../pipeline/loglinear.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { seriesByName, stackedTensor } from './tensors.js';

export function storeSmootherFields(
  globals: DynareGlobals,
  result: SmootherResult,
  calibration: Calibration,
  variables = globals.model.endogenous,
): void {
  const { model, oo, options } = globals;
  const rows = variables.map(({ index }) => index);
  const selected = (pages: readonly Matrix[]): Matrix[] => pages.map((page) => page.select(rows, rows));
  oo.assign({
    Smoother: struct({
      loglinear: options.flag('loglinear'),
      SteadyState: columnVector(options.flag('loglinear') ? levelsOf(model, result.steadyState) : result.steadyState),
      TrendCoeffs: columnVector(result.slopes),
      Trend: seriesByName(model.endogenous, result.trend),
      Constant: seriesByName(model.endogenous, result.constant),
      ...(result.covariances && { Variance: stackedTensor(selected(result.covariances)) }),
      ...(result.uncertainty && { State_uncertainty: stackedTensor(selected(result.uncertainty)) }),
    }),
    SmoothedVariables: seriesByName(variables, result.smoothed),
    UpdatedVariables: seriesByName(variables, result.updated),
    SmoothedShocks: seriesByName(model.exogenous, result.shocks),
  });
  const observed = options.texts('varobs').map((name, index) => ({ name, index }));
  if (calibration.measurementCovariance.data.some((entry) => entry !== 0))
    oo.set('SmoothedMeasurementErrors', seriesByName(observed, result.measurementErrors));
  if (!result.stepsAhead) return;
  options.set('nk', Math.max(...result.stepsAhead.map(({ horizon }) => horizon)));
  oo.set('FilteredVariables', seriesByName(variables, result.filtered));
  storeStepsAhead(globals, result, result.stepsAhead, rows);
}

function storeStepsAhead(
  { oo }: DynareGlobals,
  result: SmootherResult,
  stepsAhead: readonly StepsAhead[],
  rows: number[],
): void {
  const count = result.smoothed.cols;
  const length = count + Math.max(...stepsAhead.map(({ horizon }) => horizon));
  /** An array by horizon, then the page's own dimensions, then the period that is forecast. */
  const byTarget = (dims: number[], pageAt: (steps: StepsAhead, t: number) => Matrix | undefined): Tensor => {
    const tensor = zeros(trimDims([stepsAhead.length, ...dims, length]));
    stepsAhead.forEach((steps, k) => {
      for (let target = 0; target < length; target++) {
        const page = pageAt(steps, target - steps.horizon)?.data;
        page?.forEach((entry, at) => (tensor.re[k + stepsAhead.length * (at + page.length * target)] = entry));
      }
    });
    return tensor;
  };
  const n = rows.length;
  const padding = Matrix.tabulate(n, 1, (i) => result.steadyState[rows[i]]);
  oo.set(
    'FilteredVariablesKStepAhead',
    byTarget([n], ({ values }, t) => (t >= 0 && t < count ? values.select(rows, [t]) : padding)),
  );
  if (stepsAhead[0].covariances)
    oo.set(
      'FilteredVariablesKStepAheadVariances',
      byTarget([n, n], ({ covariances }, t) => covariances?.[t]?.select(rows, rows)),
    );
  if (stepsAhead[0].decomposition)
    oo.set(
      'FilteredVariablesShockDecomposition',
      byTarget([n, result.shocks.rows], ({ decomposition }, t) => decomposition?.[t]?.select(rows, null)),
    );
}

/** The smoothed series of a variable or shock in an `oo_`: after a Metropolis run, its posterior mean. */
export function storedSeries(oo: Value | undefined, groups: readonly string[], name: string): Value | undefined {
  return groups
    .flatMap((group) => [fieldAt(oo, [group, 'Mean', name]), fieldAt(oo, [group, name])])
    .find((value) => value !== undefined && !(value instanceof Struct));
}

export const SMOOTHED = ['SmoothedVariables', 'SmoothedShocks'];
