/** The commands of optimal policy as MATLAB functions, in the signatures of Dynare 4, 5 and 6. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { analysePolicy } from '../../commands/policy/planner.js';
import { optimiseRule } from '../../commands/policy/simple-rule.js';
import { evaluateWelfare } from '../../commands/policy/welfare.js';
import { InputError } from '../../diagnostics/errors.js';
import type { Signatures } from '../../matlab/builtins/signature.js';
import { EMPTY, describe, toMatrix, toTexts } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import type { PolicyRegime } from '../../model/policy/problem.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { withStructs } from '../workspace/passed-structs.js';
import { followingResults } from '../workspace/stale-results.js';

function variablesIn(session: Session, list: Value = EMPTY): ModelSymbol[] {
  return toTexts(list, 'the list of variables').map((name) => session.symbol(name, 'endogenous'));
}

/** `info = NAME(var_list)` or `[info, oo_, options_, M_] = NAME(M_, options_, oo_, var_list)`. */
function policyFunction(name: string, regime: PolicyRegime): Builtin {
  return (args, _count, runtime) => {
    const session = sessionOf(runtime, name);
    if (session.model.policy?.regime !== regime)
      throw new InputError(`the function ${name} needs a .mod file that states the problem under ${regime}`);
    const run = (list?: Value): Value =>
      followingResults(session, name, () => analysePolicy(session, variablesIn(session, list)));
    if (args.length <= 1) return run(args[0]);
    if (args.length === 2) throw new InputError(`${name} must be called with M_, options_, oo_ and var_list`);
    const [M, options, oo, list] = args;
    const after = withStructs(session, name, { M, options, oo }, () => run(list));
    return [after.result, after.oo, after.options, after.M];
  };
}

const evaluatePlannerObjective: Builtin = ([M, options, oo], _count, runtime) => {
  const name = 'evaluate_planner_objective';
  const session = sessionOf(runtime, name);
  return withStructs(session, name, { M, options, oo }, () => evaluateWelfare(session)).result;
};

/** The weights alone say which variables count, so the list of their indices is not read. */
function optimise(session: Session, [list, names, , weights]: readonly Value[]): Value {
  const n = session.model.variableCount;
  const matrix = toMatrix(weights, 'the weights of osr');
  if (matrix.rows !== n || matrix.cols !== n)
    throw new InputError(`the weights of osr must be ${n}x${n}, but are ${describe(weights)}`);
  const chosen = toTexts(names, 'the parameters of osr').map((name) => session.symbol(name, 'parameter'));
  return followingResults(session, 'osr', () => optimiseRule(session, chosen, matrix, variablesIn(session, list)));
}

const osr: Builtin = (args, _count, runtime) => {
  const session = sessionOf(runtime, 'osr');
  optimise(session, args);
  return session.oo.get('osr');
};

const osrRun: Builtin = ([M, options, oo, ...rest], _count, runtime) => {
  const session = sessionOf(runtime, 'osr.run');
  const after = withStructs(session, 'osr.run', { M, options, oo }, () => optimise(session, rest));
  return [after.result, after.oo, after.options, after.M];
};

export const POLICY_SIGNATURES: Signatures = {
  ramsey_policy: [0, 4, policyFunction('ramsey_policy', 'commitment')],
  discretionary_policy: [0, 4, policyFunction('discretionary_policy', 'discretion')],
  evaluate_planner_objective: [3, 3, evaluatePlannerObjective],
  osr: [4, 4, osr],
  'osr.run': [7, 7, osrRun],
};
