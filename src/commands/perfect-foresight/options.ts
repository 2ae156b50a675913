import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import type { Strides } from '../../numeric/roots/continuation.js';
import { DEFAULT_HOMOTOPY } from '../../solve/perfect-foresight/homotopy.js';
import type { PathOptions } from '../../solve/perfect-foresight/solver.js';
import {
  each,
  flag,
  integer,
  noEffect,
  number,
  obsolete,
  option,
  readNumber,
  refused,
  text,
  type OptionTable,
} from '../core/options.js';
import type { Session } from '../core/session.js';
import { plannerBounds } from '../policy/constraints.js';
import { asksForComplementarity, complementarityOf } from '../steady-state/complementarity.js';

export const SETUP_OPTIONS: OptionTable = {
  periods: integer(),
  datafile: text(null),
  endval_steady: flag('simul.endval_steady'),
  ...each('first_simulation_period last_simulation_period', refused),
};

export const SOLVER_OPTIONS: OptionTable = {
  maxit: integer('simul.maxit'),
  tolf: number('dynatol.f'),
  tolx: number('dynatol.x'),
  noprint: flag(),
  print: flag('noprint', false),
  stack_solve_algo: integer(),
  solve_algo: option(readNumber),
  lmmcp: flag('lmmcp.status'),
  linear_approximation: flag(),
  no_homotopy: flag(),
  homotopy_initial_step_size: number('simul.homotopy_initial_step_size'),
  homotopy_min_step_size: number('simul.homotopy_min_step_size'),
  homotopy_step_size_increase_success_count: integer('simul.homotopy_step_size_increase_success_count'),
  endval_steady: flag('simul.endval_steady'),
  steady_tolf: number('solve_tolf'),
  steady_maxit: integer('steady.maxit'),
  ...each('steady_solve_algo steady_tolx steady_markowitz', noEffect('one solver finds the terminal steady state')),
  ...each(
    'robust_lin_solve markowitz minimal_solving_periods preconditioner iter_tol iter_maxit gmres_restart',
    noEffect('the linear solver chooses its own method and pivots'),
  ),
  check_jacobian_singularity: noEffect('a singular Jacobian is always reported'),
  endogenous_terminal_period: noEffect('every period is solved in every iteration'),
  homotopy_exclude_varexo: noEffect('the homotopy ends at the same problem whatever it scales'),
  simul_maxit: integer('simul.maxit'),
  cutoff: obsolete('no derivative is dropped'),
  // Each of these would return a path that does not solve the model.
  ...each(
    'homotopy_linearization_fallback homotopy_marginal_linearization_fallback homotopy_max_completion_share',
    refused,
  ),
};

export function pathOptions(session: Session): PathOptions {
  const { options } = session;
  if (options.number('simul.homotopy_max_completion_share', 1) < 1)
    throw new UnsupportedError('options_.simul.homotopy_max_completion_share below 1 is not supported');
  const constrained =
    options.flag('lmmcp.status') || (options.number('stack_solve_algo', 0) === 7 && asksForComplementarity(session));
  return {
    tolerance: options.number('dynatol.f'),
    maxIterations: options.number('simul.maxit'),
    homotopy: !options.flag('no_homotopy') && homotopyOptions(session),
    conditions: constrained ? [...complementarityOf(session), ...plannerBounds(session)] : [],
  };
}

function homotopyOptions({ options }: Session): Strides {
  const stride = (name: string, fallback: number): number => {
    const value = options.number(['simul', name], fallback);
    if (value > 0) return value;
    throw new InputError(`${name} must be positive, not ${value}`);
  };
  return {
    // The whole way at once has been tried already.
    firstStride: Math.min(DEFAULT_HOMOTOPY.firstStride, stride('homotopy_initial_step_size', 1)),
    smallestStride: stride('homotopy_min_step_size', DEFAULT_HOMOTOPY.smallestStride),
    successesToDouble: options.number(
      'simul.homotopy_step_size_increase_success_count',
      DEFAULT_HOMOTOPY.successesToDouble,
    ),
  };
}
