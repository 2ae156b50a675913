// The rule and the roots of a large model without QZ, whose rotations run at a fraction of the speed of products.
// Doubling gives the stable solution G. With M = A₀ + A₊ G,
//
//   A₊ λ² + A₀ λ + A₋ = (λ A₊ + M)(λ I - G),
//
// so the stable roots are the eigenvalues of G on the states, and the others the reciprocals of those of -M⁻¹ A₊ on the
// jumpers.
import { eigenvalues } from '../../linalg/eigen.js';
import type { Eigenvalues } from '../../linalg/spectrum.js';
import type { Timing } from '../../model/timing.js';
import { DoublingForms } from './doubling-forms.js';
import type { ScaledJacobian } from './equilibrate.js';
import { type RuleFromPaths, ruleFor } from './rule-from-paths.js';

/** From this many states and jumpers on, doubling is tried first. QZ would take about a third of a second. */
const LARGE_PENCIL = 300;

export function isLarge({ states, jumpers }: Timing): boolean {
  return states.length + jumpers.length >= LARGE_PENCIL;
}

export interface DoublingSolution {
  readonly rule: RuleFromPaths;
  readonly roots: Eigenvalues;
  /** Σ (|largest stable root| / |smallest explosive root|)ᵏ: about how much expectations magnify an error in the rule. */
  readonly magnification: number;
}

/** In scaled units. Undefined unless the model is plainly determinate. */
export function solveByDoubling(
  timing: Timing,
  jacobian: ScaledJacobian,
  stabilityBound: number,
): DoublingSolution | undefined {
  const { variableCount: n, staticCount, states, jumpers } = timing;
  const found = new DoublingForms(timing, jacobian).solve(jacobian.values, stabilityBound);
  if (typeof found === 'string') return undefined;
  const { ghx } = found;
  const firstJumper = n - jumpers.length;
  const rule = ruleFor(timing, jacobian, ghx.block(firstJumper, 0, jumpers.length, states.length));
  if (!rule) return undefined;
  const forward = rule.responseToLeads.block(firstJumper, 0, jumpers.length, jumpers.length);
  const stable = eigenvalues(ghx.block(staticCount, 0, states.length, states.length));
  const discounts = eigenvalues(forward);
  const explosive = reciprocals(discounts);
  const isStable = ({ re, im }: Eigenvalues, k: number): boolean => Math.hypot(re[k], im[k]) < stabilityBound;
  if (!states.every((_, k) => isStable(stable, k)) || jumpers.some((_, k) => isStable(explosive, k))) return undefined;
  const [re, im] = (['re', 'im'] as const).map((part) => Float64Array.from([...stable[part], ...explosive[part]]));
  return { rule, roots: { re, im }, magnification: 1 / Math.abs(1 - radius(stable) * radius(discounts)) };
}

function radius({ re, im }: Eigenvalues): number {
  return re.reduce((largest, x, k) => Math.max(largest, Math.hypot(x, im[k])), 0);
}

/** A complex pair changes places, which keeps the positive imaginary part first. */
function reciprocals({ re, im }: Eigenvalues): Eigenvalues {
  const squares = re.map((x, k) => x * x + im[k] * im[k]);
  return {
    re: squares.map((square, k) => (square > 0 ? re[k] / square : Infinity)),
    im: squares.map((square, k) => (square > 0 ? im[k] / square : 0)),
  };
}
