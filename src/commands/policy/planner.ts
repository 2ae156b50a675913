/** planner_objective, ramsey_model, ramsey_policy and discretionary_policy. The model's builder derives the equations. */
import { parseWordAsExpression } from '../../../grammar/mod/parse.js';
import type { CommandStatement, Expression, Word } from '../../../grammar/mod/syntax-tree.js';
import { InputError, syntaxErrors, throwAll } from '../../diagnostics/errors.js';
import { setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { columnVector } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { Policy } from '../../model/policy/problem.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { isLinear } from '../../pipeline/higher-order.js';
import { type Command, type GivenOptions, defineCommand } from '../core/command.js';
import { type OptionTable, integer, itemsOf, names, number, text } from '../core/options.js';
import type { Session } from '../core/session.js';
import { noteDerivation } from '../explain/stale-parameters.js';
import { STOCH_SIMUL_OPTIONS } from '../stoch-simul/options.js';
import { stochSimul } from '../stoch-simul/run.js';
import { checkReported, reportedVariables } from '../stoch-simul/stoch-simul.js';
import { storeWelfare } from './welfare.js';

const PLANNER_OPTIONS: OptionTable = {
  planner_discount: text(null),
  planner_discount_latex_name: text(null),
  instruments: names(),
};

function written({ options }: CommandStatement, option: string): Word | undefined {
  return options.find(({ name }) => name.text.toLowerCase() === option)?.value;
}

function expressionOf(word: Word, session: Session): Expression {
  const { tree, problems } = parseWordAsExpression(word);
  throwAll(syntaxErrors(problems, session.file.source));
  if (tree) return tree;
  throw session.fault('planner_discount must be an expression', word);
}

function checkPlanner(statement: CommandStatement, session: Session): void {
  checkReported(statement, session);
  const [discount, instruments] = [written(statement, 'planner_discount'), written(statement, 'instruments')];
  if (discount) expressionOf(discount, session);
  for (const word of instruments ? itemsOf(instruments) : []) session.symbol(word, 'endogenous');
}

/**
 * Without planner_discount the factor is 1, as in Dynare, even if an earlier statement gave another. It keeps its value
 * only if the file declares the parameter itself, or in a repeated ramsey_policy, which only Dynare 4 allows.
 */
function defaultDiscount({ keyword }: CommandStatement, session: Session, discount: ModelSymbol): number {
  const present = valueOf(session, discount);
  if (Number.isNaN(present)) return 1;
  if (discount.location || keyword === 'ramsey_policy') return present;
  if (present !== 1)
    session.warn(`without planner_discount, the planner's discount factor changes from ${present} to 1`);
  return 1;
}

/** Sets the planner's discount factor, and records the kind of policy. */
export function statePolicy(statement: CommandStatement, session: Session): void {
  const { discount, commitment } = session.model.policy as Policy;
  const forced = session.settings.forcedOptions.findLast(({ name }) => name.text.toLowerCase() === 'planner_discount');
  const word = forced?.value
    ? { ...forced.value, offset: statement.offset, end: statement.end }
    : written(statement, 'planner_discount');
  const expression = word && expressionOf(word, session);
  const value = expression ? session.number(expression) : defaultDiscount(statement, session, discount);
  // Under commitment the conditions divide by it.
  if (!(value < Infinity && (commitment ? value > 0 : value >= 0)))
    throw new InputError(`planner_discount must be a positive number, not ${value}`);
  setValue(session, discount, value);
  if (expression) noteDerivation(session, discount.name, { value: expression, at: statement });
  session.runtime.base.set(discount.name, value);
  session.options.set(commitment ? 'ramsey_policy' : 'discretionary_policy', true);
}

function setDefaultOrder(session: Session): void {
  if (!session.model.policy?.commitment) session.options.set('order', 1);
  else if (session.options.number('order') > 1 && !isLinear(session.model))
    session.warn(
      `ramsey_policy works at order ${session.options.number('order')}, as in Dynare 5; order=1 gives the results of Dynare 4`,
      'ramsey-order',
    );
}

/** stoch_simul, then welfare. Returns `info`. */
export function analysePolicy(session: Session, listed: readonly ModelSymbol[]): Value {
  const info = stochSimul(session, listed, session.model.policy?.commitment ? 'ramsey_policy' : 'discretionary_policy');
  const analysis = session.results.stochastic;
  if (!analysis) return info;
  session.oo.set('steady_state', columnVector(analysis.approximation.steadyState.slice()));
  storeWelfare(session, 'stochastic');
  return info;
}

function runPolicy(statement: CommandStatement, session: Session, given: GivenOptions): void {
  statePolicy(statement, session);
  if (!given.has('order')) setDefaultOrder(session);
  session.runtime.base.set('info', analysePolicy(session, reportedVariables(statement, session)));
}

const plannerObjective = defineCommand({ keyword: 'planner_objective', kind: 'expression' });

const ramseyModel = defineCommand({
  keyword: 'ramsey_model',
  kind: 'command',
  // Dynare 4 took those of stoch_simul here, and they last until a later command.
  options: { ...STOCH_SIMUL_OPTIONS, ...PLANNER_OPTIONS },
  check: checkPlanner,
  run: statePolicy,
});

const ramseyPolicy = defineCommand({
  keyword: 'ramsey_policy',
  kind: 'command',
  options: { ...STOCH_SIMUL_OPTIONS, ...PLANNER_OPTIONS },
  check: checkPlanner,
  run: runPolicy,
});

const discretionaryPolicy = defineCommand({
  keyword: 'discretionary_policy',
  kind: 'command',
  options: { ...STOCH_SIMUL_OPTIONS, ...PLANNER_OPTIONS, discretionary_tol: number(), maxit: integer('dp.maxit') },
  check(statement, session) {
    checkPlanner(statement, session);
    const { variableCount, dynamic } = session.model;
    const instruments = written(statement, 'instruments');
    const free = variableCount - dynamic.equations.length;
    if (instruments && itemsOf(instruments).length !== free)
      throw session.fault(
        `the model has ${free} more variable(s) than equations, but ${itemsOf(instruments).length} instrument(s)`,
        instruments,
      );
  },
  run: runPolicy,
});

export const PLANNER_COMMANDS: readonly Command[] = [plannerObjective, ramseyModel, ramseyPolicy, discretionaryPolicy];
