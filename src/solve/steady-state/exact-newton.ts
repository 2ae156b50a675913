// Newton's method on the static model in a form that no units affect. It goes on until every residual is the rounding
// error of its own equation's terms. A variable that should be zero never gets there by steps, since its error stays
// as large as its value, so it is set to zero.
import { Equilibration } from '../../linalg/equilibration.js';
import type { Model } from '../../model/model.js';
import type { ModelPoint } from '../../model/point.js';
import { maxNorm } from '../../numeric/vectors.js';
import { roundingError } from '../accuracy.js';
import { TermSizes } from '../term-sizes.js';
import { BlockElimination } from './block-elimination.js';
import { StaticSlopes } from './static-slopes.js';

/** A residual that is this share of its terms is rounding error. */
export const ROUNDING = 4e-15;
/** What a long sum or a singular block may leave. */
export const EXACT = 1e-11;
/** A slope or a pivot that has lost this much to cancellation stands for a unit root. */
const UNIT_ROOT = 1e-11;
/** A step is known to about this share of its largest entry. */
const STEP_ERROR = 1e-12;
/** A value within this many rounding errors of zero has no digit left. */
const NOISE_BAND = 200;
/** At a multiple root each step takes off only a share. A variable that has shrunk this much is tried at zero. */
const SHRUNK = 1e-4;
/** A variable whose band of noise is this share of its value is looked at for whether its equations have gone flat. */
const WIDE_BAND = 1e-2;
/** Below this, a search has followed a variable down until its equation underflowed. */
const UNDERFLOW = 1e-280;
/** What a variable with a unit root is multiplied by, to see what its terms were hiding. */
const DEFLATION = 1e-9;
const PROBES = 2;

/** Allocates nothing after construction. */
export class ExactNewton {
  /** Of the residuals, and of the derivatives, where they were last evaluated. */
  readonly terms: TermSizes;
  readonly slopes: StaticSlopes;
  /** After `measureNoise`: how far the rounding errors of the equations can move each variable. */
  readonly noise: Float64Array;
  /** After `settle`: its first step. */
  readonly firstStep: Float64Array;
  /** After `settle`: whether it ended because its steps had become nothing. */
  hasStalled = false;
  private readonly equilibration: Equilibration;
  private readonly elimination: BlockElimination;
  private readonly jacobian: Float64Array;
  private readonly right: Float64Array;
  private readonly negligible: Float64Array;
  private readonly step: Float64Array;
  private readonly start: Float64Array;
  private readonly kept: Float64Array;
  private readonly errors: Float64Array;

  constructor(model: Model) {
    const n = model.variableCount;
    const { rows, columns, nodes } = model.static.derivatives(1);
    const vector = (): Float64Array => new Float64Array(n);
    this.terms = new TermSizes(model, model.static.residualNodes);
    this.slopes = new StaticSlopes(model);
    this.jacobian = new Float64Array(nodes.length);
    this.equilibration = new Equilibration(n, n, rows, columns);
    this.elimination = new BlockElimination(model, this.jacobian, this.equilibration.columnFactors, UNIT_ROOT);
    [this.noise, this.firstStep, this.right, this.negligible] = [vector(), vector(), vector(), vector()];
    [this.step, this.start, this.kept] = [vector(), vector(), vector()];
    this.errors = Float64Array.from({ length: PROBES * n }, (_, k) => roundingError(k));
  }

  /** Moves y(t). True if the equations then hold but for rounding. */
  settle(point: ModelPoint, mostSteps: number): boolean {
    const { terms, start, kept, firstStep } = this;
    const y = point.current;
    start.set(y);
    firstStep.fill(0);
    this.hasStalled = false;
    let residual = terms.evaluate(point.values).largestShare();
    for (let count = 0; count < mostSteps && residual > ROUNDING; count++) {
      kept.set(y);
      const hasMoved = this.takeStep(point);
      if (count === 0) firstStep.set(this.step);
      const before = residual;
      residual = terms.evaluate(point.values).largestShare();
      if (Number.isNaN(residual)) {
        y.set(kept);
        residual = terms.evaluate(point.values).largestShare();
        break;
      }
      this.hasStalled = !hasMoved;
      if (!hasMoved || (residual <= EXACT && residual >= before)) break;
    }
    if (residual <= EXACT) return true;
    for (let j = 0; j < y.length; j++) this.step[j] = SHRUNK * Math.abs(start[j]);
    return !Number.isNaN(residual) && this.tryZeros(point, this.step) && terms.largestShare() <= EXACT;
  }

