/** `options_.occbin`. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { checkedCount } from '../../matlab/convert.js';
import type { Experiment, Lookahead } from '../../solve/occbin/simulate.js';
import { type OptionTable, each, flag, integer, noEffect, refused } from '../core/options.js';
import type { Session } from '../core/session.js';

/** How far ahead a constraint may still bind, when the file sets no limit. */
const LONGEST_HORIZON = 5000;

export type FilterUse = 'likelihood' | 'smoother';

export const SIMULATION_OPTIONS: OptionTable = {
  simul_periods: integer('occbin.simul.periods'),
  simul_maxit: integer('occbin.simul.maxit'),
  simul_check_ahead_periods: integer('occbin.simul.check_ahead_periods'),
  simul_max_check_ahead_periods: integer('occbin.simul.max_check_ahead_periods'),
  simul_curb_retrench: flag('occbin.simul.curb_retrench'),
  simul_periodic_solution: flag('occbin.simul.periodic_solution'),
  simul_reset_regime_in_new_period: flag('occbin.simul.reset_regime_in_new_period'),
  simul_debug: flag('occbin.simul.debug'),
  simul_reset_check_ahead_periods: noEffect('a horizon that was lengthened shrinks back as its spell passes'),
  ...each('simul_periodic_solution_threshold simul_periodic_solution_strict', refused),
};

function filterOptions(use: FilterUse): OptionTable {
  const field = (name: string): string => `occbin.${use}.${name}`;
  return {
    [`${use}_maxit`]: integer(field('maxit')),
    [`${use}_check_ahead_periods`]: integer(field('check_ahead_periods')),
    [`${use}_max_check_ahead_periods`]: integer(field('max_check_ahead_periods')),
    [`${use}_curb_retrench`]: flag(field('curb_retrench')),
    [`${use}_periodic_solution`]: flag(field('periodic_solution')),
    [`${use}_inversion_filter`]: flag(field('inversion_filter')),
    [`${use}_piecewise_kalman_filter`]: flag(field('inversion_filter'), false),
    [`${use}_periods`]: noEffect('each expected path is as long as its conditions are checked'),
  };
}

export const FILTER_OPTIONS: OptionTable = {
  ...filterOptions('likelihood'),
  ...filterOptions('smoother'),
  likelihood_max_kalman_iterations: integer('occbin.likelihood.max_number_of_iterations'),
  filter_use_relaxation: flag('occbin.filter.use_relaxation'),
  smoother_debug: noEffect('the smoother warns if its regimes do not settle'),
};

export function occbinCount({ options, model }: Session, use: FilterUse | 'simul', name: string): number {
  const value = options.number(['occbin', use, name]);
  if (!Number.isInteger(value) || value < 1) throw new InputError(`${use}_${name} must be 1 or more, not ${value}`);
  checkedCount([value, model.variableCount]);
  return value;
}

export function lookaheadOf(session: Session, use: FilterUse | 'simul'): Lookahead {
  const { options } = session;
  const guess = ['init_regime', 'init_regime_history', 'init_binding_indicator'].find((name) =>
    options.has(['occbin', use, name]),
  );
  if (guess) throw new UnsupportedError(`options_.occbin.${use}.${guess} is not supported`);
  const horizon = occbinCount(session, use, 'check_ahead_periods');
  const limit = options.number(['occbin', use, 'max_check_ahead_periods'], Infinity);
  return {
    horizon,
    longestHorizon: Number.isFinite(limit) ? Math.floor(limit) + 1 : Math.max(LONGEST_HORIZON, horizon + 1),
    maxIterations: occbinCount(session, use, 'maxit'),
    relaxSlowly: options.flag(['occbin', use, 'curb_retrench']),
    acceptCycle: options.flag(['occbin', use, 'periodic_solution']),
  };
}

export function experimentOf(session: Session): Experiment {
  const { options, model } = session;
  const shocks = shockTable(session);
  return {
    ...lookaheadOf(session, 'simul'),
    start: options.vector('occbin.simul.endo_init', model.variableCount),
    shocks,
    periods: Math.max(occbinCount(session, 'simul', 'periods'), shocks.cols),
    forgetRegimes: options.flag('occbin.simul.reset_regime_in_new_period'),
  };
}

/** A row for each shock and a column for each period. */
function shockTable({ options, model }: Session): Matrix {
  const given = options.matrix('occbin.simul.SHOCKS');
  const table = new Matrix(model.exogenous.length, Math.max(1, given.rows));
  if (given.data.length === 0) return table;
  if (!given.data.every(Number.isFinite)) throw new InputError('a surprise shock is not a finite number');
  options.vector('occbin.simul.exo_pos', given.cols).forEach((position, j) => {
    if (!model.exogenous[position - 1])
      throw new InputError(`options_.occbin.simul.exo_pos holds ${position}, which is not the number of a shock`);
    given.column(j).forEach((value, t) => table.set(position - 1, t, value));
  });
  return table;
}
