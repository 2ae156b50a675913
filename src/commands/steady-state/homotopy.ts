/** homotopy_setup, and the steady state under `homotopy_mode`. */
import { InputError } from '../../diagnostics/errors.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, fromMatrix, toVector } from '../../matlab/convert.js';
import type { ModelPoint } from '../../model/point.js';
import type { SymbolKind } from '../../model/symbols.js';
import { moveSteadyState, type HomotopyMove } from '../../pipeline/homotopy.js';
import { defineCommand } from '../core/command.js';
import { flag } from '../core/options.js';
import type { Session } from '../core/session.js';
import { reviewSteadyState, steadyStateSolver } from './find.js';

/** The first column of `options_.homotopy_values`; the others are the index, the first value and the last. */
const TYPE_CODES: Readonly<Partial<Record<SymbolKind, number>>> = { exogenous: 1, deterministic: 2, parameter: 4 };

export const homotopySetup = defineCommand({
  keyword: 'homotopy_setup',
  kind: 'rows',
  options: { from_initval_to_endval: flag(null) },
  run({ lines }, session, given) {
    const rows = lines.map(({ names: [name], fields }) => {
      const { kind, index } = session.symbol(name, 'parameter', 'exogenous', 'deterministic');
      const values = fields.map((field) => (field ? session.number(field) : NaN));
      if (values.length < 1 || values.length > 2) throw session.fault('this line must be NAME, [FIRST,] LAST', name);
      return [TYPE_CODES[kind] ?? 0, index + 1, ...(values.length === 1 ? [NaN] : []), ...values];
    });
    const all = given.get('from_initval_to_endval') ? [...initvalToEndval(session), ...rows] : rows;
    session.options.set('homotopy_values', fromMatrix(Matrix.fromRows(all)));
  },
});

/** A row for each exogenous variable. A line of the block itself comes later, and so takes its place. */
function initvalToEndval({ model, oo, runtime }: Session): number[][] {
  const first = toVector(runtime.getGlobal('ex0_') ?? EMPTY, 'ex0_');
  if (first.length !== model.exogenous.length)
    throw new InputError('from_initval_to_endval needs an endval block before homotopy_setup');
  const last = oo.vector('exo_steady_state', first.length);
  return model.exogenous.map(({ index }) => [TYPE_CODES.exogenous ?? 0, index + 1, first[index], last[index]]);
}

/** The names of the parameters that the homotopy moves. */
export function homotopyParameters({ model, options }: Session): string[] {
  const rows = options.has('homotopy_values') ? options.matrix('homotopy_values', undefined, 4).toRows() : [];
  return rows.flatMap(([type, place]) =>
    type === TYPE_CODES.parameter ? (model.parameters[place - 1]?.name ?? []) : [],
  );
}

/** The steady state at the end of the path or, with `homotopy_force_continue`, as far along it as one was found. */
export function steadyStateByHomotopy(session: Session): ModelPoint {
  const { model, options, oo } = session;
  if (!options.has('homotopy_values')) throw new InputError('homotopy_mode needs a homotopy_setup block');
  const point = presentPoint(session);
  const solver = steadyStateSolver(session);
  const moves = options
    .matrix('homotopy_values', undefined, 4)
    .toRows()
    .map(([type, place, first, last]): HomotopyMove => {
      const part = type === TYPE_CODES.parameter ? 'parameters' : 'shocks';
      const index = place - 1 + (type === TYPE_CODES.deterministic ? model.exogenous.length : 0);
      if (!Object.values(TYPE_CODES).includes(type) || point[part][index] === undefined)
        throw new InputError(
          `options_.homotopy_values has a row for type ${type} and number ${place}, which the model lacks`,
        );
      return { part, index, first: Number.isNaN(first) ? point[part][index] : first, last };
    });
  const [mode, steps] = [options.number('homotopy_mode'), options.number('homotopy_steps')];
  if (!Number.isInteger(steps) || steps < 1)
    throw new InputError(`homotopy_steps must be a whole number above 0, not ${steps}`);
  const reached = moveSteadyState(solver, point, moves, {
    mode: mode === 3 ? 'adaptive' : mode === 2 ? 'in-turn' : 'together',
    steps,
  });
  if (reached === undefined) throw new InputError('no steady state was found at the first values of homotopy_setup');
  if (reached < 1) {
    const message = `the homotopy stopped ${(100 * reached).toFixed(1)}% of the way to its last values`;
    if (!options.flag('homotopy_force_continue')) throw new InputError(message, { hint: 'raise homotopy_steps' });
    session.warn(`${message}; parameters and exogenous variables keep the values reached there`);
  }
  oo.set('exo_steady_state', columnVector(point.shocks.subarray(0, model.exogenous.length)));
  oo.set('exo_det_steady_state', columnVector(point.shocks.subarray(model.exogenous.length)));
  return reviewSteadyState(session, solver, point);
}
