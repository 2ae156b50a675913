/** An occasionally binding constraint, as the compiled model carries it. */
import type { Node } from '../../symbolic/graph.js';
import type { ModelSymbol } from '../symbols.js';

/** When a constraint leaves the state that it is in. */
export interface RegimeExit {
  /** Not zero where it must leave. */
  readonly condition: Node;
  /** By how much the condition is met. */
  readonly excess: Node;
}

export interface Constraint {
  readonly name: string;
  /** The parameter that is 1 in the equations where the constraint binds, and 0 where it is slack. */
  readonly switch: ModelSymbol;
  readonly bind: RegimeExit;
  readonly relax: RegimeExit;
}
