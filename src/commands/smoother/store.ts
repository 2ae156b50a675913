/** The smoother at one calibration, and its fields of `oo_`. */
import { InputError } from '../../diagnostics/errors.js';
import { seriesByName, stackedTensor } from '../../dynare/fields/tensors.js';
import { LONGEST_HORIZON } from '../../dynare/workspace/count-options.js';
import type { Likelihood } from '../../estimation/likelihood/likelihood.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import {
  smooth,
  type SmootherRequest,
  type SmootherResult,
  type StepsAhead,
} from '../../estimation/smoother/smooth.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, struct, trimDims, zeros } from '../../matlab/convert.js';
import type { Tensor } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Calibration } from '../../pipeline/calibration.js';
import { levelsOf } from '../../pipeline/loglinear.js';
import { periods, type Layer, type Panel } from '../../report/figure.js';
import type { Session } from '../core/session.js';
import { likelihoodError, storeLastSolution } from '../observation/likelihood.js';
import { observablesOf } from '../observation/observables.js';
import { dateLabels } from '../observation/sample.js';
import { storeSmoothedRegimes, warnIfAmbiguous } from '../occbin/filters.js';

/** What `options_` asks of the smoother. `filtered_vars` alone means one step ahead. */
export function smootherRequest({ options }: Session): SmootherRequest {
  const given = options.has('filter_step_ahead')
    ? [...options.vector('filter_step_ahead')].filter((step) => step !== 0)
    : [];
  if (!given.every((step) => Number.isInteger(step) && step > 0 && step <= LONGEST_HORIZON))
    throw new InputError(`filter_step_ahead must hold whole numbers from 1 to ${LONGEST_HORIZON}`);
  return {
    stepsAhead: given.length > 0 ? given : options.flag('filtered_vars') ? [1] : undefined,
    covariances: options.flag('filter_covariance'),
    decomposition: options.flag('filter_decomposition'),
    uncertainty: options.flag('smoothed_state_uncertainty'),
  };
}

/** As `smooth`, but a failure is an error, and the solution goes into `oo_`. */
export function requireSmoother(
  session: Session,
  likelihood: Likelihood,
  calibration: Calibration,
  request: SmootherRequest,
): SmootherResult {
  const result = smooth(likelihood, calibration, request);
  if (!result) throw likelihoodError(session, likelihood);
  warnIfAmbiguous(session, likelihood, calibration, 'smoother');
  if (result.skippedCount > 0) {
    const cause = `the model gives ${result.skippedCount} observation(s) exactly from the others`;
    session.warn(`stochastic singularity: ${cause}, so the smoother leaves them out and need not fit them`, cause);
  }
  storeLastSolution(session, likelihood);
  return result;
}

/** Smooths, stores and draws. The `listed` variables are drawn, and alone stored under `selected_variables_only`. */
export function runSmoother(
  session: Session,
  likelihood: Likelihood,
  calibration: Calibration,
  listed: readonly ModelSymbol[] = [],
): SmootherResult {
  const { model, options } = session;
  const result = requireSmoother(session, likelihood, calibration, smootherRequest(session));
  const selective = options.flag('selected_variables_only') && listed.length > 0 && options.number('forecast', 0) === 0;
  const variables = selective ? model.endogenous.filter((symbol) => listed.includes(symbol)) : model.endogenous;
  storeSmoother(session, result, calibration, variables);
  showSmoother(session, likelihood.sample, result, listed);
  return result;
}

export function storeSmoother(
  session: Session,
  result: SmootherResult,
  calibration: Calibration,
  variables = session.model.endogenous,
): void {
  const { model, oo, options } = session;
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
  const observed = observablesOf(session).map(({ name }, index) => ({ name, index }));
  if (calibration.measurementCovariance.data.some((entry) => entry !== 0))
    oo.set('SmoothedMeasurementErrors', seriesByName(observed, result.measurementErrors));
  if (result.regimes) storeSmoothedRegimes(session, result.regimes);
  if (!result.stepsAhead) return;
  options.set('nk', Math.max(...result.stepsAhead.map(({ horizon }) => horizon)));
  oo.set('FilteredVariables', seriesByName(variables, result.filtered));
  storeStepsAhead(session, result, result.stepsAhead, rows);
}

function storeStepsAhead(
  { oo }: Session,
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

function showSmoother(session: Session, sample: Sample, result: SmootherResult, listed: readonly ModelSymbol[]): void {
  const { periodCount, observables, means, demeaned } = sample;
  const axis = { x: periods(periodCount), dates: dateLabels(sample, 0, periodCount) };
  const panel = (title: string, ...layers: Layer[]): Panel => ({ title, ...axis, layers });
  const data = new Matrix(observables.length, periodCount, sample.values);
  session.showFigure(() => ({
    title: 'Smoothed shocks',
    panels: session.model.exogenous.map(({ name, index }) =>
      panel(name, { kind: 'line', name, y: result.shocks.row(index) }),
    ),
  }));
  session.showFigure(() => ({
    title: 'Observed and smoothed variables',
    panels: observables.map((variable, i) =>
      panel(
        session.model.endogenous[variable].name,
        {
          kind: 'line',
          name: 'Data',
          y: data.row(i).map((value) => value + (demeaned ? means[i] : 0)),
          reference: true,
        },
        { kind: 'line', name: 'Smoothed', y: result.smoothed.row(variable) },
      ),
    ),
  }));
  const latent = listed.filter(({ index }) => !observables.includes(index));
  if (latent.length === 0) return;
  session.showFigure(() => ({
    title: 'Smoothed variables',
    panels: latent.map(({ name, index }) => panel(name, { kind: 'line', name, y: result.smoothed.row(index) })),
  }));
}
