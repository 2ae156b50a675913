/** Between a solution and Dynare's `dr` struct. */
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import {
  EMPTY,
  cellColumn,
  columnVector,
  fieldAt,
  fromMatrix,
  isEmpty,
  rowVector,
  struct,
  toMatrix,
  toVector,
  unbox,
} from '../../matlab/convert.js';
import { type Struct, Tensor, type Value } from '../../matlab/values.js';
import type { Timing } from '../../model/timing.js';
import type { ModelSolution, Unsolved } from '../../pipeline/solution.js';
import { type StateSpace, stateSpaceOf } from '../../pipeline/state-space.js';
import type { Roots } from '../../solve/first-order/solution.js';
import { coefficientFields, derivativeFields, foresightFields } from './dr-higher-order.js';

const fromOne = (indices: readonly number[]): number[] => indices.map((index) => index + 1);

/** The fields of `dr` that need no solution. */
export function orderingFields(timing: Timing): Record<string, Value> {
  return {
    kstate: fromMatrix(stateTable(timing)),
    inv_order_var: columnVector(fromOne(timing.position)),
    order_var: columnVector(fromOne(timing.order)),
    // Until Dynare 4.3 the counts were here, and npred took in the mixed variables.
    nstatic: timing.staticCount,
    npred: timing.states.length,
    nboth: timing.mixedCount,
    nfwrd: timing.forwardCount,
    nspred: timing.states.length,
    nsfwrd: timing.jumpers.length,
  };
}

/** `ys` is in levels even under `loglinear`, as `resol` leaves it. Without a solution, `ghx` and `ghu` are empty. */
export function drStruct(timing: Timing, outcome: ModelSolution | Unsolved, withCoefficients = false): Struct {
  const { point, roots } = outcome;
  return struct({
    ...orderingFields(timing),
    ys: columnVector(point.current),
    ghx: EMPTY,
    ghu: EMPTY,
    state_var: rowVector(fromOne(timing.states)),
    ...(roots && {
      eigval: eigenvalueColumn(roots),
      sdim: roots.re.length - roots.explosiveCount,
      edim: roots.explosiveCount,
    }),
    ...(!outcome.failure && ruleFields(timing, outcome)),
    ...(!outcome.failure && (withCoefficients || outcome.higher?.third) && coefficientFields(outcome)),
  });
}

export function eigenvalueColumn({ re, im }: Roots): Value {
  return unbox(new Tensor([re.length, 1], re.slice(), 'double', im.some((part) => part !== 0) ? im.slice() : null));
}

function ruleFields({ states, jumpers }: Timing, solution: ModelSolution): Record<string, Value> {
  const { rule, space, anticipated, higher, foreseeing } = solution;
  return {
    ghx: fromMatrix(rule.ghx.clone()),
    ghu: fromMatrix(rule.ghu.clone()),
    gx: fromMatrix(space.c.select(jumpers, null)),
    Gy: fromMatrix(space.c.select(states, null)),
    ...(anticipated.length > 0 && { ghud: cellColumn(anticipated.map((each) => fromMatrix(each.clone()))) }),
    ...(higher && derivativeFields(higher)),
    ...(foreseeing && foresightFields(solution, foreseeing)),
  };
}

/**
 * `kstate`: a row for each jumper, then for each state, with its decision-rule position, its date as a row of
 * `lead_lag_incidence`, and its column among the Jacobian's lags and leads.
 */
function stateTable({ states, jumpers, position, lagged, leading }: Timing): Matrix {
  const rank = (appears: readonly boolean[], variable: number): number =>
    appears.slice(0, variable + 1).filter(Boolean).length;
  const present = states.length > 0 ? 2 : 1;
  return Matrix.fromRows([
    ...jumpers.map((i) => [position[i] + 1, present + 1, states.length + rank(leading, i), 0]),
    ...states.map((i) => [position[i] + 1, present, 0, rank(lagged, i)]),
  ]);
}

export interface StoredRule {
  readonly space: StateSpace;
  readonly steadyState: Float64Array;
  /** The row of each variable in the struct's matrices. */
  readonly position: readonly number[];
}

/** The linear rule in a `dr` struct, which the script may have changed or taken from another model. */
export function readRule(dr: Value | undefined, what = 'oo_.dr'): StoredRule {
  const field = (name: string): Value => {
    const value = fieldAt(dr, [name]);
    if (value !== undefined) return value;
    throw new InputError(`${what} has no field ${name}`, { hint: 'solve the model first, with stoch_simul' });
  };
  const indices = (name: string): number[] => Array.from(toVector(field(name), `${what}.${name}`), (i) => i - 1);
  const [order, states] = [indices('order_var'), indices('state_var')];
  const n = order.length;
  const matrix = (name: string): Matrix =>
    isEmpty(field(name)) ? new Matrix(n, 0) : toMatrix(field(name), `${what}.${name}`);
  const [ghx, ghu] = [matrix('ghx'), matrix('ghu')];
  const steadyState = toVector(field('ys'), `${what}.ys`).slice();
  const position = order.map((_, variable) => order.indexOf(variable));
  const fits = ghx.rows === n && ghu.rows === n && ghx.cols === states.length && steadyState.length === n;
  if (!fits || position.includes(-1) || !states.every((state) => order.includes(state)))
    throw new InputError(`${what} holds no decision rule: the sizes of ghx, ghu, ys, order_var and state_var disagree`);
  return { space: stateSpaceOf({ position, states }, { ghx, ghu }), steadyState, position };
}
