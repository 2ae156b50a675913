/** The work of stoch_simul, for the statement, the MATLAB function and the commands that end with it. */
import { analyseStochastically, type StochasticAnalysis } from '../../analysis/stochastic/analysis.js';
import { storeStochastic } from '../../dynare/fields/stochastic.js';
import { reproducesError } from '../../dynare/versions/known-errors.js';
import { storeLogarithms } from '../../dynare/workspace/logged-results.js';
import { restoreLevels } from '../../dynare/workspace/model-values.js';
import { refuseScriptOptions } from '../../dynare/workspace/script-options.js';
import { warnIfExplosive } from '../../explain/explosion.js';
import { infoOf, solutionError } from '../../explain/solution.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { effectiveOrder } from '../../pipeline/higher-order.js';
import { showMoments } from '../../report/results/moments.js';
import { responseFigure, spectrumFigure } from '../../report/results/responses.js';
import { covarianceTable, modelSummary, policyTable, variableLabels } from '../../report/results/solution.js';
import { labelOf } from '../../report/table.js';
import type { Session } from '../core/session.js';
import { firstOrderOptions, solveToOrder, storeSolution } from '../core/solve.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { approximationOf, measurementErrors, stochasticRequest } from './settings.js';

/** Reports on `listed`, or on all declared variables. Returns `info`; a failure is an error unless `noprint` is on. */
export function stochSimul(session: Session, listed: readonly ModelSymbol[], command = 'stoch_simul'): Value {
  const { model, options } = session;
  refuseScriptOptions(session, 'solution');
  if (options.flag('risky_steadystate'))
    session.warn(
      'options_.risky_steadystate has no effect, as in Dynare 5: the expansion is around the deterministic steady state',
      'risky_steadystate',
    );
  const order = effectiveOrder(model, options.flag('linear') ? 1 : options.number('order'));
  reviewPerturbation(session, command);
  restoreLevels(session);
  delete session.results.stochastic;
  const outcome = solveToOrder(session, order);
  // A script that catches the error still has the last solution.
  if (outcome.failure && !options.flag('noprint')) throw solutionError(model, outcome);
  storeSolution(session, outcome);
  if (outcome.failure) {
    const error = solutionError(model, outcome);
    const isStale = ['mean', 'irfs', 'endo_simul'].some((field) => session.oo.has(field));
    const advice = isStale ? '\n  oo_ still holds the earlier results: use them only if info(1) is 0' : '';
    session.warn(
      `${command} computed nothing and goes on, because of noprint: ${error.message}${advice}`,
      `stoch_simul:${outcome.failure}:${isStale}`,
    );
    return infoOf(model, outcome, firstOrderOptions(session).stabilityBound);
  }
  if (options.flag('loglinear')) storeLogarithms(session, outcome.steadyState);

  const variables = listed.length > 0 ? [...new Set(listed)] : model.endogenous.slice(0, model.declaredCount);
  const approximation = approximationOf(session, outcome);
  const analysis = analyseStochastically(approximation, stochasticRequest(session, approximation, variables));
  const { moments, request } = analysis;
  const isFiltered = request.filtering && moments?.kind === 'theoretical' && moments.autocorrelations.length > 0;
  storeStochastic(session, analysis, isFiltered && reproducesError(session, 'filtered-autocorrelations'));
  session.publish('stochastic', analysis);
  showSolution(session, analysis);
  showAnalysis(session, analysis);
  return 0;
}

function showSolution(session: Session, analysis: StochasticAnalysis): void {
  const { model, options } = session;
  const { order, shockCovariance } = analysis.approximation;
  if (!options.flag('nomodelsummary')) session.presentTable(modelSummary(model));
  if (model.exogenous.length > 0)
    session.presentTable(
      covarianceTable('EXOGENOUS SHOCKS', model.exogenous.map(labelOf), shockCovariance),
      'covar_ex_shocks',
    );
  const errors = measurementErrors(session);
  if (errors) {
    const labels = errors.names.map((name) => ({ text: `SE_${name}` }));
    session.presentTable(covarianceTable('MEASUREMENT ERRORS', labels, errors.covariance), 'covar_ME');
  }
  // At order 3 the table would run to thousands of rows.
  if (options.flag('nofunctions') || options.flag('noprint') || order === 3) return;
  session.showTable(
    policyTable(model, analysis, { loglinear: options.flag('loglinear'), tolerance: options.number('dr_display_tol') }),
  );
}

function showAnalysis(session: Session, analysis: StochasticAnalysis): void {
  const { model, options, runtime } = session;
  const { request, approximation, simulation, responses, spectrum } = analysis;
  const { order, pruned, steadyState } = approximation;
  const mayExplode = order > 1 && !pruned;
  if (simulation && mayExplode) warnIfExplosive(runtime, 'the simulated path', simulation.path, steadyState);
  showMoments(session, analysis, {
    variables: variableLabels(request.variables, options.flag('loglinear')),
    shocks: model.exogenous.map(labelOf),
    showsCorrelations: !options.flag('nocorr'),
  });
  for (const [shock, response] of responses) {
    const { name } = model.exogenous[shock];
    if (mayExplode) warnIfExplosive(runtime, `the response to ${name}`, response, steadyState);
    session.showFigure(() =>
      responseFigure(analysis, name, response, options.number('impulse_responses.plot_threshold')),
    );
  }
  if (spectrum) session.showFigure(() => spectrumFigure(request.variables, spectrum));
}
