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
  const residual = `relative residual ${short(accuracy.residual, 2)}`;
  const count = digits === 0 ? 'no correct digit' : `only ${digits} correct digit${digits > 1 ? 's' : ''}`;
  display.warn(
    subject === 'steady state' && digits === 0
      ? `this point may not be a steady state: it meets the equations within the tolerance (${residual}), but no exact ` +
          'solution lies near it. Look for a rounded parameter in an equation with a unit root, or for a variable that drifts'
      : `the ${subject} may have ${count} (${residual}); ${CAUSES[subject]}`,
    `inaccurate:${subject}`,
  );
}
