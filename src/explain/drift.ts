/** The variables that never come to rest, in words. */
import { type Drift, findCollapsedTrends, findDrift } from '../analysis/drift.js';
import { listNames, placedEquation } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import { short, userName } from './wording.js';

const MOST_SHOWN = 4;

const REMEDIES: Readonly<Record<Drift['kind'], string>> = {
  'unit-root': 'a variable with a trend has no steady state: write the model in its growth rate, or in ratios to it',
  growth:
    'a variable with a trend has no steady state: divide the growing variables by it, or declare it with trend_var',
  infinity: 'no finite value may meet that equation, as when a variable has a trend: check the parameters in it',
};

/** Empty unless the search, which ended at `last`, failed for that reason. */
export function explainDrift(model: Model, last: ModelPoint): { notes: string[]; hint?: string } {
  const drifts = findDrift(model, last);
  if (drifts.length === 0) return { notes: [] };
  const [{ kind, equation }] = drifts;
  const place = (row: number): string => placedEquation(model.static.equations, row);
  const names = drifts.map(({ variable }) => userName(model, variable));
  if (kind === 'infinity') {
    const growing = listNames([...new Set(names)]);
    const note = `the residual of ${place(equation)} vanishes only as the search takes ${growing} to infinity`;
    return { notes: [note], hint: REMEDIES[kind] };
  }
  const notes = drifts.flatMap((drift, k) => {
    const { equation, rate, isProportional } = drift;
    if (names.indexOf(names[k]) < k) return [];
    if (kind === 'growth') return growthNote(model, drift);
    const amount = rate && (isProportional ? `${short(100 * rate)}%` : short(rate));
    return `${names[k]} has a unit root and drifts${amount ? ` by ${amount} each period` : ''}, through ${place(equation)}`;
  });
  return { notes: notes.slice(0, MOST_SHOWN), hint: REMEDIES[kind] };
}

/** The warning for a steady state that a search from `start` found by taking a growing variable to zero. */
export function collapsedTrendWarning(model: Model, start: Float64Array, steady: ModelPoint): string | undefined {
  const [trend] = findCollapsedTrends(model, start, steady);
  return trend && `${growthNote(model, trend)}; ${REMEDIES.growth}`;
}

function growthNote(model: Model, { variable, equation, rate }: Drift): string {
  const place = placedEquation(model.static.equations, equation);
  return `${userName(model, variable)} grows by ${short(100 * (rate! - 1))}% each period in ${place}, so it rests only at zero`;
}
