import type { Bounds } from './parameter.js';
import type { Target } from './target.js';

/**
 * A change of variables from all of Rⁿ to the inside of some bounds [a, b]:
 *
 *     x = a + (b - a) / (1 + exp(-z)),    x = a + exp(z),    x = b - exp(z)    or    x = z,
 *
 * as both bounds are finite, only a, only b, or neither (Stan Reference Manual, "Constraint transforms").
 */
export class UnboundedMap {
  private readonly x: Float64Array;

  constructor(private readonly bounds: Bounds) {
    this.x = new Float64Array(bounds.lower.length);
  }

  toUnbounded(x: Float64Array): Float64Array {
    return x.map((value, i) => {
      const [below, above] = [value - this.bounds.lower[i], this.bounds.upper[i] - value];
      if (below < Infinity) return Math.log(above < Infinity ? below / above : below);
      return above < Infinity ? Math.log(above) : value;
    });
  }

  /** Writes x(z), and returns log |det dx/dz|. */
  toBounded(z: Float64Array, x: Float64Array): number {
    const { lower, upper } = this.bounds;
    let logJacobian = 0;
    for (let i = 0; i < z.length; i++) {
      const width = upper[i] - lower[i];
      if (width < Infinity) {
        // Measured from the nearer bound, which keeps the digits there.
        const odds = Math.exp(-Math.abs(z[i]));
        const gap = (width * odds) / (1 + odds);
        x[i] = z[i] < 0 ? lower[i] + gap : upper[i] - gap;
        logJacobian += Math.log(width) - Math.abs(z[i]) - 2 * Math.log1p(odds);
      } else if (lower[i] > -Infinity || upper[i] < Infinity) {
        x[i] = lower[i] > -Infinity ? lower[i] + Math.exp(z[i]) : upper[i] - Math.exp(z[i]);
        logJacobian += z[i];
      } else x[i] = z[i];
    }
    return logJacobian;
  }

  /** The density of z when x has the density `target`. */
  transform(target: Target): Target {
    const { x } = this;
    const { gradient } = target;
    return {
      support: { lower: x.map(() => -Infinity), upper: x.map(() => Infinity) },
      rejections: target.rejections,
      logDensity: (z) => this.toBounded(z, x) + target.logDensity(x),
      gradient:
        gradient &&
        ((z, slopes): number => {
          const logDensity = this.toBounded(z, x) + gradient(x, slopes);
          this.pullBack(z, slopes);
          return logDensity;
        }),
    };
  }

  /** From the derivatives of log p(x) by x to those of log p(x) + log |det dx/dz| by z, in place. */
  private pullBack(z: Float64Array, slopes: Float64Array): void {
    const { lower, upper } = this.bounds;
    for (let i = 0; i < z.length; i++) {
      const width = upper[i] - lower[i];
      if (width < Infinity) slopes[i] = (slopes[i] * width) / (2 + 2 * Math.cosh(z[i])) - Math.tanh(z[i] / 2);
      else if (lower[i] > -Infinity) slopes[i] = 1 + slopes[i] * Math.exp(z[i]);
      else if (upper[i] < Infinity) slopes[i] = 1 - slopes[i] * Math.exp(z[i]);
    }
  }
}
