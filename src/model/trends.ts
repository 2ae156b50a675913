import { parseWordAsExpression } from '../../grammar/mod/parse.js';
import type { Statement } from '../../grammar/mod/syntax-tree.js';
import { UnsupportedError, syntaxErrors } from '../diagnostics/errors.js';
import type { Node, Variable } from '../symbolic/graph.js';
import { type GrowthProbe, growthProbes } from './balanced-growth.js';
import type { ModelDraft } from './draft.js';
import { type ModelSymbol, symbolOf } from './symbols.js';
import type { EquationTranslator } from './translate.js';

/** A deflator or a growth factor. */
interface TrendFactor {
  readonly node: Node;
  readonly additive: boolean;
}

/**
 * Makes a model with trends stationary. A variable with deflator D becomes x·D; a trend with growth factor g has
 * A(t+1) = A(t)·g(t+1); and since A(t) cancels along a balanced growth path, it is set to 1. Logarithmic trends add.
 * Returns what is needed to test that it does cancel.
 */
export function removeTrends(
  draft: ModelDraft,
  statements: readonly Statement[],
  translator: EquationTranslator,
): GrowthProbe[] {
  const { graph } = draft;
  const trends = readTrends(draft, statements, translator);
  if (trends.size === 0 || draft.errors.length > 0) return [];
  if (draft.auxiliary.length > 0) {
    const [{ location }] = trends.keys();
    throw new UnsupportedError('EXPECTATION in a model with trend variables is not supported', { location });
  }

  // A deflator may hold variables that were declared earlier and have deflators of their own.
  for (const [symbol, { node, additive }] of [...trends].reverse()) {
    if (symbol.kind !== 'endogenous') continue;
    draft.substitute((x) =>
      x.quantity === symbol && !x.steady ? graph.binary(additive ? '+' : '*', x, draft.shift(node, x.lag)) : x,
    );
  }
  const trendAt = (variable: Variable, isRaised: boolean): Node => {
    const growth = symbolOf(variable).kind === 'trend' && trends.get(symbolOf(variable));
    if (!growth) return variable;
    let level = growth.additive ? graph.zero : graph.one;
    if (isRaised) level = graph.constant(1.5 + 1 / (2 + variable.quantity.id));
    for (let t = 1; t <= variable.lag; t++)
      level = graph.binary(growth.additive ? '+' : '*', level, draft.shift(growth.node, t));
    for (let t = 0; t > variable.lag; t--)
      level = graph.binary(growth.additive ? '-' : '/', level, draft.shift(growth.node, t));
    return level;
  };
  const probes = growthProbes(draft, trendAt);
  draft.substitute((variable) => trendAt(variable, false));
  return probes;
}

function readTrends(
  draft: ModelDraft,
  statements: readonly Statement[],
  translator: EquationTranslator,
): Map<ModelSymbol, TrendFactor> {
  const trends = new Map<ModelSymbol, TrendFactor>();
  for (const statement of statements) {
    if (statement.kind !== 'declaration') continue;
    const option = statement.options.find(({ name }) => /deflator|growth_factor/i.test(name.text));
    if (!option?.value) {
      if (option || statement.keyword.endsWith('trend_var'))
        draft.fail('this declaration lacks its growth factor or deflator', statement);
      continue;
    }
    const { tree, problems } = parseWordAsExpression(option.value);
    draft.errors.push(...syntaxErrors(problems, draft.context.source));
    if (!tree) continue;
    const trend = { node: translator.translate(tree), additive: /^log_/i.test(option.name.text) };
    for (const { name } of statement.names) {
      const symbol = draft.symbols.get(name);
      if (symbol) trends.set(symbol, trend);
    }
  }
  return trends;
}
