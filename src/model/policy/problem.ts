/** The planner's problem as a file states it, and as the compiled model carries it. */
import type { Node } from '../../symbolic/graph.js';
import type { EquationSystem } from '../equation-system.js';
import type { ModelSymbol } from '../symbols.js';

export type PolicyRegime = 'commitment' | 'discretion';

export interface PlannerProblem {
  readonly regime: PolicyRegime;
  /** U(y(t)) */
  readonly objective: Node;
  readonly discount: ModelSymbol;
}

/** The planner's conditions in the steady state, ∂U/∂y + A λ = 0, with a row for each variable that is chosen. */
export interface SteadyConditions {
  /** ∂U/∂y */
  readonly slopes: readonly Node[];
  /** The entries of A. One place may have several, which add. */
  readonly entries: readonly { readonly row: number; readonly column: number; readonly node: Node }[];
}

/**
 * The model's equations are the constraints, one for each multiplier; then the planner's condition for each declared
 * variable, in their order; then the definitions of other auxiliary variables.
 */
export interface Commitment {
  readonly multipliers: readonly ModelSymbol[];
  readonly steady: SteadyConditions;
}

export interface Policy {
  /** Under discretion the model keeps fewer equations than variables. */
  readonly regime: PolicyRegime;
  /** One equation, whose residual is U. Its arguments are y(t): column j is variable j. */
  readonly objective: EquationSystem;
  readonly discount: ModelSymbol;
  /** Present under commitment. */
  readonly commitment?: Commitment;
}
