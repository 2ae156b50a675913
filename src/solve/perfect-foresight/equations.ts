import type { EquationSystem } from '../../model/equation-system.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { TermSizes } from '../term-sizes.js';

/** f(y(t-1), y(t), y(t+1), x(t)) = 0 for one period, evaluated at the values of `point`. */
export interface PeriodEquations {
  readonly size: number;
  /** The solver overwrites its dated values; its parameters and steady state are the caller's. */
  readonly point: ModelPoint;
  /** Derivative k is that of equation `rows[k]` in variable j at t + lag, where `columns[k]` = j + size·(lag + 1). */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  residuals(out: Float64Array): void;
  /** The size of the terms of each residual. */
  sizes(out: Float64Array): void;
  jacobian(out: Float64Array): void;
}

export function dynamicEquations(model: Model, point: ModelPoint): PeriodEquations {
  return equationsOf(model, model.dynamic, point, 0);
}

/** The equations of the steady state, as those of a period with neither lags nor leads. */
export function staticEquations(model: Model, point: ModelPoint): PeriodEquations {
  return equationsOf(model, model.static, point, model.variableCount);
}

function equationsOf(model: Model, system: EquationSystem, point: ModelPoint, firstColumn: number): PeriodEquations {
  const size = point.current.length;
  const { rows, columns, count, evaluate } = system.derivatives(1);
  const kept = Int32Array.from(rows.keys()).filter((k) => columns[k] < 3 * size);
  const terms = new TermSizes(model, system.residualNodes);
  const all = new Float64Array(count);
  return {
    size,
    point,
    rows: kept.map((k) => rows[k]),
    columns: kept.map((k) => firstColumn + columns[k]),
    residuals: (out) => system.residuals(point.values, out),
    sizes: (out) => out.set(terms.evaluate(point.values).sizes),
    jacobian(out) {
      evaluate(point.values, all);
      for (let k = 0; k < kept.length; k++) out[k] = all[kept[k]];
    },
  };
}

/** J·(z - z̄) = 0, where z̄ is the steady state at which `point` stands now, and J the Jacobian there. */
export function linearisedEquations(model: Model, point: ModelPoint): PeriodEquations {
  const exact = dynamicEquations(model, point);
  const centre = point.values.slice();
  const { rows, columns, values } = model.dynamic.jacobianAt(centre);
  const slopes = new Float64Array(exact.rows.length);
  exact.jacobian(slopes);
  return {
    ...exact,
    residuals(out) {
      out.fill(0);
      for (let k = 0; k < rows.length; k++) out[rows[k]] += values[k] * (point.values[columns[k]] - centre[columns[k]]);
    },
    sizes(out) {
      out.fill(0);
      for (let k = 0; k < rows.length; k++)
        out[rows[k]] += Math.abs(values[k]) * (Math.abs(point.values[columns[k]]) + Math.abs(centre[columns[k]]));
    },
    jacobian: (out) => out.set(slopes),
  };
}
