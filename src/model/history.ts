/** From the past of the declared variables to period 0 of the model with its auxiliary variables. */
import type { Model } from './model.js';
import type { ModelSymbol } from './symbols.js';

/** A declared variable at period 0 or earlier. */
export type PastValues = (symbol: ModelSymbol, period: number) => number | undefined;

/** The value in period 0 of any variable, an auxiliary one too. What `valueAt` does not give is 0. */
export function startValues(model: Model, valueAt: PastValues): (symbol: ModelSymbol) => number {
  const auxiliary = new Map(model.auxiliary.map((variable) => [variable.symbol, variable]));
  const historic = (symbol: ModelSymbol, period: number): number => {
    const { holds, kind, definition } = auxiliary.get(symbol) ?? {};
    if (holds) return historic(holds.symbol, period + holds.lag);
    const level = definition?.args[0];
    if (kind !== 'logarithm' && kind !== 'forward-difference') return valueAt(symbol, period) ?? 0;
    const original = (level?.op === 'variable' ? level.quantity : symbol) as ModelSymbol;
    return kind === 'logarithm'
      ? Math.log(historic(original, period))
      : historic(original, period) - historic(original, period - 1);
  };
  return (symbol) => historic(symbol, 0);
}
