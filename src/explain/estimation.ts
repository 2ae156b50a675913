/** Plain words for why a point has no posterior density. */
import type { Violation } from '../analysis/restrictions.js';
import { InputError } from '../diagnostics/errors.js';
import { type Bounds, describeParameter, type EstimatedParameter } from '../estimation/posterior/parameter.js';
import type { Model } from '../model/model.js';

const REASONS: ReadonlyMap<string, string> = new Map([
  ['prior', 'outside the bounds or the prior'],
  ['covariance', 'no valid covariance matrix'],
  ['indeterminate', 'indeterminacy'],
  ['explosive', 'no stable equilibrium'],
  ['not-stationary', 'a unit root'],
  ['not-found', 'no steady state found'],
  ['routine-failed', 'the steady-state file failed'],
  ['not-finite', 'a steady state that is not real and finite'],
  ['not-a-solution', 'a steady state that fails the equations'],
  ['not-positive', 'a steady state that is not positive'],
  ['implied-prior', 'a further prior or restriction'],
]);

/** From counts by reason, in which a reason may come several times. Nothing if there are none. */
export function describeRejections(counts: ReadonlyMap<string, number>): string | undefined {
  const lines = [...counts]
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1] || a[0].localeCompare(b[0]))
    .map(([reason, count]) => `${String(count).padStart(9)}  ${REASONS.get(reason) ?? reason.replaceAll('-', ' ')}\n`);
  if (lines.length === 0) return undefined;
  return `\nProposals of this run that had no posterior density:\n${lines.join('')}`;
}

/** Names the entries of `x` that lie outside the bounds, if any do. */
export function outsideError(
  parameters: readonly EstimatedParameter[],
  x: Float64Array,
  { lower, upper }: Bounds,
): InputError | undefined {
  const short = (value: number): number => Number(value.toPrecision(6));
  const faults = parameters.flatMap((parameter, i) =>
    x[i] >= lower[i] && x[i] <= upper[i]
      ? []
      : `${describeParameter(parameter)} is ${short(x[i])}, outside its bounds [${short(lower[i])}, ${short(upper[i])}]`,
  );
  return faults.length > 0 ? new InputError(faults.join('; ')) : undefined;
}

export function violationError(model: Model, { restriction, values }: Violation): InputError {
  const { kind, variable, other, periods, lower, upper } = restriction;
  const span = periods.length > 1 ? `(${periods[0]}:${periods.at(-1)})` : `(${periods[0]})`;
  const { name } = model.endogenous[variable];
  const line =
    kind === 'irf'
      ? `${name}${span}, ${model.exogenous[other].name}`
      : `${name}, ${model.endogenous[other].name}${span}`;
  const found = values.map((value) => Number(value.toPrecision(4))).join(', ');
  return new InputError(`'${line}' of ${kind}_calibration is ${found}, not between ${lower} and ${upper}`);
}

export function covarianceError(): InputError {
  return new InputError(
    'the covariance matrix of the shocks or of the measurement errors is not finite and positive semidefinite',
  );
}
