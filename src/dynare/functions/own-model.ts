/**
 * Dynare finds a model's equations by `M_.fname`. So a script may run several models, keep the structs of each, and
 * solve any of them again.
 */
import { type Session, activateSession, sessionOf } from '../../commands/core/session.js';
import { UnsupportedError } from '../../diagnostics/errors.js';
import { fieldAt, isText, toText } from '../../matlab/convert.js';
import type { Builtin, BuiltinFamily, Runtime } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';

const NEED_EQUATIONS =
  /^(stoch_simul|resol|disp_th_moments|th_autocovariances|check|steady_?|resid|evaluate_\w+|model_diagnostics|set_state_space|perfect_foresight_\w+|simul|make_(ex|y)_|extended_path|(dyn_)?forecast|osr(\.run)?|\w+_policy|occbin\.solver)$/;

/** The last run of each file, from the oldest. */
const createRuns = (): Map<string, Session> => new Map();

export function rememberModel(session: Session): void {
  const runs = session.runtime.state(createRuns);
  const key = `${session.file.folder}/${session.file.name}`;
  runs.delete(key);
  runs.set(key, session);
}

/** That of the `M_` among the arguments, or else of the global one. */
function modelName(args: readonly Value[], runtime: Runtime): string | undefined {
  const M = args.find((arg) => fieldAt(arg, ['endo_nbr']) !== undefined) ?? runtime.getGlobal('M_');
  const name = fieldAt(M, ['fname']);
  return name !== undefined && isText(name) ? toText(name) : undefined;
}

function onOwnModel(caller: string, builtin: Builtin): Builtin {
  return (args, nargout, runtime) => {
    const active = sessionOf(runtime, caller);
    const name = modelName(args, runtime) ?? active.file.name;
    const runs = [...runtime.state(createRuns).values()].filter(({ file }) => file.name === name);
    const own =
      runs.find(({ file }) => file.folder === runtime.folder) ?? (name === active.file.name ? active : runs.at(-1));
    if (own === undefined)
      throw new UnsupportedError(`${caller} needs the equations of the model '${name}', which has not run`, {
        hint: `run "dynare ${name}" before its saved results are loaded`,
      });
    activateSession(own);
    try {
      return builtin(args, nargout, runtime);
    } finally {
      activateSession(active);
    }
  };
}

export function onOwnModels({ title, functions }: BuiltinFamily): BuiltinFamily {
  const entries = Object.entries(functions).map(([name, builtin]): [string, Builtin] => [
    name,
    NEED_EQUATIONS.test(name) ? onOwnModel(name, builtin) : builtin,
  ]);
  return { title, functions: Object.fromEntries(entries) };
}
