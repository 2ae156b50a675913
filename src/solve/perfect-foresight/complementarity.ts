// A mixed complementarity condition, l ≤ y ≤ u with f > 0 only at l and f < 0 only at u, is the equation
//
//     φ(y - l, -φ(u - y, -f)) = 0,    φ(a, b) = a + b - √(a² + b²),
//
// because φ(a, b) = 0 just when a ≥ 0, b ≥ 0 and ab = 0 (Fischer 1992; Billups 1995 for two bounds).
import type { PeriodEquations } from './equations.js';
import type { PathUnits } from './units.js';

/** An equation that gives way when a variable reaches a bound. A side without a bound is infinite. */
export interface Complementarity {
  readonly equation: number;
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
  /** The condition is on -f, as where f is the slope of what is maximised. */
  readonly reversed?: boolean;
}

/** A condition's residual, with its derivatives in the variable and in the equation's own residual. */
class Reformulation {
  value = 0;
  byVariable = 0;
  byResidual = 0;

  constructor(private readonly units: PathUnits) {}

  /** φ compares a slack with a residual, so the slack is first brought into the units of the equation. */
  evaluate({ equation, variable, lower, upper, reversed }: Complementarity, y: number, f: number): void {
    const rate = 1 / (this.units.weights[equation] * this.units.units[variable]);
    this.value = reversed ? -f : f;
    this.byVariable = 0;
    this.byResidual = reversed ? -1 : 1;
    if (upper < Infinity) this.bound(rate * (upper - y), -1);
    if (lower > -Infinity) this.bound(rate * (y - lower), 1);
    this.byVariable *= rate;
  }

  /** value = sign·φ(slack, sign·value) */
  private bound(slack: number, sign: number): void {
    const b = sign * this.value;
    const radius = Math.hypot(slack, b);
    const bySlack = 1 - (radius > 0 ? slack / radius : Math.SQRT1_2);
    const byInner = 1 - (radius > 0 ? b / radius : Math.SQRT1_2);
    // The quotient avoids cancellation far from the bound.
    this.value = sign * (slack + b > 0 ? (2 * slack * b) / (slack + b + radius) : slack + b - radius);
    this.byVariable = bySlack + byInner * this.byVariable;
    this.byResidual *= byInner;
  }
}

/** An equation may have one condition at most. */
export function withComplementarity(
  plain: PeriodEquations,
  conditions: readonly Complementarity[],
  units: PathUnits,
): PeriodEquations {
  if (conditions.length === 0) return plain;
  const { size, point, rows, columns } = plain;
  const entriesOf = conditions.map(({ equation }) => [...rows.keys()].filter((k) => rows[k] === equation));
  const residuals = new Float64Array(size);
  const phi = new Reformulation(units);
  return {
    size,
    point,
    rows: Int32Array.from([...rows, ...conditions.map(({ equation }) => equation)]),
    columns: Int32Array.from([...columns, ...conditions.map(({ variable }) => size + variable)]),
    residuals(out) {
      plain.residuals(out);
      for (const condition of conditions) {
        phi.evaluate(condition, point.current[condition.variable], out[condition.equation]);
        out[condition.equation] = phi.value;
      }
    },
    sizes(out) {
      plain.residuals(residuals);
      plain.sizes(out);
      for (const condition of conditions) {
        const y = point.current[condition.variable];
        phi.evaluate(condition, y, residuals[condition.equation]);
        out[condition.equation] = Math.max(out[condition.equation] + Math.abs(phi.byVariable * y), Math.abs(phi.value));
      }
    },
    jacobian(out) {
      plain.residuals(residuals);
      plain.jacobian(out);
      for (let c = 0; c < conditions.length; c++) {
        const condition = conditions[c];
        phi.evaluate(condition, point.current[condition.variable], residuals[condition.equation]);
        for (const k of entriesOf[c]) out[k] *= phi.byResidual;
        out[rows.length + c] = phi.byVariable;
      }
    },
  };
}
