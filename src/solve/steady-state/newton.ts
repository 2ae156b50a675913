import { isModerate } from '../../linalg/equilibration.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { maxNorm } from '../../numeric/vectors.js';
import { TermSizes } from '../term-sizes.js';
import { BlockElimination } from './block-elimination.js';

/** In the model's own units, a residual this small is not worth a step. */
const NEGLIGIBLE_RESIDUAL = 1e-13;
const SINGULAR_PIVOT = 1e-13;
const NOISE = 1e-14;
const MAX_STEPS = 12;

/**
 * Undamped Newton steps on the static model, J·s = -f, for a start that is close or a model that is linear. This is
 * the quick way, in the model's own units, so its result is only a candidate. A block that is already satisfied does
 * not move, which leaves a unit-root variable at its start value. Allocates nothing after construction.
 */
export class BlockNewton {
  /** Of the residuals at the point that `refine` left. */
  readonly terms: TermSizes;
  private readonly elimination: BlockElimination;
  private readonly jacobian: Float64Array;
  private readonly negligible: Float64Array;
  private readonly step: Float64Array;
  private readonly previous: Float64Array;

  constructor(private readonly model: Model) {
    const n = model.variableCount;
    this.terms = new TermSizes(model, model.static.residualNodes);
    this.jacobian = new Float64Array(model.static.derivatives(1).count);
    this.elimination = new BlockElimination(model, this.jacobian, new Float64Array(n).fill(1), SINGULAR_PIVOT);
    this.negligible = new Float64Array(n);
    this.step = new Float64Array(n);
    this.previous = new Float64Array(n);
  }

  /** Steps for as long as each step cuts the residual to a quarter, and returns the largest residual left. */
  refine(point: ModelPoint): number {
    const { step, previous, terms } = this;
    const y = point.current;
    let residual = maxNorm(terms.evaluate(point.values).values);
    for (let count = 0; count < MAX_STEPS && residual > NEGLIGIBLE_RESIDUAL && this.findStep(point); count++) {
      previous.set(y);
      for (let i = 0; i < y.length; i++) y[i] -= step[i];
      const next = maxNorm(terms.evaluate(point.values).values);
      if (!(next <= residual / 4)) {
        y.set(previous);
        terms.evaluate(point.values);
        break;
      }
      residual = next;
    }
    return residual;
  }

  /** After `refine`: whether the residuals are plainly rounding error, even in equations whose terms should be zero. */
  leavesOnlyNoise(point: ModelPoint): boolean {
    const { jacobian, negligible: reach } = this;
    const { values, sizes } = this.terms;
    this.model.static.derivatives(1).evaluate(point.values, jacobian);
    if (!jacobian.every(isModerate)) return false;
    this.elimination.spread(sizes, reach);
    for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) <= NOISE * reach[i])) return false;
    return true;
  }

  private findStep(point: ModelPoint): boolean {
    const { elimination, negligible, terms } = this;
    this.model.static.derivatives(1).evaluate(point.values, this.jacobian);
    for (let i = 0; i < negligible.length; i++)
      negligible[i] = Math.max(NEGLIGIBLE_RESIDUAL, Number.EPSILON * terms.sizes[i]);
    elimination.reset();
    elimination.solve(terms.values, negligible, this.step);
    return !elimination.isSingular;
  }
}
