import { type CompiledFunction, compile } from '../symbolic/compile.js';
import type { Node, Variable } from '../symbolic/graph.js';
import { substitute, substitution, variablesOf } from '../symbolic/traverse.js';
import { type ModelDraft, isDated } from './draft.js';
import { EquationSystem } from './equation-system.js';
import { type Equation, mapSides } from './equation.js';
import type { Model, PointUpdate } from './model.js';
import type { Commitment, PlannerProblem } from './policy/problem.js';
import { type ModelSymbol, symbolOf } from './symbols.js';
import { type Timing, timingOf } from './timing.js';

/** Numbers the symbols of a finished draft and sets up its compiled functions. */
export function assembleModel(
  draft: ModelDraft,
  closedForm: ReadonlyMap<ModelSymbol, Node> | undefined,
  facts: Pick<Model, 'linear' | 'reach' | 'regimes' | 'written' | 'growthProbes'>,
  planner?: PlannerProblem & { readonly commitment?: Commitment },
): Model {
  const { graph, symbols, auxiliary } = draft;
  const endogenous = symbols.number('endogenous');
  const exogenous = symbols.number('exogenous');
  const deterministic = symbols.number('deterministic');
  const parameters = symbols.number('parameter');
  const n = endogenous.length;
  const shockCount = exogenous.length + deterministic.length;
  const argumentCount = 3 * n + shockCount;

  /** Its place in a ModelPoint. */
  const slotOf = (variable: Variable): number => {
    const { kind, index } = symbolOf(variable);
    if (kind === 'parameter') return argumentCount + n + shockCount + index;
    if (kind === 'endogenous') return (variable.steady ? argumentCount : n * (variable.lag + 1)) + index;
    return (variable.steady ? argumentCount + n : 3 * n) + (kind === 'exogenous' ? 0 : exogenous.length) + index;
  };
  const compileOutputs = (outputs: readonly Node[]): CompiledFunction => compile(outputs, slotOf);
  const compileUpdate = (values: ReadonlyMap<ModelSymbol, Node>): PointUpdate => {
    const slots = [...values.keys()].map((symbol) => slotOf(graph.variable(symbol)));
    const results = new Float64Array(slots.length);
    const evaluate = compileOutputs([...values.values()]);
    return (point) => {
      evaluate(point, results);
      for (let k = 0; k < slots.length; k++) point[slots[k]] = results[k];
    };
  };
  const dynamicColumn = (variable: Variable): number => (isDated(variable) ? slotOf(variable) : -1);
  const staticColumn = (variable: Variable): number =>
    symbolOf(variable).kind === 'endogenous' ? symbolOf(variable).index : -1;
  // The planner takes a steady state that stands in the objective as given.
  const presentColumn = (variable: Variable): number => (variable.steady ? -1 : staticColumn(variable));
  const objectiveSystem = (left: Node): EquationSystem =>
    new EquationSystem(
      graph,
      [{ left, right: graph.zero, tags: new Map() }],
      { count: n, columnOf: presentColumn },
      compileOutputs,
    );

  return {
    ...facts,
    graph,
    symbols,
    endogenous,
    exogenous,
    deterministic,
    parameters,
    auxiliary,
    variableCount: n,
    declaredCount: n - auxiliary.length,
    shockCount,
    parameterCount: parameters.length,
    timing: findTiming(draft, n, shockCount),
    dynamic: new EquationSystem(
      graph,
      draft.equations,
      { count: argumentCount, columnOf: dynamicColumn },
      compileOutputs,
    ),
    static: new EquationSystem(graph, staticEquations(draft), { count: n, columnOf: staticColumn }, compileOutputs),
    hasStaticOnlyEquations: draft.staticOnly.length > 0,
    policy: planner && { ...planner, objective: objectiveSystem(planner.objective) },
    callsMatlab: draft.context.externals.areCalled,
    closedFormSteadyState: closedForm && compileUpdate(closedForm),
    setAuxiliary: compileUpdate(auxiliarySteadyState(draft)),
    compile: compileOutputs,
  };
}

function findTiming(draft: ModelDraft, variableCount: number, shockCount: number): Timing {
  const dates = [-1, 0, 1].map(() => new Array<boolean>(variableCount).fill(false));
  for (const variable of variablesOf(draft.equations.flatMap(({ left, right }) => [left, right]))) {
    const { kind, index } = symbolOf(variable);
    if (kind === 'endogenous' && !variable.steady) dates[variable.lag + 1][index] = true;
  }
  return timingOf({ lagged: dates[0], current: dates[1], leading: dates[2] }, shockCount);
}

function staticEquations(draft: ModelDraft): Equation[] {
  const undated = substitution(draft.graph, draft.sides(), (variable) => draft.graph.variable(variable.quantity));
  let replaced = 0;
  return draft.equations
    .map((equation) => (equation.tags.has('dynamic') ? draft.staticOnly[replaced++] : equation))
    .map((equation) => mapSides(equation, undated));
}

/** Each auxiliary variable's steady state, in declared variables and multipliers alone. */
function auxiliarySteadyState({ graph, auxiliary }: ModelDraft): Map<ModelSymbol, Node> {
  const values = new Map<ModelSymbol, Node>();
  const valueOf = (variable: Variable): Node => values.get(symbolOf(variable)) ?? graph.variable(variable.quantity);
  for (const { symbol, definition } of auxiliary)
    if (definition) values.set(symbol, substitute(graph, definition, valueOf));
  return values;
}
