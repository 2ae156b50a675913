// The planner makes E Σ βᵗ [U(y(t)) + λ(t)' f(t)] stationary, where f(t) is left less right of each equation. If f(t)
// holds variable j at t + k, then y_j(t) stands in f(t - k), so the condition for it is
//
//     ∂U/∂y_j(t) + Σ over k of β⁻ᵏ E(t) λ(t-k)' ∂f(t-k)/∂y_j(t) = 0.
import { gradient } from '../../symbolic/differentiate.js';
import type { Node, Variable } from '../../symbolic/graph.js';
import { substitute, variablesOf } from '../../symbolic/traverse.js';
import { type ModelDraft, isDated } from '../draft.js';
import { symbolOf } from '../symbols.js';
import type { Commitment, PlannerProblem, SteadyConditions } from './problem.js';

function isChosen(variable: Variable): boolean {
  return isDated(variable) && symbolOf(variable).kind === 'endogenous';
}

/** Adds a multiplier for each equation of the draft, and the planner's condition for each variable. */
export function addPlannerConditions(draft: ModelDraft, { objective, discount }: PlannerProblem): Commitment {
  const { graph } = draft;
  const variables = draft.symbols.number('endogenous');
  const undated = (node: Node): Node => substitute(graph, node, ({ quantity }) => graph.variable(quantity));
  const marginal = gradient(graph, objective, isChosen);
  const conditions = variables.map((symbol) => marginal.get(graph.variable(symbol)) ?? graph.zero);
  const slopes = conditions.map(undated);
  const entries: SteadyConditions['entries'][number][] = [];

  const multipliers = draft.equations.map(({ left, right }, column) => {
    const multiplier = draft.addAuxiliary(`MULT_${column + 1}`, { kind: 'multiplier' });
    for (const [variable, partial] of gradient(graph, graph.subtract(left, right), isChosen)) {
      const [row, periods] = [symbolOf(variable).index, 0 - variable.lag];
      const weight = graph.power(graph.variable(discount), graph.constant(periods));
      const coefficient = graph.multiply(weight, draft.shift(partial, periods));
      conditions[row] = graph.add(conditions[row], graph.multiply(coefficient, graph.variable(multiplier, periods)));
      entries.push({ row, column, node: undated(coefficient) });
    }
    return multiplier;
  });
  variables.forEach(({ name }, row) => {
    const tags = new Map([['name', `the planner's condition for ${name}`]]);
    draft.equations.push({ left: conditions[row], right: graph.zero, tags });
  });
  return { multipliers, steady: { slopes, entries } };
}

/** Whether the objective's slopes are linear in the variables. */
export function isQuadratic({ graph }: Pick<ModelDraft, 'graph'>, objective: Node): boolean {
  const partials = (node: Node): Node[] => [...gradient(graph, node, isChosen).values()];
  return !variablesOf(partials(objective).flatMap(partials)).some(isChosen);
}
