/** Equations and auxiliary variables, as a draft and a compiled model both hold them. */
import type { SourceLocation } from '../diagnostics/source.js';
import type { Node } from '../symbolic/graph.js';
import type { ModelSymbol } from './symbols.js';

/** `left = right`, whose residual is `left - right`. */
export interface Equation {
  readonly left: Node;
  readonly right: Node;
  readonly tags: ReadonlyMap<string, string>;
  /** Absent for the definition of an auxiliary variable. */
  readonly location?: SourceLocation;
}

export type AuxiliaryKind =
  | 'endogenous-lead'
  | 'endogenous-lag'
  | 'exogenous-lead'
  | 'exogenous-lag'
  | 'expectation'
  | 'forward-difference'
  | 'multiplier'
  | 'logarithm';

export interface AuxiliaryVariable {
  readonly symbol: ModelSymbol;
  readonly kind: AuxiliaryKind;
  /** Its value at t, in variables made before it. Absent for a Lagrange multiplier. */
  readonly definition?: Node;
  /** For a lag chain: at t this variable holds `symbol` at t + `lag`. */
  readonly holds?: { readonly symbol: ModelSymbol; readonly lag: number };
}

export function mapSides(equation: Equation, map: (side: Node) => Node): Equation {
  return { ...equation, left: map(equation.left), right: map(equation.right) };
}
