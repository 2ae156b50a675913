/**
 * An equation f(x, A) = 0 in detrended variables x has a balanced growth path if the trends' level A only scales it:
 * f(x, A) = h(A)·f(x, 1). Then f(x₁, A)·f(x₂, 1) = f(x₂, A)·f(x₁, 1) at any two points. Whether that holds may depend
 * on the parameters, as with Y = K^a·A^b, so the four values are kept as functions of them.
 */
import type { Node, Variable } from '../symbolic/graph.js';
import { substitute } from '../symbolic/traverse.js';
import type { ModelDraft } from './draft.js';
import type { Equation } from './equation.js';
import { symbolOf } from './symbols.js';

export interface GrowthProbe {
  readonly equation: Equation;
  readonly row: number;
  /** Both sides of the equation at (x₁, 1), (x₁, A), (x₂, 1) and (x₂, A). */
  readonly sides: readonly Node[];
}

const TOLERANCE = 1e-6;
const ROUNDING = 1e-10;
const GOLDEN_RATIO = 0.6180339887;

/** `trendAt` gives a trend variable at its date, in a path whose level at t is 1 or, with `isRaised`, some other. */
export function growthProbes(
  draft: ModelDraft,
  trendAt: (variable: Variable, isRaised: boolean) => Node,
): GrowthProbe[] {
  const { graph } = draft;
  const atPoint = (node: Node, point: number): Node =>
    substitute(graph, node, (variable) =>
      symbolOf(variable).kind === 'parameter'
        ? variable
        : graph.constant(0.3 + 0.6 * ((variable.id * (point + 1) * GOLDEN_RATIO) % 1)),
    );
  return draft.equations.map((equation, row) => ({
    equation,
    row,
    sides: [0, 1].flatMap((point) =>
      [false, true].flatMap((isRaised) =>
        [equation.left, equation.right].map((side) =>
          atPoint(
            substitute(graph, side, (variable) => trendAt(variable, isRaised)),
            point,
          ),
        ),
      ),
    ),
  }));
}

/** From the values of a probe's sides. Values that are not numbers prove nothing. */
export function isUnbalanced(sides: Float64Array): boolean {
  const [base1, raised1, base2, raised2] = [0, 2, 4, 6].map((k) => sides[k] - sides[k + 1]);
  const size = sides.reduce((largest, side) => Math.max(largest, Math.abs(side)), 0);
  const [one, other] = [raised1 * base2, raised2 * base1];
  return Math.abs(one - other) > TOLERANCE * (Math.abs(one) + Math.abs(other)) + ROUNDING * size ** 2;
}
