/** stoch_simul, resol and check as MATLAB functions, in the signatures of Dynare 4, 5 and 6. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { firstOrderOptions, solveToOrder, storeSolution } from '../../commands/core/solve.js';
import { reviewPerturbation } from '../../commands/explain/perturbation.js';
import { checkStability, eigenvaluesOf } from '../../commands/stoch-simul/check.js';
import { stochSimul } from '../../commands/stoch-simul/run.js';
import { InputError } from '../../diagnostics/errors.js';
import { infoMessage, infoOf } from '../../explain/solution.js';
import { type Signatures, numberOr } from '../../matlab/builtins/signature.js';
import { EMPTY, columnVector, fieldAt, toNumber, toTexts, toVector, withField } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { effectiveOrder } from '../../pipeline/higher-order.js';
import { presentStructs, withStructs } from '../workspace/passed-structs.js';
import { followingResults } from '../workspace/stale-results.js';

function wrongCount(name: string, forms: string): InputError {
  return new InputError(`${name} must be called as ${forms}`);
}

const stochSimulFunction: Builtin = (args, _count, runtime) => {
  const session = sessionOf(runtime, 'stoch_simul');
  const run = (list: Value = EMPTY): Value =>
    followingResults(session, 'stoch_simul', () =>
      stochSimul(
        session,
        toTexts(list, 'the list of variables').map((name) => session.symbol(name, 'endogenous')),
      ),
    );
  if (args.length <= 1) return run(args[0]);
  if (args.length === 2)
    throw wrongCount('stoch_simul', 'stoch_simul(M_, options_, oo_, var_list) or stoch_simul(var_list)');
  const [M, options, oo, list] = args;
  const after = withStructs(session, 'stoch_simul', { M, options, oo }, () => run(list));
  return [after.result, after.oo, after.options, after.M];
};

/** Sets `oo_.dr` and returns `info`. With `checkOnly`, the first order is enough. */
function solveAndStore(session: Session, checkOnly: Value): Value {
  const { model, options } = session;
  const whole = toNumber(checkOnly, 'the check flag of resol') === 0;
  reviewPerturbation(session, 'resol');
  const outcome = solveToOrder(session, whole ? effectiveOrder(model, options.number('order')) : 1);
  storeSolution(session, outcome);
  return outcome.failure ? infoOf(model, outcome, firstOrderOptions(session).stabilityBound) : 0;
}

const resol: Builtin = (args, count, runtime) => {
  const session = sessionOf(runtime, 'resol');
  const solve = (
    checkOnly: Value,
    M: Value,
    options: Value,
    oo: Value,
  ): Record<'dr' | 'info' | 'M' | 'options' | 'oo', Value> => {
    const after = withStructs(session, 'resol', { M, options, oo }, () => solveAndStore(session, checkOnly));
    return { ...after, info: after.result, dr: fieldAt(after.oo, ['dr']) ?? EMPTY };
  };
  const present = presentStructs(session);
  if (args.length === 2) {
    const { dr, info } = solve(args[1], present.M, present.options, withField(present.oo, ['steady_state'], args[0]));
    return [dr, info];
  }
  if (args.length === 4) {
    const { dr, info, M, options, oo } = solve(args[0], args[1], args[2], args[3]);
    return count === 5 ? [dr, info, M, options, oo] : [dr, info, M, oo];
  }
  if (args.length !== 7)
    throw wrongCount('resol', 'resol(check_flag, M_, options_, oo_), or with the 7 arguments of Dynare 6');
  // Scripts pass any vector for the deterministic shocks of a model that has none.
  const fields = {
    steady_state: args[4],
    exo_steady_state: args[5],
    exo_det_steady_state: session.model.deterministic.length > 0 ? args[6] : columnVector([]),
  };
  const start = Object.entries(fields).reduce((oo, [name, value]) => withField(oo, [name], value), present.oo);
  const { dr, info, M } = solve(args[0], args[1], args[2], start);
  return [dr, info, fieldAt(M, ['params']) ?? EMPTY];
};

function checkOutputs(session: Session): { eigenvalues: Value; determinate: boolean; info: Value } {
  const stability = checkStability(session);
  const { failure } = stability;
  const info = failure
    ? infoOf(session.model, { ...stability, failure }, firstOrderOptions(session).stabilityBound)
    : 0;
  return { eigenvalues: eigenvaluesOf(stability), determinate: !failure, info };
}

const check: Builtin = (args, _count, runtime) => {
  const session = sessionOf(runtime, 'check');
  if (args.length === 0) {
    const { eigenvalues, determinate, info } = checkOutputs(session);
    session.oo.set('dr.eigval', eigenvalues);
    return [Number(determinate), info];
  }
  if (args.length !== 3) throw wrongCount('check', 'check(M_, options_, oo_)');
  const [M, options, oo] = args;
  const { result } = withStructs(session, 'check', { M, options, oo }, () => checkOutputs(session));
  return [result.eigenvalues, Number(result.determinate), result.info];
};

const printInfo: Builtin = ([info, noprint]) => {
  const code = toVector(info, 'info')[0] ?? 0;
  if (code !== 0 && numberOr(noprint, 0, 'noprint') === 0) throw new InputError(infoMessage(code));
  return undefined;
};

export const SOLVE_FUNCTIONS: Signatures = {
  stoch_simul: [0, 4, stochSimulFunction],
  resol: [2, 7, resol],
  check: [0, 3, check],
  print_info: [1, 3, printInfo],
};
