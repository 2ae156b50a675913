import type { Matrix } from '../../linalg/matrix.js';
import type { Accuracy } from '../accuracy.js';

/**
 * y(t) - ys = ghx · (s(t-1) - ss) + ghu · x(t), where s is `timing.states`. Rows are in decision-rule order, and `ghu`
 * has a column for each of `timing.shockCount` exogenous variables.
 */
export interface DecisionRule {
  readonly ghx: Matrix;
  readonly ghu: Matrix;
}

export interface FirstOrderOptions {
  /** A root is explosive when its modulus is at least this: `qz_criterium`. */
  readonly stabilityBound: number;
  /** A generalised eigenvalue is 0/0 when both its parts are below this, in scaled units: `qz_zero_threshold`. */
  readonly zeroThreshold: number;
}

export type FirstOrderFailure =
  /** Fewer explosive roots than forward-looking variables. */
  | 'indeterminate'
  /** More explosive roots than forward-looking variables. */
  | 'explosive'
  | 'rank-condition'
  /** A root is 0/0, or the equations do not determine the variables at t. */
  | 'singular'
  | 'jacobian-not-finite'
  | 'qz-failed'
  /** The rule that was computed does not satisfy the equations. */
  | 'inaccurate';

/** The generalised eigenvalues, one for each state and jumper. An infinite one has `re` = Infinity. */
export interface Roots {
  readonly re: Float64Array;
  readonly im: Float64Array;
  readonly explosiveCount: number;
}

export type FirstOrderResult =
  | { readonly failure?: undefined; readonly roots: Roots; readonly rule: DecisionRule; readonly accuracy: Accuracy }
  | {
      readonly failure: FirstOrderFailure;
      readonly roots?: Roots;
      readonly rule?: undefined;
      readonly accuracy?: undefined;
    };
