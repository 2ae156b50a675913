import { InputError } from '../../diagnostics/errors.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { unsetParameters } from '../../explain/steady-state.js';
import { extensionOf } from '../../io/paths.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import { equationLabel, listNames } from '../../model/checks.js';
import type { NewtonStatus } from '../../solve/perfect-foresight/newton.js';
import type { PathOutcome } from '../../solve/perfect-foresight/solver.js';
import type { Session } from '../core/session.js';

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
export function pathError(session: Session, outcome: PathOutcome, context = ''): InputError {
  const { model } = session;
  const heading = `no perfect-foresight path was found${context}`;
  const unset = unsetParameters(model, presentPoint(session)).map(({ name }) => name);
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
  { model, runtime }: Session,
  { undetermined }: Pick<PathOutcome, 'undetermined'>,
): void {
  if (!undetermined) return;
  const names = listNames(undetermined.map((variable) => model.endogenous[variable].name));
  const message = `the Jacobian is singular at this solution, so it may be one of many${names ? `: the equations leave open the path of ${names}` : ''}`;
  runtime.warn(message, message);
}

/**
 * Dynare 5 goes on after a failure, and leaves it to the script to test `oo_.deterministic_simulation.status`. Only a
 * script that names that field is trusted to: the .mod file, or a .m file beside it or in the current folder.
 */
export function scriptTestsStatus({ file, runtime }: Session): boolean {
  const { files } = runtime.host;
  const names = (text: string): boolean => /^(?!\s*(%|\/\/)).*\.deterministic_simulation\b/m.test(text);
  if (names(file.source.text)) return true;
  return [...new Set([file.folder, runtime.folder])].some((folder) =>
    files.list(folder).some((name) => extensionOf(name) === '.m' && names(files.readText(files.resolve(folder, name)))),
  );
}
