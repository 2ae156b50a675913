import type { Assignment, ModelItem } from '../../grammar/mod/syntax-tree.js';
import type { Source } from '../diagnostics/source.js';
import type { Graph, Node } from '../symbolic/graph.js';
import type { GrowthProbe } from './balanced-growth.js';
import type { EquationSystem } from './equation-system.js';
import type { AuxiliaryVariable } from './equation.js';
import type { Regimes } from './occbin/regimes.js';
import type { ModelSizes } from './point.js';
import type { Policy } from './policy/problem.js';
import type { ModelSymbol, SymbolTable } from './symbols.js';
import type { Timing } from './timing.js';

/** Reads y(t), x(t) and the parameters of a ModelPoint's values, and overwrites some of them. */
export type PointUpdate = (point: Float64Array) => void;

/** A model with at most one lead and one lag of each variable, and shocks only at t. */
export interface Model extends ModelSizes {
  readonly symbols: SymbolTable;
  /** Auxiliary variables last. */
  readonly endogenous: readonly ModelSymbol[];
  /** How many of `endogenous` the user declared: Dynare's `orig_endo_nbr`. */
  readonly declaredCount: number;
  /** The stochastic exogenous variables. In a ModelPoint, `deterministic` follows them. */
  readonly exogenous: readonly ModelSymbol[];
  readonly deterministic: readonly ModelSymbol[];
  readonly parameters: readonly ModelSymbol[];
  readonly auxiliary: readonly AuxiliaryVariable[];
  readonly timing: Timing;
  /** Declared with `model(linear)`. */
  readonly linear: boolean;
  /** The longest lags and leads as the user wrote them. */
  readonly reach: { readonly [kind in 'endogenous' | 'exogenous']: { readonly lag: number; readonly lead: number } };

  readonly graph: Graph;
  /** The model block and the steady_state_model block as written. */
  readonly written: {
    readonly items: readonly ModelItem[];
    readonly steadyState: readonly Assignment[];
    readonly source: Source;
  };
  /** Empty for a model without trend variables. */
  readonly growthProbes: readonly GrowthProbe[];
  /** f(y(t-1), y(t), y(t+1), x(t)) = 0. Its arguments are the first 3n + shockCount values of a ModelPoint. */
  readonly dynamic: EquationSystem;
  /** The equations of the steady state. Its arguments are y(t): column j is variable j. */
  readonly static: EquationSystem;
  /** Whether `[static]` and `[dynamic]` tags make the two differ. */
  readonly hasStaticOnlyEquations: boolean;
  /** The planner's problem, in a file that asks for optimal policy under commitment or discretion. */
  readonly policy?: Policy;
  /** The occasionally binding constraints, in a file that has them. */
  readonly regimes?: Regimes;
  /** Whether its equations or its steady_state_model block call a MATLAB function. */
  readonly callsMatlab: boolean;
  /** The steady_state_model block: sets y(t) and parameters. */
  readonly closedFormSteadyState?: PointUpdate;
  /** Sets the auxiliary variables in y(t) to their steady state, given the others. */
  readonly setAuxiliary: PointUpdate;
  /** Compiles other expressions of this model's graph into a function of a ModelPoint's values. */
  compile(outputs: readonly Node[]): (point: Float64Array, out: Float64Array) => void;
}
