import type { Matrix } from '../../linalg/matrix.js';
import { type SparseDerivatives, denseOf } from '../../model/equation-system.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { TermSizes, isCancelled } from '../term-sizes.js';

/**
 * The derivatives of the static model, with the size of their terms. In x = 0.999·x(-1) the static slope is the number
 * 0.001, and only the dynamic slopes show that it is made of terms near one. Allocates nothing after construction.
 */
export class StaticSlopes {
  readonly values: Float64Array;
  readonly sizes: Float64Array;
  private readonly terms: TermSizes;
  private readonly dynamic: SparseDerivatives;
  private readonly dated: Float64Array;
  /** For each dynamic derivative, the static one that it is a part of, or -1. */
  private readonly entryOf: Int32Array;

  constructor(model: Model) {
    const n = model.variableCount;
    const { rows, columns, nodes } = model.static.derivatives(1);
    const entries = new Map(Array.from(rows, (row, k) => [row * n + columns[k], k]));
    const dynamic = (this.dynamic = model.dynamic.derivatives(1));
    this.terms = new TermSizes(model, nodes);
    this.values = this.terms.values;
    this.sizes = new Float64Array(nodes.length);
    this.dated = new Float64Array(dynamic.count);
    this.entryOf = dynamic.rows.map((row, k) => {
      const isShared = dynamic.columns[k] < 3 * n && !model.dynamic.equations[row].tags.has('dynamic');
      return (isShared ? entries.get(row * n + (dynamic.columns[k] % n)) : undefined) ?? -1;
    });
  }

  /** Sets every date of the point to its y(t). */
  evaluate(point: ModelPoint): this {
    const { sizes, dated, entryOf, terms } = this;
    point.holdStill();
    terms.evaluate(point.values);
    this.dynamic.evaluate(point.values, dated);
    sizes.fill(0);
    for (let k = 0; k < dated.length; k++) if (entryOf[k] >= 0) sizes[entryOf[k]] += Math.abs(dated[k]);
    for (let k = 0; k < sizes.length; k++)
      if (!(sizes[k] > terms.sizes[k] && sizes[k] < Infinity)) sizes[k] = terms.sizes[k];
    return this;
  }

  /** Writes the slopes, with zeros for those that are not finite or have cancelled to a share of `least`. */
  writeClean(least: number, out: Float64Array): Float64Array {
    const { values, sizes } = this;
    for (let k = 0; k < values.length; k++) out[k] = Math.abs(values[k]) > least * sizes[k] ? values[k] : 0;
    return out;
  }
}

/** With zeros where terms cancel. */
export function staticJacobian(model: Model, point: ModelPoint): Matrix {
  const { rows, columns } = model.static.derivatives(1);
  const { values, sizes } = new StaticSlopes(model).evaluate(point.clone());
  const clean = values.map((value, k) => (isCancelled(value, sizes[k]) ? 0 : value));
  return denseOf({ rows, columns, values: clean }, model.static.equations.length, model.variableCount);
}
