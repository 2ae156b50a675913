/** The `estimation` command. */
import type { CommandStatement } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { refuseScriptOptions } from '../../dynare/workspace/script-options.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, cellRow, fieldAt, fromMatrix, fromText, toVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';
import { observablesOf } from '../observation/observables.js';
import { readSample } from '../observation/sample.js';
import { reportedVariables } from '../stoch-simul/stoch-simul.js';
import { type EstimationRequest, estimate } from './estimate.js';
import { listUse } from './estimated-params.js';
import { ESTIMATION_OPTIONS, SELECTION_FIELD } from './options.js';
import { readParameterRows } from '../../dynare/fields/estim-params.js';

type Selection = Pick<EstimationRequest, 'variables' | 'listed'>;

/** The results of an earlier estimation, which would pass for this one's. */
const STALE_FIELDS = `MarginalDensity posterior posterior_mode posterior_std_at_mode mle_mode mle_std_at_mode
  posterior_mean posterior_hpdinf posterior_hpdsup posterior_median posterior_variance posterior_var posterior_std
  posterior_deciles posterior_density convergence Raftery_Lewis`.split(/\s+/);

const FORECAST_FIELDS = ['forecast', 'MeanForecast', 'PointForecast', 'RecursiveForecast'];

/** Each field of `oo_.RecursiveForecast`, with its source without draws and with them. */
const RECURSIVE_FORECASTS: Readonly<Record<string, readonly string[]>> = {
  Mean: ['forecast.Mean', 'MeanForecast.Mean'],
  HPDinf: ['forecast.HPDinf', 'MeanForecast.HPDinf'],
  HPDsup: ['forecast.HPDsup', 'MeanForecast.HPDsup'],
  HPDTotalinf: ['PointForecast.HPDinf'],
  HPDTotalsup: ['PointForecast.HPDsup'],
};

export const estimation = defineCommand({
  keyword: 'estimation',
  kind: 'command',
  options: ESTIMATION_OPTIONS,
  check({ args, options }, session) {
    for (const word of args) session.symbol(word, 'endogenous');
    const names = options.map(({ name }) => name.text.toLowerCase());
    if (names.includes('mh_jscale') && names.includes('mh_tune_jscale'))
      throw new InputError('mh_jscale and mh_tune_jscale exclude each other', {
        hint: 'mh_tune_guess starts the tuning',
      });
  },
  run(statement, session, given) {
    const { options, M } = session;
    refuseScriptOptions(session, 'estimation');
    options.set('order', 1);
    if (given.has('dirname')) M.set('dname', fromText(options.text('dirname')));
    if (given.has('mh_jscale') && !given.has('mh_tune_jscale')) options.set('mh_tune_jscale.status', false);
    const estimates = readParameterRows(session).length > 0;
    if (!estimates && !options.flag('smoother'))
      throw new InputError('estimation needs an estimated_params block, or the option smoother');
    if (estimates && (options.flag('mode_compute') || options.has('mode_file')))
      for (const field of STALE_FIELDS) session.oo.delete(field);
    delete session.results.mode;
    delete session.results.posterior;
    session.state(listUse).used = true;
    const selection = selectVariables(statement, session);
    const [lengths, firsts] = ['nobs', 'first_obs'].map((name) => (options.has(name) ? [...options.vector(name)] : []));
    if (lengths.length > 1 || firsts.length > 1) estimateRecursively(session, selection, lengths, firsts);
    else estimate(session, { ...selection, sample: readSample(session, { given }) });
    options.set('mode_file', fromText(''));
  },
});

function selectVariables(statement: CommandStatement, session: Session): Selection {
  const { endogenous, declaredCount } = session.model;
  const listed = reportedVariables(statement, session);
  if (listed.length > 0) return { variables: listed, listed };
  const chosen = session.options.text(SELECTION_FIELD);
  if (chosen === 'only_observed_variables')
    return { variables: observablesOf(session), listed: observablesOf(session) };
  if (chosen === 'all_endogenous_and_auxiliary_variables') return { variables: endogenous, listed: endogenous };
  return { variables: endogenous.slice(0, declaredCount), listed: undefined };
}

/** A growing sample for `nobs=[...]`, or a rolling one for `first_obs=[...]`. Each search starts at the mode before. */
function estimateRecursively(session: Session, selection: Selection, lengths: number[], firsts: number[]): void {
  const { runtime, oo, options } = session;
  if (lengths.length > 1 && firsts.length > 1) throw new InputError('only one of nobs and first_obs can be a range');
  const isRolling = firsts.length > 1;
  if (isRolling && !(lengths[0] > 0)) throw new InputError('a range of first_obs needs nobs');
  const steps = (isRolling ? firsts : lengths).toSorted((a, b) => a - b);
  // The forecasts are gathered from whichever of these fields each step leaves.
  if (options.flag('forecast')) for (const field of FORECAST_FIELDS) oo.delete(field);
  const results = new Map<number, Value>();
  let from: Float64Array | undefined;
  for (const step of steps) {
    const [firstObservation, periodCount] = isRolling ? [step, lengths[0]] : [firsts[0] || 1, step];
    runtime.print(`\nEstimating on observations ${firstObservation} to ${firstObservation + periodCount - 1}.\n`);
    const sample = readSample(session, { firstObservation, periodCount });
    const mode = estimate(session, { ...selection, sample, from });
    if (options.flag('mode_compute')) from = mode;
    results.set(step, oo.value ?? EMPTY);
  }
  const last = steps[steps.length - 1];
  runtime.base.set('oo_recursive_', cellRow(Array.from({ length: last }, (_, k) => results.get(k + 1) ?? EMPTY)));
  if (options.flag('forecast')) storeRecursiveForecasts(session, selection.variables, [...results.values()]);
}

function storeRecursiveForecasts({ oo }: Session, variables: readonly ModelSymbol[], results: readonly Value[]): void {
  for (const [field, sources] of Object.entries(RECURSIVE_FORECASTS)) {
    const source = sources.findLast((path) => oo.has(path))?.split('.');
    if (!source) continue;
    for (const { name } of variables) {
      const rows = results.map((result) => toVector(fieldAt(result, [...source, name]) ?? EMPTY));
      oo.set(['RecursiveForecast', field, name], fromMatrix(Matrix.fromRows(rows)));
    }
  }
}
