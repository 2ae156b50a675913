// X = D + F X (C ⊗ … ⊗ C), by squaring the series Σ Fᵏ D (Cᵏ ⊗ … ⊗ Cᵏ) (Smith 1968). It takes products alone, so no
// units change a digit of it, and an entry that nothing reaches stays exactly zero.
import type { Matrix } from '../linalg/matrix.js';
import { multiply } from '../linalg/products.js';
import { timesPower } from './higher-order/kronecker.js';

/** Enough where the largest roots of F and C multiply to 1 - 1e-6. */
const MOST_STEPS = 27;

/** One F and C, for any D and number of factors. */
export class SmithSeries {
  /** F and C to the powers 1, 2, 4, … */
  private readonly powers: (readonly [Matrix, Matrix])[];

  constructor(f: Matrix, c: Matrix) {
    this.powers = [[f, c]];
  }

  /** Sums until no entry changes by more than the share `tolerance`. Undefined if the series does not converge. */
  sum(d: Matrix, factors: number, tolerance = Number.EPSILON): Matrix | undefined {
    const x = d.clone();
    for (let step = 0; step < MOST_STEPS; step++) {
      const [f, c] = (this.powers[step] ??= squares(this.powers[step - 1]));
      const { data: terms } = timesPower(multiply(f, x), c, factors);
      let hasChanged = false;
      for (let at = 0; at < terms.length; at++) {
        if (!Number.isFinite((x.data[at] += terms[at]))) return undefined;
        hasChanged ||= Math.abs(terms[at]) > tolerance * Math.abs(x.data[at]);
      }
      if (!hasChanged) return x;
    }
    return undefined;
  }
}

function squares([f, c]: readonly [Matrix, Matrix]): readonly [Matrix, Matrix] {
  return [multiply(f, f), multiply(c, c)];
}
