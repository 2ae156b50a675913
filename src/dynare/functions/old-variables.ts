/**
 * Global variables of Dynare 3 and early Dynare 4. They are functions here, so that they exist only for code that reads
 * them. Dynare 3 sorted the symbols by name, capitals first, and scripts count on those positions.
 */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { UnsupportedError } from '../../diagnostics/errors.js';
import { indexArray } from '../../matlab/arrays/indexing.js';
import { type Signature, family } from '../../matlab/builtins/signature.js';
import { EMPTY, charMatrix, columnVector, fromMatrix, struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { timingOf } from '../../model/timing.js';
import { readRule } from '../fields/dr.js';
import { shockCovariance } from '../workspace/model-values.js';

function sorted(symbols: readonly ModelSymbol[]): ModelSymbol[] {
  return symbols.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

const indices = (symbols: readonly ModelSymbol[]): number[] => symbols.map(({ index }) => index);
const variablesOf = ({ model }: Session): ModelSymbol[] => sorted(model.endogenous.slice(0, model.declaredCount));
const shocksOf = ({ model }: Session): ModelSymbol[] => sorted(model.exogenous);

function steadyState(session: Session): Value {
  const values = session.oo.vector(session.oo.has('dr.ys') ? 'dr.ys' : 'steady_state', session.model.variableCount);
  return columnVector(variablesOf(session).map(({ index }) => values[index]));
}

function simulation(session: Session): Value {
  const path = session.oo.matrix('endo_simul', session.model.variableCount);
  return fromMatrix(path.select(indices(variablesOf(session)), null));
}

function decisionRule(session: Session): Value {
  const { model, oo } = session;
  if (model.auxiliary.length > 0 || oo.has('dr.ghxx'))
    throw new UnsupportedError('dr_ is supported only at order=1, with one lead and one lag: use oo_.dr');
  readRule(oo.get('dr'));
  const variables = indices(variablesOf(session));
  const appears = (date: 'lagged' | 'current' | 'leading'): boolean[] => variables.map((i) => model.timing[date][i]);
  const old = timingOf({ lagged: appears('lagged'), current: appears('current'), leading: appears('leading') }, 0);
  const rows = old.order.map((k) => model.timing.position[variables[k]]);
  const states = old.states.map((k) => model.timing.states.indexOf(variables[k]));
  return struct({
    ys: steadyState(session),
    order_var: columnVector(old.order.map((k) => k + 1)),
    ghx: fromMatrix(oo.matrix('dr.ghx').select(rows, states)),
    ghu: fromMatrix(oo.matrix('dr.ghu').select(rows, indices(shocksOf(session)))),
    eigval: oo.get('dr.eigval') ?? columnVector([]),
    nstatic: old.staticCount,
    npred: old.states.length,
    nboth: old.mixedCount,
    nfwrd: old.forwardCount,
  });
}

function dynare3(name: string, successor: string, read: (session: Session) => Value): Record<string, Signature> {
  const variable: Signature[2] = (subscripts, _nargout, runtime) => {
    const value = read(sessionOf(runtime, name));
    runtime.warn(`${name} is Dynare 3's ${successor}, and is given in its alphabetical order`, name);
    return indexArray(value, subscripts);
  };
  return { [name]: [0, 2, variable] };
}

export const OLD_VARIABLES = family(
  'Dynare: variables of old versions',
  dynare3('lgy_', 'M_.endo_names', (session) => charMatrix(variablesOf(session).map(({ name }) => name))),
  dynare3('lgx_', 'M_.exo_names', (session) => charMatrix(shocksOf(session).map(({ name }) => name))),
  dynare3('ys_', 'oo_.steady_state', steadyState),
  dynare3('y_', 'oo_.endo_simul', simulation),
  dynare3('dr_', 'oo_.dr', decisionRule),
  dynare3('Sigma_e_', 'M_.Sigma_e', (session) => {
    const shocks = indices(shocksOf(session));
    return fromMatrix(shockCovariance(session).select(shocks, shocks));
  }),
  // Drivers that were pasted from Dynare 4.0's generated code copy this one. No model here has anything in it.
  { recurs_: [0, 0, () => EMPTY] },
  { it_: [0, 0, (_args, _nargout, runtime) => sessionOf(runtime, 'it_').M.number('maximum_lag') + 1] },
);
