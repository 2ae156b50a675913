import { drawShocks, shockFactor } from '../../analysis/shocks.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { simulatedSeries, storeRandomPaths } from '../../dynare/fields/paths.js';
import { shockCovariance, storedHistory, presentPoint } from '../../dynare/workspace/model-values.js';
import { setSeed } from '../../dynare/workspace/seed.js';
import { warnIfInaccurate } from '../../explain/accuracy.js';
import { pathError, warnIfUndetermined } from '../../explain/foresight.js';
import { Matrix } from '../../linalg/matrix.js';
import { checkedCount, toNumber } from '../../matlab/convert.js';
import { extendedPath, type ExtendedPath } from '../../solve/perfect-foresight/extended-path.js';
import { defineCommand } from '../core/command.js';
import { flag, integer, noEffect, option, readNumber, refused } from '../core/options.js';
import type { Session } from '../core/session.js';
import { reviewHistory } from '../explain/path-conditions.js';
import { warnOfStaleParameters } from '../explain/stale-parameters.js';
import { warnOfUnusedPaths } from '../setup/planned-shocks.js';
import { requireSteadyState } from '../steady-state/find.js';
import { showPaths, pathSolver } from './solve.js';

export interface ExtendedPathRequest {
  readonly periods: number;
  readonly initial?: Float64Array;
  /** The exogenous variables, with a row for each period. Drawn at random if absent. */
  readonly shocks?: Matrix;
}

function refuseStochasticForms({ options }: Session): void {
  const field = ['ep.stochastic.order', 'ep.stochastic.hybrid_order', 'ep.order'].find((name) => options.flag(name));
  if (field) throw new UnsupportedError(`extended_path with options_.${field} above 0 is not supported`);
  if (options.number('ep.replic_nbr', 1) > 1)
    throw new UnsupportedError('extended_path with options_.ep.replic_nbr above 1 is not supported');
  const distribution = options.text('ep.innovation_distribution') || 'gaussian';
  if (distribution !== 'gaussian')
    throw new UnsupportedError(`extended_path with the innovation_distribution '${distribution}' is not supported`);
}

/** Sets `oo_.endo_simul`, with the initial condition first, and `oo_.exo_simul`, with a row for each period. */
export function runExtendedPath(session: Session, request: ExtendedPathRequest): ExtendedPath {
  const { model, options } = session;
  refuseStochasticForms(session);
  const horizon = options.number('ep.periods');
  for (const [name, count] of Object.entries({ periods: request.periods, solver_periods: horizon })) {
    if (!Number.isInteger(count) || count < 1)
      throw new InputError(`extended_path needs a positive whole number for ${name}`);
    checkedCount([Math.max(model.variableCount, model.shockCount), count + 2]);
  }
  warnOfStaleParameters(session, { command: 'extended_path', isStochastic: !request.shocks });
  const rest = requireSteadyState(session);
  if (!request.initial) reviewHistory(session, rest.current);
  const initial = request.initial ?? storedHistory(session, 'endo_histval', model.variableCount) ?? rest.steadyState;
  const shocks = Matrix.tabulate(model.shockCount, request.periods, (k) => rest.steadyShocks[k]);
  const stochastic = request.shocks?.transpose() ?? randomShocks(session, rest.steadyShocks, request.periods);
  shocks.setBlock(0, 0, stochastic);
  if (request.shocks) warnOfUnusedPaths(session, 'extended_path');

  const solver = pathSolver(session, rest, { maxIterations: options.number('ep.maxit') });
  const result = extendedPath(solver, {
    rest,
    initial,
    shocks,
    horizon: model.timing.jumpers.length > 0 ? horizon : 1,
  });
  if ('failure' in result) {
    const { failure, period } = result;
    throw pathError(
      model,
      presentPoint(session),
      { ...failure, period: failure.period + period - 1 },
      ` from period ${period} on`,
    );
  }
  warnIfUndetermined(session, model, result);
  warnIfInaccurate(session, 'perfect-foresight path', result.accuracy);
  session.publish('extendedPath', result);
  storeRandomPaths(session, result.path, stochastic);
  return result;
}

function randomShocks(session: Session, means: Float64Array, periods: number): Matrix {
  const { M, options, runtime } = session;
  if (M.has('det_shocks'))
    runtime.warn('extended_path draws its shocks, and does not use those given with periods', 'extended-path-shocks');
  if (options.flag('ep.set_dynare_seed_to_default')) setSeed(runtime, 0);
  const draws = drawShocks(shockFactor(shockCovariance(session)), periods, runtime.random);
  return Matrix.tabulate(draws.rows, periods, (k, t) => means[k] + draws.get(k, t));
}

export const extendedPathCommand = defineCommand({
  keyword: 'extended_path',
  kind: 'command',
  options: {
    periods: integer(null),
    solver_periods: integer('ep.periods'),
    order: option((word) => {
      if (readNumber(word) === 0) return 0;
      throw new UnsupportedError('is not supported above 0');
    }, 'ep.stochastic.order'),
    hybrid: refused,
    lmmcp: flag('lmmcp.status'),
    use_first_order_solution: noEffect('each plan starts from the one before'),
  },
  run(_statement, session, given) {
    const { path } = runExtendedPath(session, { periods: toNumber(given.get('periods') ?? 0) });
    session.runtime.base.set('Simulated_time_series', simulatedSeries(session, path));
    showPaths(session, 'Extended path', path, 0);
  },
});
