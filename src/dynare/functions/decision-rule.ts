/** Dynare's MATLAB functions that work with a decision rule that is already there. */
import { generalisedResponses } from '../../analysis/higher-order/generalised-responses.js';
import { Simulator } from '../../analysis/higher-order/simulator.js';
import { DEFAULT_UNIT_ROOT_TEST, stationaryCovariance } from '../../analysis/moments.js';
import { shockFactor } from '../../analysis/shocks.js';
import { impulseResponse, simulate } from '../../analysis/simulation.js';
import { sessionOf } from '../../commands/core/session.js';
import { warnIfExplosive } from '../../explain/explosion.js';
import { loggedCentre } from '../workspace/logged-results.js';
import { RuleReader } from '../fields/dr-reader.js';
import { InputError } from '../../diagnostics/errors.js';
import { solveLyapunov } from '../../linalg/lyapunov.js';
import { Matrix } from '../../linalg/matrix.js';
import { type Signatures, given, toCount } from '../../matlab/builtins/signature.js';
import {
  EMPTY,
  checkedCount,
  describe,
  fieldAt,
  fromMatrix,
  toMatrix,
  toNumber,
  toText,
  toVector,
} from '../../matlab/convert.js';
import type { Builtin, Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { effectiveOrder } from '../../pipeline/higher-order.js';
import { readRule } from '../fields/dr.js';

/** The arguments after `M_` and `options_`, which Dynare 4 does not pass. */
function afterStructs(
  name: string,
  args: Value[],
  count: number,
  runtime: Runtime,
): { options: Value | undefined; rest: Value[] } {
  if (args.length === count) return { options: runtime.getGlobal('options_'), rest: args };
  if (args.length === count + 2) return { options: args[1], rest: args.slice(2) };
  throw new InputError(`${name} takes ${count + 2} arguments, or ${count} without M_ and options_`);
}

function isOn(options: Value | undefined, name: string): boolean {
  return toVector(fieldAt(options, [name]) ?? 0, `options_.${name}`).some((x) => x !== 0);
}

/** For the terms of `dr` up to `order`. Undefined at first order, which is all there is to a linear model. */
function simulatorOf(
  name: string,
  reader: RuleReader,
  order: Value,
  pruning: boolean,
  runtime: Runtime,
): Simulator | undefined {
  const wanted = toNumber(order, `the order of ${name}`);
  if (wanted === 1) return undefined;
  const stored = (wanted === 2 || wanted === 3) && (reader.has('ghxx') || reader.has('g_2'));
  const used = stored ? wanted : effectiveOrder(sessionOf(runtime, name).model, wanted);
  if (used === 1) return undefined;
  const folded = used === 3 && !pruning && reader.has('g_3');
  return new Simulator(folded ? reader.fromCoefficients() : reader.fromDerivatives(used), pruning);
}

/** simult_(M_, options_, y0, dr, ex, order): y0 and the path after it, or the path alone if the model has no state. */
const simulateFrom: Builtin = (args, _count, runtime) => {
  const {
    options,
    rest: [y0, dr, ex, order],
  } = afterStructs('simult_', args, 4, runtime);
  const reader = new RuleReader(dr, 'dr');
  const pruning = isOn(options, 'pruning');
  const simulator = simulatorOf('simult_', reader, order, pruning, runtime);
  const { space, steadyState } = reader.linear;
  const mayBeInLevels = isOn(options, 'loglinear') && !isOn(options, 'logged_steady_state');
  const centre = mayBeInLevels ? loggedCentre(sessionOf(runtime, 'simult_'), steadyState) : steadyState;
  const initial = toVector(y0, 'y0');
  if (initial.length !== centre.length)
    throw new InputError(
      `y0 must have ${centre.length} elements, one for each of M_.endo_names, but is ${describe(y0)}`,
    );
  const shocks = toMatrix(ex, 'the matrix of shocks').transpose();
  if (shocks.rows !== space.d.cols)
    throw new InputError(
      `the matrix of shocks must have ${space.d.cols} column(s), one for each shock, but is ${describe(ex)}`,
    );
  const path = simulator ? simulator.simulate(centre, initial, [shocks])[0] : simulate(space, centre, initial, shocks);
  if (simulator && !pruning) warnIfExplosive(runtime, 'the path of simult_', path, centre);
  if (space.states.length === 0) return fromMatrix(path);
  const whole = new Matrix(path.rows, path.cols + 1);
  whole.data.set(initial);
  whole.setBlock(0, 1, path);
  return fromMatrix(whole);
};

/** irf(M_, options_, dr, impulse, horizon, drop, replic, order) */
const irf: Builtin = (args, _count, runtime) => {
  const { options, rest } = afterStructs('irf', args, 6, runtime);
  const [dr, shock, length, drop, replic, order] = rest;
  const reader = new RuleReader(dr, 'dr');
  const pruning = isOn(options, 'pruning');
  const simulator = simulatorOf('irf', reader, order, pruning, runtime);
  const { space, steadyState } = reader.linear;
  const [impulse, horizon] = [toVector(shock, 'the impulse'), toCount(length, 'the number of periods')];
  if (impulse.length !== space.d.cols)
    throw new InputError(
      `the impulse must have ${space.d.cols} element(s), one for each shock, but is ${describe(shock)}`,
    );
  checkedCount([space.c.rows, horizon]);
  if (!simulator) return fromMatrix(impulseResponse(space, impulse, horizon));
  const M = args.length > rest.length ? args[0] : runtime.getGlobal('M_');
  const covariance = toMatrix(fieldAt(M, ['Sigma_e']) ?? EMPTY, 'M_.Sigma_e');
  if (covariance.rows !== impulse.length || covariance.cols !== impulse.length)
    throw new InputError(`M_.Sigma_e must be ${impulse.length}x${impulse.length}, as dr has that many shocks`);
  const response = generalisedResponses(simulator, horizon, {
    factor: shockFactor(covariance),
    burnIn: toCount(drop, 'the number of periods to drop'),
    replications: toCount(replic, 'the number of replications'),
    random: runtime.random,
  })(impulse);
  if (!pruning) warnIfExplosive(runtime, 'the response from irf', response, steadyState);
  return fromMatrix(response);
};

/** A column for each variable, starting with the zero of the period before the shock. */
const getIrf: Builtin = ([shock, ...variables], _count, runtime) => {
  const { oo } = sessionOf(runtime, 'get_irf');
  const names =
    variables.length > 0 ? variables.map((each) => toText(each, 'the name of a variable')) : oo.texts('var_list');
  const series = names.map((name) => [0, ...oo.vector(['irfs', `${name}_${toText(shock, 'the name of the shock')}`])]);
  if (series.some(({ length }) => length !== series[0].length))
    throw new InputError('these responses come from commands with different values of irf');
  return fromMatrix(Matrix.fromRows(series).transpose());
};

/** [A, B] of y(t) = A y(t-1) + B u(t) for the decision-rule rows `iv`, among which the states are at `ic`. */
const kalmanTransitionMatrix: Builtin = ([dr, iv, ic]) => {
  readRule(dr, 'dr');
  const [ghx, ghu] = ['ghx', 'ghu'].map((name) => toMatrix(fieldAt(dr, [name]) ?? EMPTY));
  const [rows, columns] = [iv, ic].map((value) => Array.from(toVector(value, 'a list of indices'), (i) => i - 1));
  const within = (indices: number[]): boolean => indices.every((i) => Number.isInteger(i) && i >= 0 && i < ghu.rows);
  if (!within(rows) || !within(columns) || columns.length !== ghx.cols)
    throw new InputError(
      `kalman_transition_matrix needs rows from 1 to ${ghu.rows}, and a column for each of the ${ghx.cols} state(s)`,
    );
  const a = new Matrix(rows.length, Math.max(rows.length, ...columns.map((j) => j + 1)));
  columns.forEach((j, state) => a.setBlock(0, j, ghx.select(rows, [state])));
  return [fromMatrix(a), fromMatrix(ghu.select(rows, null))];
};

/** x = a x a' + b. `qz_criterium` comes third in Dynare 4, and fourth after a tolerance since. */
const lyapunovSymm: Builtin = ([first, second, ...settings]) => {
  const [a, b] = [toMatrix(first, 'the first argument'), toMatrix(second, 'the second argument')];
  if (a.rows !== a.cols || b.rows !== a.rows || b.cols !== a.rows)
    throw new InputError('lyapunov_symm needs two square matrices of one size');
  const criterion = settings
    .slice(0, 2)
    .filter(given)
    .map((value) => toNumber(value))
    .find((value) => value > 0.5);
  const bound = criterion ? 2 - criterion : DEFAULT_UNIT_ROOT_TEST.bound;
  const space = { states: [...Array(a.rows).keys()], c: a, d: Matrix.identity(a.rows) };
  const stationary = stationaryCovariance(space, b, bound);
  // With unit roots the result is defined by a basis that is orthonormal in the units given.
  const { x, unitRootVectors } = stationary
    ? { x: stationary, unitRootVectors: new Matrix(a.rows, 0) }
    : solveLyapunov(a, b, bound);
  return [fromMatrix(x), fromMatrix(unitRootVectors)];
};

export const RULE_FUNCTIONS: Signatures = {
  simult_: [4, 6, simulateFrom],
  irf: [6, 8, irf],
  get_irf: [1, Infinity, getIrf],
  kalman_transition_matrix: [3, 4, kalmanTransitionMatrix],
  lyapunov_symm: [2, 7, lyapunovSymm],
};
