/** osr: the coefficients of a rule that minimise a weighted sum of variances and covariances. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { OptionPairs } from '../../dynare/workspace/option-pairs.js';
import { searchMode } from '../../estimation/mode/search.js';
import type { Bounds } from '../../estimation/posterior/parameter.js';
import type { Matrix } from '../../linalg/matrix.js';
import { struct } from '../../matlab/convert.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { Value } from '../../matlab/values.js';
import { listNames } from '../../model/checks.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Minimum } from '../../numeric/optimise/minimiser.js';
import { quasiNewton } from '../../numeric/optimise/quasi-newton.js';
import type { Figure } from '../../report/figure.js';
import { labelOf } from '../../report/table.js';
import { defineCommand } from '../core/command.js';
import { flag, integer, noEffect, number, option, readNumber } from '../core/options.js';
import type { Session } from '../core/session.js';
import { modeMethod, type MethodEntry } from '../estimation/mode/methods.js';
import { pairs } from '../estimation/options.js';
import { STOCH_SIMUL_OPTIONS } from '../stoch-simul/options.js';
import { stochSimul } from '../stoch-simul/run.js';
import { checkReported, reportedVariables } from '../stoch-simul/stoch-simul.js';
import { unbounded } from './simple-rule-blocks.js';
import { simpleRuleLoss } from './simple-rule-loss.js';

type Loss = (x: Float64Array) => number;

const DEFAULT_METHOD = 4;
const DEFAULT_TOLERANCE = 1e-7;
/** A loss is flat near its minimum, so the coefficients have only half its digits. A few more steps mend that. */
const POLISH = { tolerance: 1e-14, maxIterations: 20 };
/** A coefficient that grows by this factor is probably on its way to infinity. */
const RUNAWAY = 1000;
const PROFILE_POINTS = 41;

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

function minimise(session: Session, loss: Loss, start: Float64Array, bounds: Bounds): Minimum {
  const { options, runtime } = session;
  const { method, description } = searchMethod(options.number('osr.opt_algo', DEFAULT_METHOD), 'opt_algo ');
  const given = new OptionPairs(session, 'optim_opt', 'optim');
  const tolerance = given.number('TolFun') ?? options.number('osr.tolf', DEFAULT_TOLERANCE);
  const scale = start.map(
    (value, k) => Math.min(Math.max(Math.abs(value), 1), bounds.upper[k] - bounds.lower[k] || 1) / 4,
  );
  const found = searchMode({ value: loss, contributions: () => undefined }, start, {
    method,
    bounds,
    random: runtime.random,
    scale,
    tolerance,
    maxIterations: given.number('MaxIter') ?? (options.has('osr.maxit') ? options.number('osr.maxit') : undefined),
    maxEvaluations: given.number('MaxFunEvals'),
  });
  for (const name of ['verbosity', 'Display', 'SaveFiles']) given.get(name);
  if (given.rest.length > 0)
    runtime.warn(`optim: the search by ${description} has no use for ${given.rest.join(', ')}`);
  if (found.converged) return quasiNewton({ value: loss }, found.x, { ...bounds, scale, ...POLISH });
  runtime.warn(`the search for the rule ended before it converged: ${found.reason}`);
  return found;
}

/** The loss along each coefficient. A gap is where the rule gives no unique stable solution. */
function profiles(chosen: readonly ModelSymbol[], loss: Loss, best: Float64Array, { lower, upper }: Bounds): Figure {
  const panels = chosen.map(({ name }, k) => {
    const reach = Math.max(Math.abs(best[k]), 1) / 2;
    const [from, to] = [Math.max(lower[k], best[k] - reach), Math.min(upper[k], best[k] + reach)];
    const x = Float64Array.from({ length: PROFILE_POINTS }, (_, i) => from + ((to - from) * i) / (PROFILE_POINTS - 1));
    const y = x.map((value) => loss(best.with(k, value))).map((value) => (value < Infinity ? value : NaN));
    const layers = [
      { kind: 'line', name: 'loss', y } as const,
      { kind: 'mark', name: 'optimum', at: best[k] } as const,
    ];
    return { title: name, x, layers };
  });
  return { title: 'Loss around the optimal simple rule', panels };
}

/** Sets the parameters to their best values, fills `oo_.osr` and runs stoch_simul. Returns `info`. */
export function optimiseRule(
  session: Session,
  chosen: readonly ModelSymbol[],
  weights: Matrix,
  listed: readonly ModelSymbol[],
): Value {
  const { oo, options } = session;
  options.set('order', 1);
  const bounds = readBounds(session, chosen);
  const start = Float64Array.from(chosen, (symbol, k) =>
    Math.min(Math.max(valueOf(session, symbol), bounds.lower[k]), bounds.upper[k]),
  );
  const unset = chosen.find((_, k) => !Number.isFinite(start[k]));
  if (unset) throw new InputError(`'${unset.name}' needs a value for the search to start from`);
  chosen.forEach((symbol, k) => setValue(session, symbol, start[k]));
  const loss = simpleRuleLoss(session, chosen, weights);
  const { x, value } = minimise(session, loss, start, bounds);
  chosen.forEach((symbol, k) => setValue(session, symbol, x[k]));
  const runaways = chosen.filter((_, k) => Math.abs(x[k]) > RUNAWAY * Math.max(1, Math.abs(start[k])));
  if (runaways.length > 0)
    session.warn(
      `the loss may have no minimum at a finite value of ${listNames(runaways.map(nameOf))}; osr_params_bounds can limit the search`,
    );
  const optimum = struct(chosen.map(({ name }, k) => [name, x[k]] as const));
  oo.set('osr', struct({ error_indicator: 0, objective_function: value, optim_params: optimum }));

  const table = {
    title: 'OPTIMAL SIMPLE RULE',
    columns: ['Start', 'Optimum', 'Lower bound', 'Upper bound'],
    rows: chosen.map((symbol, k) => ({
      label: labelOf(symbol),
      cells: [start[k], x[k], bounds.lower[k], bounds.upper[k]],
    })),
    format: '%g',
    note: `Objective function: ${formatNumber('%g', value)} (at the start: ${formatNumber('%g', loss(start))})`,
  };
  session.presentTable(table, 'osr');
  session.showFigure(() => profiles(chosen, loss, x, bounds));
  return stochSimul(session, listed);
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
