/** The work of occbin_solver. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { finiteShockCovariance } from '../../dynare/workspace/model-values.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, fromMatrix, rowVector, struct } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { Constraint } from '../../model/occbin/constraints.js';
import type { Regimes } from '../../model/occbin/regimes.js';
import { effectiveOrder, extendSolution } from '../../pipeline/higher-order.js';
import type { ModelSolution } from '../../pipeline/solution.js';
import type { Table } from '../../report/table.js';
import { spellsOf } from '../../solve/occbin/search.js';
import { simulatePiecewise, type Outlook, type PiecewisePaths } from '../../solve/occbin/simulate.js';
import type { Session } from '../core/session.js';
import { requireSolution, storeSolution } from '../core/solve.js';
import { describeCycle, periodList, searchError } from './failure.js';
import { experimentOf } from './options.js';

export function requireRegimes({ model }: Session, caller: string): Regimes {
  if (model.regimes) return model.regimes;
  throw new InputError(`${caller} needs an occbin_constraints block`);
}

/** Sets `oo_.dr`, and returns the paths with their form as `oo_.occbin.simul`. */
export function solveOccbin(session: Session): { paths: PiecewisePaths; simul: Struct } {
  const { model, options } = session;
  const regimes = requireRegimes(session, 'occbin_solver');
  const experiment = experimentOf(session);
  const { point, rule } = referenceSolution(session);
  const paths = simulatePiecewise({ model, constraints: regimes.constraints, point, rule }, experiment);
  if (paths.failure) throw searchError(regimes, paths.failure, paths.period);
  paths.outlooks.forEach((outlook, period) => reviewOutlook(session, regimes, outlook, period));
  const levels = (path: Matrix): Value =>
    fromMatrix(Matrix.tabulate(path.cols, path.rows, (t, i) => point.current[i] + path.get(i, t)));
  const simul = struct({
    shocks_sequence: options.get('occbin.simul.SHOCKS') ?? EMPTY,
    exo_pos: options.get('occbin.simul.exo_pos') ?? EMPTY,
    ys: columnVector(point.current),
    piecewise: levels(paths.piecewise),
    regime_history: regimeHistory(
      regimes.constraints,
      paths.outlooks.map((outlook) => outlook.regimes),
    ),
    linear: levels(paths.linear),
    error_flag: 0,
  });
  return { paths, simul };
}

/** Only the linear terms are used, but Dynare leaves in `oo_.dr` a rule of the order that `options_` holds. */
function referenceSolution(session: Session): ModelSolution {
  const { model, options, M } = session;
  if (options.flag('loglinear')) throw new UnsupportedError('occbin_solver under loglinear is not supported');
  if (model.policy?.regime === 'discretion')
    throw new UnsupportedError('occbin_solver under discretion is not supported');
  if (M.number('exo_det_length', 0) > 0)
    throw new UnsupportedError('occbin_solver under a path for a varexo_det variable is not supported');
  const solution = requireSolution(session);
  const order = effectiveOrder(model, options.number('order'));
  const extended =
    order === 1 ? solution : extendSolution(session.model, solution, order, finiteShockCovariance(session));
  storeSolution(session, extended.failure ? solution : extended);
  return solution;
}

function reviewOutlook({ runtime }: Session, { constraints, faults }: Regimes, outlook: Outlook, period: number): void {
  for (const [regime, fault] of faults) {
    const at = outlook.regimes.indexOf(regime);
    if (at >= 0) throw new InputError(`${fault}, which is the regime of period ${period + at + 1}`);
  }
  if (outlook.cycle)
    runtime.warn(
      `${describeCycle(constraints, outlook.cycle, period)}\nthe one that breaks the conditions least is taken`,
    );
}

/** With two constraints the fields are numbered: `regime1`, `regimestart1`, `regime2`, `regimestart2`. */
export function historySuffixes(constraints: readonly Constraint[]): string[] {
  return constraints.length === 1 ? [''] : constraints.map((_, k) => String(k + 1));
}

/** `outlooks` has the regimes that are expected in each period. */
export function regimeHistory(constraints: readonly Constraint[], outlooks: readonly Uint8Array[]): Struct {
  const fields = new Map<string, Value[]>();
  historySuffixes(constraints).forEach((suffix, k) => {
    const spells = outlooks.map((regimes) => spellsOf(regimes, k));
    const [states, starts] = [
      spells.map((each) => rowVector(each.map(({ binding }) => Number(binding)))),
      spells.map((each) => rowVector(each.map(({ first }) => first + 1))),
    ];
    fields.set(`regime${suffix}`, states).set(`regimestart${suffix}`, starts);
  });
  return new Struct([1, outlooks.length], fields);
}

export function showRegimes(session: Session, { realised, outlooks }: PiecewisePaths): void {
  const { constraints } = requireRegimes(session, 'occbin_solver');
  const rows = constraints.map(({ name }, k) => {
    const lengths = spellsOf(realised, k).map(({ binding, first, last }) => (binding ? last - first + 1 : 0));
    const total = lengths.reduce((sum, length) => sum + length);
    const longest = lengths.reduce((most, length) => Math.max(most, length));
    return { label: name, cells: [total, longest, periodList(realised, k, 0) || 'none'] };
  });
  const title = `OCCASIONALLY BINDING CONSTRAINTS (${realised.length} periods)`;
  const columns = ['Periods binding', 'Longest spell', 'Binds in'];
  session.presentTable({ title, corner: 'Constraint', columns, rows, format: '%d' }, 'occbin_regimes');
  if (session.options.flag('occbin.simul.debug')) session.presentTable(outlookTable(constraints, outlooks));
}

function outlookTable(constraints: readonly Constraint[], outlooks: readonly Outlook[]): Table {
  return {
    title: 'PERIODS IN WHICH EACH CONSTRAINT IS EXPECTED TO BIND',
    corner: 'As of period',
    columns: ['Guesses', ...constraints.map(({ name }) => name)],
    rows: outlooks.map(({ regimes, iterations }, t) => ({
      label: String(t + 1),
      cells: [iterations, ...constraints.map((_, k) => periodList(regimes, k, t) || 'none')],
    })),
    format: '%d',
  };
}
