// The stable solution of A₋ y(t-1) + A₀ y(t) + A₊ E y(t+1) + B x(t) = 0 (Klein 2000; Villemot 2011).
//
// With the stable roots of the structural pencil ordered first, the leading columns [Z₁₁; Z₂₁] of its right Schur
// vectors span the stable paths, so jumpers(t) = Z₂₁ Z₁₁⁻¹ states(t-1).
import { luFactor } from '../../linalg/lu.js';
import type { Matrix } from '../../linalg/matrix.js';
import type { Pencil } from '../../linalg/pencil.js';
import { maxAbs, scale } from '../../linalg/products.js';
import { withGeneralizedSchurForm } from '../../linalg/qz.js';
import { type EigenvalueSelector, type Eigenvalues, eigenvaluesOf, moveToFront } from '../../linalg/spectrum.js';
import type { SparseJacobian } from '../../model/equation-system.js';
import type { Timing } from '../../model/timing.js';
import { FAILED_RESIDUAL } from '../accuracy.js';
import { type ScaledJacobian, equilibrate, isLeftover, withoutLeftovers } from './equilibrate.js';
import { isLarge, solveByDoubling } from './large-model.js';
import { ruleAccuracy } from './rule-accuracy.js';
import { type RuleFromPaths, ruleFromPaths } from './rule-from-paths.js';
import type { FirstOrderFailure, FirstOrderOptions, FirstOrderResult, Roots } from './solution.js';
import { structuralPencil } from './structural-pencil.js';

/** The rank condition fails when the reciprocal condition of the jumpers' block of Schur vectors is below this. */
const RANK_TOLERANCE = 1e-9;

/** With fewer digits left, the equations are dependent but for rounding. */
const LEAST_DIGITS = 1;

/** Solves in scaled units, so that no threshold depends on the model's own. The roots are sorted by modulus. */
export function solveFirstOrder(
  timing: Timing,
  jacobian: SparseJacobian,
  options: FirstOrderOptions,
): FirstOrderResult {
  if (!jacobian.values.every(Number.isFinite)) return { failure: 'jacobian-not-finite' };
  // A solution must not owe its existence to rounding error, which scaling would take for a coefficient.
  if (jacobian.values.some(isLeftover)) {
    const without = solveScaled(timing, equilibrate(timing, withoutLeftovers(jacobian)), options);
    if (without.failure) return without;
  }
  return solveScaled(timing, equilibrate(timing, jacobian), options);
}

function solveScaled(timing: Timing, scaled: ScaledJacobian, options: FirstOrderOptions): FirstOrderResult {
  const found = isLarge(timing) ? solveByDoubling(timing, scaled, options.stabilityBound) : undefined;
  if (found)
    return conclude(timing, scaled, found.rule, listRoots(found.roots, stableUnder(options)), found.magnification);

  const system = structuralPencil(timing, scaled);
  if (!system) return { failure: 'singular' };
  const paths = withGeneralizedSchurForm(system.e, system.d, { q: false, z: true }, (pencil) =>
    findStablePaths(pencil, timing.jumpers.length, options),
  );
  if (!paths) return { failure: 'qz-failed' };
  if (paths.failure) return paths;
  const rule = ruleFromPaths(timing, scaled, paths.jumpersOnStates);
  return rule ? conclude(timing, scaled, rule, paths.roots) : { failure: 'singular', roots: paths.roots };
}

/** Puts the rule back into the model, then takes it to the model's own units. */
function conclude(
  timing: Timing,
  scaled: ScaledJacobian,
  found: RuleFromPaths,
  roots: Roots,
  magnification?: number,
): FirstOrderResult {
  const accuracy = ruleAccuracy(timing, scaled, found, magnification);
  if (accuracy.digits < LEAST_DIGITS) return { failure: 'singular', roots };
  if (!(accuracy.residual <= FAILED_RESIDUAL)) return { failure: 'inaccurate', roots };
  const rule = { ghx: found.ghx, ghu: found.ghu };
  scaled.convert(timing, rule, 'own');
  return { roots, rule, accuracy };
}

type StablePaths =
  | { readonly failure?: undefined; readonly roots: Roots; readonly jumpersOnStates: Matrix }
  | { readonly failure: FirstOrderFailure; readonly roots: Roots };

/** Checks the conditions of Blanchard and Kahn (1980) on a pencil in Schur form. */
function findStablePaths(pencil: Pencil, jumperCount: number, options: FirstOrderOptions): StablePaths {
  const isStable = stableUnder(options);
  const roots = listRoots(eigenvaluesOf(pencil), isStable);
  if (hasIndefiniteRoot(pencil, options.zeroThreshold)) return { failure: 'singular', roots };
  if (roots.explosiveCount < jumperCount) return { failure: 'indeterminate', roots };
  if (roots.explosiveCount > jumperCount) return { failure: 'explosive', roots };
  const stateCount = moveToFront(pencil, isStable);
  if (stateCount === undefined) return { failure: 'qz-failed', roots };

  // Z is orthogonal, so Z₂₁ Z₁₁⁻¹ = -Z₂₂'⁻¹ Z₁₂'.
  const z12 = pencil.z!.block(0, stateCount, stateCount, jumperCount);
  const z22 = pencil.z!.block(stateCount, stateCount, jumperCount, jumperCount);
  const lu = luFactor(z22.transpose());
  // A block that is rounding error throughout can be well conditioned.
  const regular = jumperCount === 0 || (lu.reciprocalCondition() >= RANK_TOLERANCE && maxAbs(z22) > 1e-13);
  if (!regular) return { failure: 'rank-condition', roots };
  return { roots, jumpersOnStates: scale(lu.solve(z12.transpose()), -1) };
}

function stableUnder({ stabilityBound }: FirstOrderOptions): EigenvalueSelector {
  return (re, im) => Math.hypot(re, im) < stabilityBound;
}

function listRoots({ re, im }: Eigenvalues, isStable: EigenvalueSelector): Roots {
  const moduli = re.map((x, k) => (Number.isNaN(x) ? Infinity : Math.hypot(x, im[k])));
  const order = [...moduli.keys()].sort((i, j) => moduli[i] - moduli[j] || i - j);
  return {
    re: Float64Array.from(order, (k) => (re[k] === -Infinity ? Infinity : re[k] + 0)),
    im: Float64Array.from(order, (k) => im[k]),
    explosiveCount: order.filter((k) => !isStable(re[k], im[k])).length,
  };
}

/** Whether a root is 0/0, so that any number solves det(E - λ D) = 0. */
function hasIndefiniteRoot(pencil: Pencil, threshold: number): boolean {
  const { s } = pencil;
  for (let k = 0; k < pencil.n; k += pencil.blockSize(k)) {
    const last = k + pencil.blockSize(k) - 1;
    // For a complex pair, the size of each part is the square root of its block's determinant.
    const numerator = s.get(k, k) * s.get(last, last) - (last > k ? s.get(k, last) * s.get(last, k) : 0);
    const denominator = pencil.tAt(k, k) * pencil.tAt(last, last);
    if (Math.sqrt(Math.max(Math.abs(numerator), Math.abs(denominator))) <= threshold) return true;
  }
  return false;
}
