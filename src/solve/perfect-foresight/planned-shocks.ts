/** The changes that shocks and endval blocks make to the paths of the exogenous variables. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import type { Model } from '../../model/model.js';

export const OPERATIONS = [
  'level',
  'add',
  'multiply',
  'multiply_steady_state',
  'multiply_initial_steady_state',
] as const;

export type ShockOperation = (typeof OPERATIONS)[number];

export interface PlannedShock {
  /** Among the exogenous variables, the deterministic ones last. */
  readonly row: number;
  readonly learntIn: number;
  readonly operation: ShockOperation;
  /** Empty for a terminal value. */
  readonly periods: Float64Array;
  /** One for each period, or the terminal value. */
  readonly values: Float64Array;
}

/** The exogenous variables in the steady states at either end, to which a shock may be relative. */
export interface ShockEnds {
  readonly initial: Float64Array;
  readonly terminal: Float64Array;
}

export function shockName({ exogenous, deterministic }: Model, { row }: PlannedShock): string {
  return [...exogenous, ...deterministic][row].name;
}

/** `exogenous` has a column for each of the dates 0 to T + 1. */
export function applyShock(
  model: Model,
  shock: PlannedShock,
  exogenous: Matrix,
  { initial, terminal }: ShockEnds,
): void {
  const { row, periods, values, operation } = shock;
  const last = exogenous.cols - 2;
  periods.forEach((t, k) => {
    if (!Number.isInteger(t) || t < 0 || t > last) {
      throw new InputError(
        `'${shockName(model, shock)}' has a shock in period ${t}, but the simulation has ${last} periods`,
        { hint: 'raise the option periods' },
      );
    }
    const present = exogenous.get(row, t);
    const results = {
      level: values[k],
      add: present + values[k],
      multiply: present * values[k],
      multiply_steady_state: terminal[row] * values[k],
      multiply_initial_steady_state: initial[row] * values[k],
    };
    exogenous.set(row, t, results[operation]);
  });
}

/** The deterministic shocks' distances from their steady state in periods 1 to `reach`, with a column for each. */
export function deterministicDeviations(
  model: Model,
  shocks: readonly PlannedShock[],
  ends: ShockEnds,
  reach: number,
): Matrix {
  const [first, steady] = [model.exogenous.length, ends.terminal];
  const levels = Matrix.tabulate(steady.length, reach + 2, (row) => steady[row]);
  for (const shock of shocks) if (shock.row >= first) applyShock(model, shock, levels, ends);
  return Matrix.tabulate(model.deterministic.length, reach, (j, t) => levels.get(first + j, t + 1) - steady[first + j]);
}
