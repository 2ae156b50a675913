/** The evidence that a solution carries. Neither number depends on the units of a variable or an equation. */
export interface Accuracy {
  /** The largest residual in the defining equations, as a share of the size of that equation's terms. */
  readonly residual: number;
  /** An estimate of how many significant digits are right, from 0 to 16. */
  readonly digits: number;
}

/** A direct method that leaves a larger relative residual has failed. */
export const FAILED_RESIDUAL = 1e-6;

const MOST_DIGITS = 16;

/** From the relative residual and an estimate of the relative error. */
export function accuracyOf(residual: number, error: number): Accuracy {
  return { residual, digits: error < 1 ? Math.min(-Math.log10(error), MOST_DIGITS) : 0 };
}

/** Of a result that rests on two solutions. One that is absent does not count. */
export function worseOf(a: Accuracy | undefined, b: Accuracy | undefined): Accuracy | undefined {
  return a && b ? { residual: Math.max(a.residual, b.residual), digits: Math.min(a.digits, b.digits) } : (a ?? b);
}

/** A fixed sequence on (0, 1) without linear structure, for values that must only be in general position. */
export function arbitrary(k: number): number {
  return Math.abs(1e4 * Math.sin(k + 1)) % 1;
}

/**
 * Stands for the k-th rounding error in a sum of terms of size one. Solving a linearised problem for such errors shows
 * how much its conditioning magnifies them (Kenney and Laub 1994).
 */
export function roundingError(k: number): number {
  const draw = arbitrary(k);
  return Number.EPSILON * (draw < 0.5 ? draw - 1 : draw);
}
