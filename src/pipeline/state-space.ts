import type { Matrix } from '../linalg/matrix.js';
import type { Timing } from '../model/timing.js';
import type { DecisionRule } from '../solve/first-order/solution.js';
import type { NaturalUnits } from './natural-units.js';

/**
 * y(t) = C s(t-1) + D u(t), in deviations from the steady state, where s is the part of y that `states` lists. So
 * s(t) = A s(t-1) + B u(t), with A and B those rows of C and D. Rows are in the order of declaration.
 */
export interface StateSpace {
  readonly states: readonly number[];
  readonly c: Matrix;
  readonly d: Matrix;
  /** Absent where the rule came without its equations. */
  readonly units?: NaturalUnits;
}

/** Keeps the first `shockCount` exogenous variables: the stochastic ones. */
export function stateSpaceOf(
  { position, states }: Pick<Timing, 'position' | 'states'>,
  { ghx, ghu }: DecisionRule,
  shockCount = ghu.cols,
): StateSpace {
  return { states, c: ghx.select(position, null), d: ghu.block(0, 0, ghu.rows, shockCount).select(position, null) };
}

export interface ObservedSystem {
  readonly a: Matrix;
  readonly b: Matrix;
  readonly c: Matrix;
  readonly d: Matrix;
}

/** A and B, with the rows of C and D for the listed variables. */
export function observe({ states, c, d }: StateSpace, variables: readonly number[]): ObservedSystem {
  return {
    a: c.select(states, null),
    b: d.select(states, null),
    c: c.select(variables, null),
    d: d.select(variables, null),
  };
}
