import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { TermSizes } from '../../solve/term-sizes.js';
import { labelOf, type Table } from '../table.js';

/** A residual that is a smaller share of its terms is shown as 0. */
const ROUNDING = 1e-10;

export function steadyStateTable({ endogenous, declaredCount }: Model, { current }: ModelPoint): Table {
  const rows = endogenous
    .slice(0, declaredCount)
    .map((symbol) => ({ label: labelOf(symbol), cells: [current[symbol.index]] }));
  return { title: 'STEADY-STATE RESULTS:', columns: [], rows, format: '%g' };
}

/** Of the static equations that the user wrote. */
export function residualTable(model: Model, point: ModelPoint, onlyNonzero: boolean): Table {
  const { values: residuals, sizes } = new TermSizes(model, model.static.residualNodes).evaluate(point.values);
  const rows = model.static.equations.flatMap(({ tags, location }, row) => {
    const residual = residuals[row] === 0 || Math.abs(residuals[row]) < ROUNDING * sizes[row] ? 0 : residuals[row];
    if (!location || (onlyNonzero && residual === 0)) return [];
    const name = tags.get('name');
    return { label: `Equation number ${row + 1}${name ? `: ${name}` : ''}`, cells: [residual] };
  });
  return { title: 'Residuals of the static equations:', columns: [], rows, format: '%g' };
}
