import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { labelOf, type Table } from '../table.js';

/** Smaller residuals are shown as 0. */
const ROUNDING = 1e-10;

export function steadyStateTable({ endogenous, declaredCount }: Model, { current }: ModelPoint): Table {
  const rows = endogenous
    .slice(0, declaredCount)
    .map((symbol) => ({ label: labelOf(symbol), cells: [current[symbol.index]] }));
  return { title: 'STEADY-STATE RESULTS:', columns: [], rows, format: '%g' };
}

/** Of the static equations that the user wrote. */
export function residualTable(model: Model, residuals: Float64Array, onlyNonzero: boolean): Table {
  const rows = model.static.equations.flatMap(({ tags, location }, row) => {
    const residual = Math.abs(residuals[row]) < ROUNDING ? 0 : residuals[row];
    if (!location || (onlyNonzero && residual === 0)) return [];
    const name = tags.get('name');
    return { label: `Equation number ${row + 1}${name ? `: ${name}` : ''}`, cells: [residual] };
  });
  return { title: 'Residuals of the static equations:', columns: [], rows, format: '%g' };
}
