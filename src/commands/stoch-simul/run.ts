/** The work of stoch_simul, for the statement, the MATLAB function and the commands that end with it. */
import { finiteShockCovariance, restoreLevels } from '../../dynare/workspace/model-values.js';
import { refuseScriptOptions } from '../../dynare/workspace/script-options.js';
import { infoOf, solutionError } from '../../explain/solution.js';
import { textColumn } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { effectiveOrder } from '../../pipeline/higher-order.js';
import type { Session } from '../core/session.js';
import { firstOrderOptions, solveToOrder, storeSolution } from '../core/solve.js';
import { approximationOf } from './approximation.js';
import { momentFilter } from './filter.js';
import { reportImpulseResponses } from './impulse-responses.js';
import { storeLogarithms } from './logged-results.js';
import { reportSimulatedMoments, runSimulation } from './simulation.js';
import { showSolution } from './solution-tables.js';
import { type Study, countOption } from './study.js';
import { reportSpectralDensity, reportTheoreticalMoments } from './theoretical-moments.js';

/** Reports on `listed`, or on all declared variables. Returns `info`; a failure is an error unless `noprint` is on. */
export function stochSimul(session: Session, listed: readonly ModelSymbol[]): Value {
  const { model, options, oo } = session;
  refuseScriptOptions(session, 'solution');
  if (options.flag('risky_steadystate'))
    session.runtime.warn(
      'options_.risky_steadystate has no effect, as in Dynare 5: the expansion is around the deterministic steady state',
      'risky_steadystate',
    );
  const order = effectiveOrder(model, options.flag('linear') ? 1 : options.number('order'));
  const filter = momentFilter(session);
  restoreLevels(session);
  const outcome = solveToOrder(session, order);
  // A script that catches the error still has the last solution.
  if (outcome.failure && !options.flag('noprint')) throw solutionError(model, outcome);
  storeSolution(session, outcome);
  if (outcome.failure) {
    const error = solutionError(model, outcome);
    session.runtime.warn(
      `stoch_simul computed nothing and goes on, because of noprint: ${error.message}`,
      `stoch_simul:${outcome.failure}`,
    );
    return infoOf(model, outcome, firstOrderOptions(session).stabilityBound);
  }
  if (options.flag('loglinear')) storeLogarithms(session, outcome.steadyState);

  const variables = listed.length > 0 ? [...new Set(listed)] : model.endogenous.slice(0, model.declaredCount);
  oo.set('var_list', textColumn(variables.map(({ name }) => name)));
  const covariance = finiteShockCovariance(session);
  const study = { session, approximation: approximationOf(session, outcome), variables, covariance, filter };
  showSolution(study);
  reportMoments(study);
  reportImpulseResponses(study);
  if (options.flag('SpectralDensity.trigger')) reportSpectralDensity(study);
  return 0;
}

function reportMoments(study: Study): void {
  const { session } = study;
  const wanted = !session.options.flag('nomoments');
  const [periods, dropped] = [countOption(session, 'periods'), countOption(session, 'drop')];
  if (periods === 0) {
    if (wanted) reportTheoreticalMoments(study);
  } else if (periods <= dropped) {
    session.runtime.warn(`nothing is simulated, because periods=${periods} is not more than drop=${dropped}`);
  } else {
    const simulation = runSimulation(study, periods);
    if (wanted) reportSimulatedMoments(study, simulation);
  }
}
