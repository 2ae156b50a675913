import type { Assignment, Block } from '../../../grammar/mod/syntax-tree.js';
import { addToPlan } from '../../dynare/fields/planned-shocks.js';
import { keepBeforeEndval } from '../../dynare/workspace/before-endval.js';
import { presentPoint, restoreLevels, setValue, valueOf } from '../../dynare/workspace/model-values.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, fromMatrix, fromText, struct } from '../../matlab/convert.js';
import { listNames } from '../../model/checks.js';
import { type PastValues, startValues } from '../../model/history.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { ShockOperation } from '../../solve/perfect-foresight/planned-shocks.js';
import { type Command, defineCommand } from '../core/command.js';
import { flag, integer } from '../core/options.js';
import type { Session } from '../core/session.js';
import { noteValueBlock } from '../explain/path-conditions.js';
import { noteDerivation } from '../explain/stale-parameters.js';
import { learningPeriod, writtenLearningPeriod } from './planned-shocks.js';

const OPTIONS = { all_values_required: flag(null) };

const OPERATIONS: Readonly<Record<Assignment['operator'], ShockOperation>> = {
  '=': 'level',
  '+=': 'add',
  '*=': 'multiply',
};

/** The variable that a line sets. Nothing for a name that the model does not have, which Dynare 4 files often list. */
function targetOf({ targets: [target, ...others], operator }: Assignment, session: Session): ModelSymbol | undefined {
  if (others.length > 0 || operator !== '=') throw session.fault('this line must be NAME = EXPRESSION', target);
  if (!session.model.symbols.get(target.name)) return undefined;
  return session.symbol(target, 'endogenous', 'exogenous', 'deterministic', 'parameter');
}

function checkLines(block: Block<'assignments'>, session: Session): void {
  const dated = block.keyword === 'histval';
  const targets = new Set<ModelSymbol | undefined>();
  for (const line of block.lines) {
    const [target] = line.targets;
    const symbol = targetOf(line, session);
    targets.add(symbol);
    if (!symbol) {
      const hint = session.model.symbols.suggest(target.name);
      const message = `'${target.name}' is not a variable of the model, so this line is skipped${hint ? `; ${hint}` : ''}`;
      session.runtime.host.warn(message, session.locate(target));
    } else if (symbol.kind === 'parameter') {
      throw session.fault(`'${target.name}' is a parameter; ${block.keyword} sets only variables`, target);
    }
    if (dated && !((line.period ?? NaN) <= 0))
      throw session.fault('histval needs a period that is 0 or earlier, as in x(0)', target);
    if (!dated && line.period !== undefined) throw session.fault(`${block.keyword} takes no lead or lag`, target);
  }
  if (dated || !block.options.some(({ name }) => name.text.toLowerCase() === 'all_values_required')) return;
  const { endogenous, declaredCount, exogenous } = session.model;
  const missing = [...endogenous.slice(0, declaredCount), ...exogenous].filter((symbol) => !targets.has(symbol));
  if (missing.length > 0)
    throw session.fault(`${block.keyword} gives no value to ${listNames(missing.map(({ name }) => name))}`, block);
}

function assignLines(block: Block<'assignments'>, session: Session): void {
  for (const line of block.lines) {
    const symbol = targetOf(line, session);
    if (!symbol) continue;
    setValue(session, symbol, session.number(line.value));
    // An endogenous variable's value is only a guess, and cannot go stale.
    if (symbol.kind === 'endogenous') continue;
    noteDerivation(session, symbol.name, { value: line.value, at: line.targets[0] }, () => valueOf(session, symbol));
  }
  updateAuxiliary(session);
  noteValueBlock(session, block);
}

/** Brings the auxiliary variables in `oo_.steady_state` into line with the declared ones. */
export function updateAuxiliary(session: Session): void {
  if (session.model.auxiliary.length === 0 || session.options.flag('logged_steady_state')) return;
  const point = presentPoint(session);
  session.model.setAuxiliary(point.values);
  session.oo.set('steady_state', columnVector(point.current));
}

/** Stores the values before the first period in `M_.endo_histval` and `M_.exo_histval`. */
export function storeHistory({ model, M }: Session, valueAt: PastValues): void {
  const start = startValues(model, valueAt);
  const columns = M.number('maximum_lag');
  const table = (symbols: readonly ModelSymbol[]): ReturnType<typeof fromMatrix> =>
    symbols.length > 0 ? fromMatrix(Matrix.tabulate(symbols.length, columns, (i) => start(symbols[i]))) : EMPTY;
  M.assign({
    endo_histval: table(model.endogenous),
    exo_histval: table(model.exogenous),
    exo_det_histval: table(model.deterministic),
  });
}

const initval = defineCommand({
  keyword: 'initval',
  kind: 'assignments',
  options: OPTIONS,
  check: checkLines,
  run(block, session) {
    const { M, oo, options } = session;
    options.set('initval_file', false);
    restoreLevels(session);
    assignLines(block, session);
    for (const prefix of ['exo', 'exo_det']) {
      const values = oo.vector(`${prefix}_steady_state`);
      if (values.length > 0)
        oo.set(
          `${prefix}_simul`,
          fromMatrix(Matrix.tabulate(M.number('maximum_lag'), values.length, (_, j) => values[j])),
        );
    }
  },
});

/** A terminal value that is learnt later is that of an exogenous variable; the steady state follows from it. */
function learntTarget({ targets: [target, ...others], period }: Assignment, session: Session): ModelSymbol {
  if (others.length === 0 && period === undefined) return session.symbol(target, 'exogenous');
  throw session.fault('this line must be NAME = EXPRESSION, or the same with += or *=', target);
}

function planTerminalValues({ lines }: Block<'assignments'>, learntIn: number, session: Session): void {
  const entries = lines.map((line) =>
    struct({
      learnt_in: learntIn,
      exo_id: learntTarget(line, session).index + 1,
      type: fromText(OPERATIONS[line.operator]),
      value: session.number(line.value),
    }),
  );
  addToPlan(session, 'learnt_endval', entries);
}

const endval = defineCommand({
  keyword: 'endval',
  kind: 'assignments',
  options: { ...OPTIONS, learnt_in: integer(null) },
  check(block, session) {
    if (writtenLearningPeriod(block) > 1) for (const line of block.lines) learntTarget(line, session);
    else checkLines(block, session);
  },
  run(block, session, given) {
    if (learningPeriod(given) > 1) return planTerminalValues(block, learningPeriod(given), session);
    restoreLevels(session);
    keepBeforeEndval(session);
    assignLines(block, session);
  },
});

const histval = defineCommand({
  keyword: 'histval',
  kind: 'assignments',
  options: OPTIONS,
  check: checkLines,
  run(block, session) {
    const history = new Map<string, number>();
    for (const { targets, period, value } of block.lines)
      history.set(`${targets[0].name} ${(period ?? 0) + 0}`, session.number(value));
    storeHistory(session, ({ name }, period) => history.get(`${name} ${period}`));
    noteValueBlock(session, block);
  },
});

export const INITIAL_VALUE_COMMANDS: readonly Command[] = [initval, endval, histval];
