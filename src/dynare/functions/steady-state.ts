/** Dynare's steady-state routines as MATLAB functions, in the signatures of Dynare 4, 5 and 6. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { firstOrderOptions } from '../../commands/core/solve.js';
import { showDiagnostics } from '../../commands/steady-state/diagnostics.js';
import { reviewSteadyState, steadyStateSolver } from '../../commands/steady-state/find.js';
import { showResiduals, staticResiduals } from '../../commands/steady-state/resid.js';
import { runSteady } from '../../commands/steady-state/steady.js';
import { InputError } from '../../diagnostics/errors.js';
import { infoOf } from '../../explain/solution.js';
import { family } from '../../matlab/builtins/signature.js';
import { columnVector, toNumber, toVector, withField } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import { ModelPoint } from '../../model/point.js';
import { orderingFields } from '../fields/dr.js';
import { presentPoint } from '../workspace/model-values.js';
import { type Structs, presentStructs, withStructs } from '../workspace/passed-structs.js';
import { followingResults } from '../workspace/stale-results.js';
import { fillFrom } from './model-functions.js';

/** `[ys, params, info]`. A failure is a code in `info`, not an error. */
function solve(session: Session, caller: string, structs: Structs, checked = true): Value[] {
  return withStructs(session, caller, structs, () => {
    const point = presentPoint(session);
    const solver = steadyStateSolver(session, checked ? {} : { checkTolerance: Infinity });
    const failure = solver.solve(point);
    if (!failure && checked) session.publish('steadyState', reviewSteadyState(session, solver, point));
    const info = failure ? infoOf(session.model, { failure, point }, firstOrderOptions(session).stabilityBound) : 0;
    return [columnVector(point.current), columnVector(point.parameters), info];
  }).result;
}

/** Dynare 6 passes all the exogenous variables in one vector. */
function withShocks(session: Session, oo: Value, shocks: Value): Value {
  const values = toVector(shocks, 'the exogenous steady state');
  const count = session.model.exogenous.length;
  const stochastic = withField(oo, ['exo_steady_state'], columnVector(values.subarray(0, count)));
  return withField(stochastic, ['exo_det_steady_state'], columnVector(values.subarray(count)));
}

const evaluateSteadyState: Builtin = ([start, ...args], _nargout, runtime) => {
  const session = sessionOf(runtime, 'evaluate_steady_state');
  const [M, options, oo] =
    args[0] instanceof Struct ? args : [args[1], args[2], withShocks(session, presentStructs(session).oo, args[0])];
  const structs = { M, options, oo: withField(oo, ['steady_state'], start) };
  return solve(session, 'evaluate_steady_state', structs, toNumber(args[3], 'the check flag') !== 0);
};

const steadyWithoutTable: Builtin = (args, _nargout, runtime) => {
  const session = sessionOf(runtime, 'steady_');
  const [M, options, oo] = args;
  if (args.length === 3) return solve(session, 'steady_', { M, options, oo });
  if (args.length > 0) throw new InputError('steady_ must be called as steady_(M_, options_, oo_)');
  // Until Dynare 4.2 it worked on the globals.
  runSteady(session, false);
  return undefined;
};

const resid: Builtin = (_args, nargout, runtime) => {
  const session = sessionOf(runtime, 'resid');
  return nargout > 0 ? columnVector(staticResiduals(session).residuals) : void showResiduals(session);
};

const modelDiagnostics: Builtin = (args, _nargout, runtime) => {
  const session = sessionOf(runtime, 'model_diagnostics');
  const present = presentStructs(session);
  const [M = present.M, options = present.options, oo = present.oo] = args;
  withStructs(session, 'model_diagnostics', { M, options, oo }, () => showDiagnostics(session));
  return undefined;
};

/** Dynare 4's `(ys, aux_vars, fname, exo_steady_state, exo_det_steady_state, params, bytecode)`. */
const addAuxiliaryVariables: Builtin = ([ys, , , shocks, known, params], _nargout, runtime) => {
  const { model } = sessionOf(runtime, 'add_auxiliary_variables_to_steadystate');
  const point = new ModelPoint(model);
  fillFrom(point.current.subarray(0, model.declaredCount), ys, 'ys');
  fillFrom(point.shocks, columnVector([...toVector(shocks), ...toVector(known)]), 'the exogenous steady state');
  fillFrom(point.parameters, params, 'params');
  model.setAuxiliary(point.values);
  return columnVector(point.current);
};

/** Adds the orderings of the decision rule to a `dr` struct. */
const setStateSpace: Builtin = ([dr, M], _nargout, runtime) => {
  const session = sessionOf(runtime, 'set_state_space');
  const fields = withStructs(session, 'set_state_space', { ...presentStructs(session), M }, () =>
    orderingFields(session.model.timing),
  ).result;
  return Object.entries(fields).reduce((struct, [name, value]) => withField(struct, [name], value), dr);
};

export const STEADY_STATE_FUNCTIONS = family('Dynare: the steady state', {
  steady: [
    0,
    0,
    (_args, _nargout, runtime) => {
      const session = sessionOf(runtime, 'steady');
      return void followingResults(session, 'steady', () => runSteady(session));
    },
  ],
  steady_: [0, 3, steadyWithoutTable],
  evaluate_steady_state: [5, 5, evaluateSteadyState],
  add_auxiliary_variables_to_steadystate: [6, 7, addAuxiliaryVariables],
  resid: [0, 1, resid],
  model_diagnostics: [0, 3, modelDiagnostics],
  set_state_space: [2, 3, setStateSpace],
});
