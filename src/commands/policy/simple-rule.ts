/** osr: the coefficients of a rule that minimise a weighted sum of variances and covariances. */
import { simpleRuleLoss, type RuleLoss } from '../../analysis/policy/simple-rule-loss.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { storeSimpleRule } from '../../dynare/fields/policy.js';
import { setValue, valueOf, finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import { OptionPairs } from '../../dynare/workspace/option-pairs.js';
import type { Bounds } from '../../estimation/posterior/parameter.js';
import { optimalSimpleRule, lossProfiles, type RuleSearch } from '../../estimation/simple-rule.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Value } from '../../matlab/values.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { clamp } from '../../numeric/vectors.js';
import { Pipeline } from '../../pipeline/pipeline.js';
import { simpleRuleTable, lossFigure } from '../../report/results/policy.js';
import { defineCommand } from '../core/command.js';
import { flag, integer, noEffect, number, option, readNumber } from '../core/options.js';
import type { Session } from '../core/session.js';
import { requireSolution, solutionSettings } from '../core/solve.js';
import { modeMethod, type MethodEntry, warnOfUnusedSettings } from '../estimation/mode/methods.js';
import { pairs } from '../estimation/options.js';
import { reviewPerturbation } from '../explain/perturbation.js';
import { steadyStateSolver } from '../steady-state/find.js';
import { STOCH_SIMUL_OPTIONS } from '../stoch-simul/options.js';
import { stochSimul } from '../stoch-simul/run.js';
import { unitRootTest } from '../stoch-simul/settings.js';
import { checkReported, reportedVariables } from '../stoch-simul/stoch-simul.js';
import { unbounded } from './simple-rule-blocks.js';

const DEFAULT_METHOD = 4;
const DEFAULT_TOLERANCE = 1e-7;
function searchMethod(code: number, subject: string): MethodEntry {
  if (![0, 5, 6].includes(code)) return modeMethod(code, subject);
  throw new InputError(`${subject}cannot be ${code}, which is for estimation alone`);
}

function readBounds({ M }: Session, chosen: readonly ModelSymbol[]): Bounds {
  const isStored = M.has('osr.param_bounds') && M.texts('osr.param_names').join() === chosen.map(nameOf).join();
  const bounds = isStored ? M.matrix('osr.param_bounds', chosen.length, 2) : unbounded(chosen.length);
  const [lower, upper] = [bounds.column(0), bounds.column(1)];
  const empty = chosen.find((_, k) => !(lower[k] <= upper[k]));
  if (empty) throw new InputError(`osr_params_bounds leaves '${empty.name}' no value`);
  return { lower, upper };
}

function nameOf({ name }: ModelSymbol): string {
  return name;
}

function searchOf(session: Session, bounds: Bounds): RuleSearch {
  const { options, runtime } = session;
  const { method, description } = searchMethod(options.number('osr.opt_algo', DEFAULT_METHOD), 'opt_algo ');
  const given = new OptionPairs(session, 'optim_opt', 'optim');
  const search = {
    method,
    bounds,
    random: runtime.random,
    tolerance: given.number('TolFun') ?? options.number('osr.tolf', DEFAULT_TOLERANCE),
    maxIterations: given.number('MaxIter') ?? (options.has('osr.maxit') ? options.number('osr.maxit') : undefined),
    maxEvaluations: given.number('MaxFunEvals'),
  };
  warnOfUnusedSettings(session, given, description);
  return search;
}

function lossOf(session: Session, chosen: readonly ModelSymbol[], weights: Matrix): RuleLoss {
  const [shockCovariance, unitRoots] = [finiteShockCovariance(session), unitRootTest(session)];
  const { point, space } = requireSolution(session);
  const pipeline = new Pipeline({
    ...solutionSettings(session),
    steadyState: steadyStateSolver(session, { patient: false }),
    start: point,
  });
  const parameters = session.M.vector('params', session.model.parameterCount);
  return simpleRuleLoss(pipeline, space, { chosen, parameters, weights, shockCovariance, unitRoots });
}

/** Sets the parameters to their best values, fills `oo_.osr` and runs stoch_simul. Returns `info`. */
export function optimiseRule(
  session: Session,
  chosen: readonly ModelSymbol[],
  weights: Matrix,
  listed: readonly ModelSymbol[],
): Value {
  session.options.set('order', 1);
  const bounds = readBounds(session, chosen);
  const start = Float64Array.from(chosen, (symbol, k) =>
    clamp(valueOf(session, symbol), bounds.lower[k], bounds.upper[k]),
  );
  const unset = chosen.find((_, k) => !Number.isFinite(start[k]));
  if (unset) throw new InputError(`'${unset.name}' needs a value for the search to start from`);
  reviewPerturbation(session, 'osr', chosen.map(nameOf));
  chosen.forEach((symbol, k) => setValue(session, symbol, start[k]));
  const loss = lossOf(session, chosen, weights);
  const rule = optimalSimpleRule(chosen, loss, start, searchOf(session, bounds));
  if (rule.unfinished) session.warn(`the search for the rule ended before it converged: ${rule.unfinished}`);
  if (rule.runaways.length > 0)
    session.warn(
      `the loss may have no minimum at a finite value of ${listNames(rule.runaways.map(nameOf))}; osr_params_bounds can limit the search`,
    );

  session.publish('simpleRule', rule);
  storeSimpleRule(session, rule);
  session.presentTable(simpleRuleTable(rule), 'osr');
  session.showFigure(() => lossFigure(rule, lossProfiles(rule, loss)));
  return stochSimul(session, listed, 'osr');
}

export const osr = defineCommand({
  keyword: 'osr',
  kind: 'command',
  options: {
    ...STOCH_SIMUL_OPTIONS,
    opt_algo: option((word) => {
      searchMethod(readNumber(word), '');
      return readNumber(word);
    }, 'osr.opt_algo'),
    optim: pairs('optim_opt'),
    maxit: integer('osr.maxit'),
    tolf: number('osr.tolf'),
    silent_optimizer: flag(),
    huge_number: noEffect('no method needs finite bounds'),
    analytic_derivation: noEffect('finite differences find the same rule'),
    analytic_derivation_mode: noEffect('finite differences find the same rule'),
  },
  check(statement, session) {
    checkReported(statement, session);
    const keywords = new Set(session.file.statements.map(({ keyword }) => keyword));
    if (!keywords.has('optim_weights') && keywords.has('planner_objective'))
      throw new UnsupportedError('osr with planner_objective is not supported', { hint: 'use optim_weights' });
  },
  run(statement, session, given) {
    const { M, model, options, runtime } = session;
    if (!M.has('osr.param_names')) throw new InputError('osr needs osr_params before it');
    if (!M.has('osr.variable_weights')) throw new InputError('osr needs an optim_weights block before it');
    if (given.has('order') && options.number('order') > 1)
      runtime.warn('osr works at order=1, whatever the option order says', 'osr-order');
    const chosen = M.texts('osr.param_names').map((name) => session.symbol(name, 'parameter'));
    const weights = M.matrix('osr.variable_weights', model.variableCount, model.variableCount);
    runtime.base.set('info', optimiseRule(session, chosen, weights, reportedVariables(statement, session)));
  },
});
