/** Rewrites that a file asks for by an option, and one that Dynare always makes. */
import type { Option, Statement } from '../../grammar/mod/syntax-tree.js';
import type { Node, Variable } from '../symbolic/graph.js';
import { substitute, substitution, variablesOf } from '../symbolic/traverse.js';
import { type ModelDraft } from './draft.js';
import { type Equation, mapSides } from './equation.js';
import { type ModelSymbol, symbolOf } from './symbols.js';

/**
 * Where an equation says that a variable equals a number, puts the number in the other equations, at every date.
 * Such a variable is then no state, which shows in the shape and order of Dynare's decision rules.
 */
export function substituteConstants(draft: ModelDraft): void {
  const { graph, equations } = draft;
  const values = new Map<ModelSymbol, Node>();
  const replace = (variable: Variable): Node => values.get(symbolOf(variable)) ?? variable;
  const definitions = new Set<number>();
  let holders: Map<ModelSymbol, number[]> | undefined;
  // One number may make another, so each round looks again at the equations that the last one changed.
  for (let rows = [...equations.keys()]; rows.length > 0;) {
    const found = rows.flatMap((row) => {
      const [symbol, value] = constantIn(equations[row]) ?? [];
      if (!symbol || !value || values.has(symbol)) return [];
      values.set(symbol, value);
      definitions.add(row);
      return symbol;
    });
    const holding = new Set(found.flatMap((symbol) => (holders ??= holdersOf(equations)).get(symbol) ?? []));
    rows = [...holding].filter((row) => !definitions.has(row)).sort((a, b) => a - b);
    const sides = rows.flatMap((row) => [equations[row].left, equations[row].right]);
    const rewritten = substitution(graph, sides, replace);
    for (const row of rows) equations[row] = mapSides(equations[row], rewritten);
  }
  draft.staticOnly = draft.staticOnly.map((each) => mapSides(each, (side) => substitute(graph, side, replace)));
}

function constantIn({ left, right, tags }: Equation): [ModelSymbol, Node] | undefined {
  const [variable, value] = left.op === 'variable' ? [left, right] : [right, left];
  if (variable.op !== 'variable' || value.op !== 'constant' || tags.has('mcp') || tags.has('dynamic')) return undefined;
  const symbol = symbolOf(variable);
  return symbol.kind === 'endogenous' && variable.lag === 0 && !variable.steady ? [symbol, value] : undefined;
}

/** The rows in which each symbol stands. */
function holdersOf(equations: readonly Equation[]): Map<ModelSymbol, number[]> {
  const holders = new Map<ModelSymbol, number[]>();
  equations.forEach(({ left, right }, row) => {
    for (const symbol of variablesOf([left, right]).map(symbolOf)) {
      const rows = holders.get(symbol) ?? [];
      holders.set(symbol, rows);
      rows.push(row);
    }
  });
  return holders;
}

/** `var(log) x`: the model is written in LOG_x, and x = exp(LOG_x) is one more equation. */
export function takeLogarithms(draft: ModelDraft, statements: readonly Statement[]): void {
  const { graph } = draft;
  for (const statement of statements) {
    if (statement.kind !== 'declaration' || !statement.options.some(({ name }) => name.text.toLowerCase() === 'log'))
      continue;
    for (const symbol of statement.names.flatMap(({ name }) => draft.symbols.get(name) ?? [])) {
      const level = graph.variable(symbol);
      const logarithm = draft.addAuxiliary(`LOG_${symbol.name}`, { kind: 'logarithm' });
      const exponential = ({ lag, steady }: Variable): Node =>
        graph.unary('exp', graph.variable(logarithm, lag, steady));
      draft.substitute((variable) => (variable.quantity === symbol ? exponential(variable) : variable));
      draft.equations.push({ left: level, right: exponential(level), tags: new Map() });
      draft.auxiliary.splice(-1, 1, { symbol: logarithm, kind: 'logarithm', definition: graph.unary('log', level) });
    }
  }
}

/** `differentiate_forward_vars`: x(t+1) becomes x(t) + d(t+1), where d(t) = x(t) - x(t-1). */
export function differenceForwardVariables(draft: ModelDraft, { value }: Option): void {
  const { graph } = draft;
  const listed = value && (value.items ?? [value]).map((word) => draft.resolve(word.text, word, 'endogenous'));
  const differences = new Map<Variable, Node>();
  for (const variable of variablesOf(draft.sides())) {
    const symbol = symbolOf(variable);
    if (variable.lag !== 1 || symbol.kind !== 'endogenous' || listed?.includes(symbol) === false) continue;
    const definition = graph.subtract(graph.variable(symbol), graph.variable(symbol, -1));
    const difference = draft.addAuxiliary(`AUX_DIFF_FWRD_${symbol.id + 1}`, { kind: 'forward-difference', definition });
    differences.set(variable, graph.add(graph.variable(symbol), graph.variable(difference, 1)));
  }
  draft.substitute((variable) => differences.get(variable) ?? variable);
}
