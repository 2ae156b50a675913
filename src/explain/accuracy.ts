/** The warning for a solution that has few digits left. */
import type { Display } from '../report/display.js';
import type { Accuracy } from '../solve/accuracy.js';
import { short } from './wording.js';

/** Tables show four digits or more. */
const FEW_DIGITS = 4;

const CAUSES = {
  'steady state':
    'it meets the equations only roughly, or they hardly determine it: resid and model_diagnostics show which',
  'decision rule':
    'its equations nearly repeat one another, or a stable and an explosive root nearly meet: check lists the roots',
  'perfect-foresight path': 'it meets the equations only roughly, or they hardly determine it',
  'piecewise-linear path': 'the equations of a regime nearly repeat one another',
} as const;

export function warnIfInaccurate(
  display: Pick<Display, 'warn'>,
  subject: keyof typeof CAUSES,
  accuracy: Accuracy | undefined,
): void {
  if (!accuracy || accuracy.digits >= FEW_DIGITS) return;
  const digits = Math.floor(accuracy.digits);
  const count = digits === 0 ? 'no correct digit' : `only ${digits} correct digit${digits > 1 ? 's' : ''}`;
  display.warn(
    `the ${subject} may have ${count} (relative residual ${short(accuracy.residual, 2)}); ${CAUSES[subject]}`,
    `inaccurate:${subject}`,
  );
}