  /** Sets `noise`, by solving for made-up rounding errors. */
  measureNoise(point: ModelPoint): void {
    const { right, step, noise, errors } = this;
    const { sizes } = this.terms.evaluate(point.values);
    this.linearise(point);
    this.negligible.fill(0);
    noise.fill(0);
    for (let probe = 0; probe < PROBES; probe++) {
      for (let i = 0; i < sizes.length; i++) right[i] = sizes[i] * errors[probe * noise.length + i];
      this.elimination.solve(right, this.negligible, step);
      for (let j = 0; j < noise.length; j++) noise[j] = Math.max(noise[j], Math.abs(step[j]) || 0);
    }
  }

  /**
   * After `measureNoise`: a variable that meets its equations only because its terms have sunk below the rounding of
   * the others, as x does in 1 = 1 + 1/x; or -1. The mark of that is noise that changes within its own band.
   */
  findLost(point: ModelPoint): number {
    const { noise, start, kept } = this;
    const y = point.current;
    start.set(y);
    kept.set(noise);
    let isDoubtful = false;
    for (let j = 0; j < y.length; j++) {
      if (y[j] === 0 || NOISE_BAND * noise[j] < WIDE_BAND * Math.abs(y[j])) continue;
      y[j] += Math.sign(y[j]) * NOISE_BAND * noise[j];
      isDoubtful = true;
    }
    if (isDoubtful) this.measureNoise(point);
    let lost = -1;
    for (let j = y.length - 1; j >= 0; j--) {
      const hasChanged = y[j] !== start[j] && !(noise[j] < 2 * kept[j] && noise[j] > 0);
      if (hasChanged || (start[j] !== 0 && Math.abs(start[j]) < UNDERFLOW)) lost = j;
    }
    y.set(start);
    noise.set(kept);
    return lost;
  }

  /**
   * After `measureNoise`. A variable with a unit root can take any value, and a large one sinks its drift below
   * rounding. This shrinks each such variable that is far beyond its `least` size, and says whether there was one.
   */
  deflateFreeVariables(point: ModelPoint, least?: Float64Array): boolean {
    const y = point.current;
    let isAny = false;
    for (let j = 0; j < y.length; j++) {
      const floor = Math.abs(least?.[j] ?? 0);
      if (this.noise[j] > 0 || SHRUNK * Math.abs(y[j]) <= floor) continue;
      y[j] = Math.sign(y[j]) * Math.max(DEFLATION * Math.abs(y[j]), floor);
      isAny = true;
    }
    return isAny;
  }

  /** After `measureNoise`: sets to zero the variables that are all rounding error. False, with nothing changed, if the equations object. */
  removeNoise(point: ModelPoint): boolean {
    const { step, noise } = this;
    for (let j = 0; j < step.length; j++) step[j] = NOISE_BAND * noise[j];
    return this.tryZeros(point, step);
  }

  /** Sets to zero each variable that is within its bound, unless that makes the equations worse. */
  private tryZeros(point: ModelPoint, bounds: Float64Array): boolean {
    const { terms, kept } = this;
    const y = point.current;
    const before = terms.largestShare();
    kept.set(y);
    for (let j = 0; j < y.length; j++) if (Math.abs(y[j]) <= bounds[j]) y[j] = 0;
    if (terms.evaluate(point.values).largestShare() <= Math.max(EXACT, before)) return true;
    y.set(kept);
    terms.evaluate(point.values);
    return false;
  }

  /** From the residuals in `terms`. False if no variable has moved by more than rounding. */
  private takeStep(point: ModelPoint): boolean {
    const { right, negligible, step } = this;
    const { values, sizes } = this.terms;
    const units = this.equilibration.columnFactors;
    const y = point.current;
    for (let i = 0; i < values.length; i++) {
      negligible[i] = ROUNDING * sizes[i];
      right[i] = Math.abs(values[i]) <= negligible[i] ? 0 : -values[i];
    }
    this.linearise(point);
    this.elimination.solve(right, negligible, step);
    if (!Number.isFinite(maxNorm(step))) step.fill(0);
    let longest = 0;
    for (let j = 0; j < y.length; j++) longest = Math.max(longest, Math.abs(step[j]) / units[j]);
    let hasMoved = false;
    for (let j = 0; j < y.length; j++) {
      if (step[j] === 0) continue;
      const next = y[j] + step[j];
      const isZero = Math.abs(next) <= STEP_ERROR * (y[j] === 0 ? longest * units[j] : Math.abs(y[j]));
      hasMoved ||= Math.abs(step[j]) > ROUNDING * Math.abs(y[j]);
      y[j] = isZero ? 0 : next;
    }
    return hasMoved;
  }

  /** A slope that is not finite, such as that of √x at zero, counts as none. */
  private linearise(point: ModelPoint): void {
    this.equilibration.compute(this.slopes.evaluate(point).writeClean(UNIT_ROOT, this.jacobian));
    this.elimination.reset();
  }
}
