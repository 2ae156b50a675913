/** Why there is no perfect-foresight path, or more than one. */
import { InputError } from '../diagnostics/errors.js';
import { formatNumber } from '../matlab/format/sprintf.js';
import { equationLabel, listNames } from '../model/checks.js';
import type { Model } from '../model/model.js';
import type { ModelPoint } from '../model/point.js';
import type { Display } from '../report/display.js';
import type { NewtonStatus } from '../solve/perfect-foresight/newton.js';
import type { PathOutcome } from '../solve/perfect-foresight/solver.js';
import { unsetParameters } from './steady-state.js';

const CAUSES: Readonly<Record<Exclude<NewtonStatus, 'solved'>, readonly [cause: string, hint: string]>> = {
  'not-finite': [
    'the equations have no finite value at the guess',
    'initval and histval leave at zero what they do not set; see oo_.endo_simul after perfect_foresight_setup',
  ],
  singular: [
    'the Jacobian of the stacked equations is singular',
    'look for a redundant equation, or one whose variables all have a lead or all have a lag',
  ],
  stalled: [
    "Newton's method stalled",
    'the model may have no solution for shocks of this size; check the terminal condition, or simulate more periods',
  ],
  'iteration-limit': ["Newton's method reached its limit of iterations", 'raise maxit'],
};

/** `context` says which of several paths it was, as in " from period 3 on". */
export function pathError(model: Model, point: ModelPoint, outcome: PathOutcome, context = ''): InputError {
  const heading = `no perfect-foresight path was found${context}`;
  const unset = unsetParameters(model, point).map(({ name }) => name);
  if (unset.length > 0)
    return new InputError(`${heading}, because these parameters have no value: ${listNames(unset)}`);
  const { equations } = model.dynamic;
  const { location } = equations[outcome.equation];
  const place = location ? `${location.file}:${location.line}` : 'of an auxiliary variable';
  const [cause, hint] = CAUSES[outcome.status === 'solved' ? 'stalled' : outcome.status];
  const lines = [
    `${heading}: ${cause}`,
    `the largest residual is ${formatNumber('%g', outcome.residual)}, in period ${outcome.period} of ` +
      `${equationLabel(equations, outcome.equation)} (${place})`,
    outcome.homotopyShare === undefined
      ? 'no homotopy was tried'
      : `the homotopy came ${(Math.floor(1000 * outcome.homotopyShare) / 10).toFixed(1)}% of the way`,
  ];
  return new InputError(lines.join('\n  '), { hint });
}

export function warnIfUndetermined(
  display: Pick<Display, 'warn'>,
  model: Model,
  { undetermined }: Pick<PathOutcome, 'undetermined'>,
): void {
  if (!undetermined) return;
  const names = listNames(undetermined.map((variable) => model.endogenous[variable].name));
  const message = `the Jacobian is singular at this solution, so it may be one of many${names ? `: the equations leave open the path of ${names}` : ''}`;
  display.warn(message, message);
}
