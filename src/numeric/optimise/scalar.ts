/** A minimum of a function of one variable on an interval: golden section with parabolas (Brent 1973, chapter 5). */

export interface ScalarMinimum {
  readonly x: number;
  readonly value: number;
  readonly converged: boolean;
  readonly evaluations: number;
}

export interface ScalarOptions {
  /** On x, added to √ε |x|. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

interface LinePoint {
  readonly x: number;
  readonly value: number;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** The ends themselves are never evaluated. NaN counts as Infinity. */
export function minimiseScalar(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 1e-10, maxIterations = 500 }: ScalarOptions = {},
): ScalarMinimum {
  const sample = (x: number): LinePoint => {
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };
  let [a, b] = [lower, upper];
  let best = sample(a + GOLDEN_SECTION * (b - a));
  let [second, third] = [best, best];
  let [step, previousStep] = [0, 0];
  for (let evaluations = 1; ; evaluations++) {
    const resolution = Math.sqrt(Number.EPSILON) * Math.abs(best.x) + tolerance / 3;
    const converged = Math.max(best.x - a, b - best.x) <= 2 * resolution;
    if (converged || evaluations > maxIterations) return { ...best, converged, evaluations };
    const widerSide = (best.x < (a + b) / 2 ? b : a) - best.x;
    const proposal = Math.abs(previousStep) > resolution ? stepToVertex(best, second, third) : NaN;
    const clearance = Math.min(best.x + proposal - a, b - best.x - proposal);
    if (Math.abs(proposal) < Math.abs(previousStep) / 2 && clearance > 0) {
      [previousStep, step] = [step, clearance < 2 * resolution ? Math.sign(widerSide) * resolution : proposal];
    } else {
      [previousStep, step] = [widerSide, GOLDEN_SECTION * widerSide];
    }
    const trial = sample(best.x + (step < 0 ? Math.min(step, -resolution) : Math.max(step, resolution)));
    const [inner, outer] = trial.value <= best.value ? [trial, best] : [best, trial];
    if (outer.x < inner.x) a = outer.x;
    else b = outer.x;
    if (inner === trial) [best, second, third] = [trial, best, second];
    else if (trial.value <= second.value || second === best) [second, third] = [trial, second];
    else if (trial.value <= third.value || third === best || third === second) third = trial;
  }
}

function stepToVertex(best: LinePoint, second: LinePoint, third: LinePoint): number {
  const r = (best.x - second.x) * (best.value - third.value);
  const q = (best.x - third.x) * (best.value - second.value);
  return ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
}
