/**
 * `oo_.endo_simul` and `oo_.exo_simul` hold a date before the first period only if the model has a lag, and one after
 * the last only if it has a lead. The solver's Paths always hold both.
 */
import { InputError } from '../../diagnostics/errors.js';
import type { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { constantPaths, periodCount, type Paths } from '../../solve/perfect-foresight/paths.js';
import type { ForesightSolution } from '../../solve/perfect-foresight/solution.js';
import { dseriesOf, toPeriod } from '../series/index.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { presentPoint } from '../workspace/model-values.js';

/** The dates that `oo_` holds: `count` of them from `first` on. */
export function storedDates({ model: { timing } }: DynareGlobals, periods: number): { first: number; count: number } {
  const lag = Number(timing.states.length > 0);
  return { first: 1 - lag, count: lag + periods + Number(timing.jumpers.length > 0) };
}

export function readPaths(globals: DynareGlobals): Paths {
  const { model, oo } = globals;
  if (!oo.has('endo_simul')) throw new InputError('there are no paths to solve: run perfect_foresight_setup first');
  const periods = periodsOf(globals);
  const { first, count } = storedDates(globals, periods);
  const { current, shocks } = presentPoint(globals);
  const paths = constantPaths(current, shocks, periods);
  const read = (field: string, rows: number, cols: number): Matrix => {
    const stored = oo.matrix(field);
    if (stored.rows === rows && stored.cols === cols) return stored;
    throw new InputError(
      `for ${periods} periods oo_.${field} must be ${rows}x${cols}, but it is ${stored.rows}x${stored.cols}`,
      { hint: 'run perfect_foresight_setup after changing the number of periods' },
    );
  };
  paths.endogenous.setBlock(0, first, read('endo_simul', model.variableCount, count));
  const stochastic = model.exogenous.length;
  if (stochastic > 0) paths.exogenous.setBlock(0, first, read('exo_simul', count, stochastic).transpose());
  if (model.deterministic.length > 0)
    paths.exogenous.setBlock(stochastic, first, read('exo_det_simul', count, model.deterministic.length).transpose());
  // A failed attempt leaves NaN, and a file of initial values may have gaps.
  for (let t = 1; t <= periods; t++) {
    const guess = paths.endogenous.column(t);
    for (let i = 0; i < guess.length; i++) if (Number.isNaN(guess[i])) guess[i] = current[i];
  }
  return paths;
}

/** The endogenous variables at the dates that `oo_` holds: a view. */
export function storedPart(globals: DynareGlobals, paths: Paths): Matrix {
  const { first, count } = storedDates(globals, periodCount(paths));
  return paths.endogenous.columnView(first, count);
}

export function storeEndogenous(globals: DynareGlobals, paths: Paths): void {
  globals.oo.set('endo_simul', fromMatrix(storedPart(globals, paths).clone()));
}

/** Sets `oo_.endo_simul` and `oo_.deterministic_simulation`. */
export function storeForesight(globals: DynareGlobals, { paths, outcome }: ForesightSolution): void {
  storeEndogenous(globals, paths);
  const { status, residual: error, iterations } = outcome;
  globals.oo.set(
    'deterministic_simulation',
    struct({ status: status === 'solved', error, iterations, periods: periodCount(paths) }),
  );
}

export function storeExogenous(globals: DynareGlobals, paths: Paths): void {
  const { model, oo } = globals;
  const { first, count } = storedDates(globals, periodCount(paths));
  const rows = (top: number, height: number): Value =>
    fromMatrix(paths.exogenous.block(top, first, height, count).transpose());
  oo.set('exo_simul', rows(0, model.exogenous.length));
  if (model.deterministic.length > 0) oo.set('exo_det_simul', rows(model.exogenous.length, model.deterministic.length));
}

/** Paths under shocks that nobody foresaw, with a column for each period. They take the place of any that were solved. */
export function storeRandomPaths({ oo }: DynareGlobals, endogenous: Matrix, shocks: Matrix): void {
  oo.assign({ endo_simul: fromMatrix(endogenous.clone()), exo_simul: fromMatrix(shocks.transpose()) });
  if (oo.has('deterministic_simulation')) oo.set('deterministic_simulation.replaced', true);
}

export function holdsForeseenPaths({ oo }: DynareGlobals): boolean {
  return oo.has('deterministic_simulation') && !oo.flag('deterministic_simulation.replaced') && oo.has('endo_simul');
}

/** A path with a row for each variable as a dseries, dated by set_time. */
export function simulatedSeries({ model, options, runtime }: DynareGlobals, path: Matrix): Value {
  const start = options.has('initial_period') ? options.get('initial_period') : undefined;
  return dseriesOf(
    runtime,
    model.endogenous.map(({ name }) => name),
    model.endogenous.map(({ index }) => path.row(index)),
    start === undefined ? undefined : toPeriod(start),
  );
}

/** Sets a workspace variable for each endogenous variable, and `Simulated_time_series` for all. */
export function exportVariables(globals: DynareGlobals, paths: Paths): void {
  const { model, runtime } = globals;
  const path = storedPart(globals, paths);
  for (const { name, index } of model.endogenous) runtime.base.set(name, columnVector(path.row(index)));
  runtime.base.set('Simulated_time_series', simulatedSeries(globals, path));
}

/** The number of periods in `options_`. */
export function periodsOf({ options }: DynareGlobals): number {
  const periods = options.number('periods', 0);
  if (Number.isInteger(periods) && periods > 0) return periods;
  throw new InputError(`the number of periods must be a positive whole number, not ${periods}`, {
    hint: 'give it as in perfect_foresight_setup(periods=200)',
  });
}
