/** Dynare's routines for the moments of a solution, which loops call after `resol`. */
import { type Session, sessionOf } from '../../commands/core/session.js';
import { stochSimul } from '../../commands/stoch-simul/run.js';
import { UnsupportedError } from '../../diagnostics/errors.js';
import { type Signatures, given } from '../../matlab/builtins/signature.js';
import {
  EMPTY,
  columnVector,
  fieldAt,
  toMatrix,
  toNumber,
  toTexts,
  toVector,
  withField,
} from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import { Cell, type Value } from '../../matlab/values.js';
import { type Structs, presentStructs, withStructs } from '../workspace/passed-structs.js';

const RESULTS =
  'gamma_y mean var autocorr variance_decomposition conditional_variance_decomposition contemporaneous_correlation'.split(
    ' ',
  );
const SAME_RULE = 1e-7;

function isSameRule(a: Value | undefined, b: Value | undefined): boolean {
  return ['ys', 'ghx', 'ghu', 'ghs2'].every((name) => {
    const [x, y] = [a, b].map((dr) => toVector(fieldAt(dr, [name]) ?? EMPTY));
    if (name === 'ghs2' && (x.length === 0 || y.length === 0)) return true;
    return x.length === y.length && x.every((entry, i) => Math.abs(entry - y[i]) <= SAME_RULE * (1 + Math.abs(entry)));
  });
}

/** The `oo_` of a stoch_simul that computes moments alone. It solves the model again, so `dr` must be that solution. */
function momentsOf(
  session: Session,
  caller: string,
  dr: Value,
  names: readonly string[],
  { M, options, oo }: Structs,
): Value {
  const forced = Object.entries({ irf: 0, periods: 0, nomoments: 0, nofunctions: 1, nomodelsummary: 1 });
  const structs = {
    M,
    options: forced.reduce((struct, [name, value]) => withField(struct, [name], value), options),
    oo: withField(oo, ['steady_state'], fieldAt(dr, ['ys']) ?? EMPTY),
  };
  const listed = names.map((name) => session.symbol(name, 'endogenous'));
  const after = withStructs(session, caller, structs, () => stochSimul(session, listed));
  if (after.result === 0 && isSameRule(dr, fieldAt(after.oo, ['dr']))) return after.oo;
  throw new UnsupportedError(`${caller} is supported only for the dr that solves the model at M_.params`);
}

/** `oo_ = disp_th_moments(dr, var_list, M_, options_, oo_)` */
const showMoments: Builtin = ([dr, list, M, options, oo], _nargout, runtime) => {
  const session = sessionOf(runtime, 'disp_th_moments');
  const results = momentsOf(session, 'disp_th_moments', dr, toTexts(list, 'the list of variables'), { M, options, oo });
  return RESULTS.reduce((struct, name) => {
    const value = fieldAt(results, [name]);
    return value === undefined ? struct : withField(struct, [name], value);
  }, oo);
};

/** `[gamma_y, stationary] = th_autocovariances(dr, indices, M_, options_, nodecomposition)` */
const autocovariances: Builtin = ([dr, indices, M, options, without = 0], _nargout, runtime) => {
  const session = sessionOf(runtime, 'th_autocovariances');
  const names = Array.from(toVector(indices), (i) => session.model.endogenous[i - 1]?.name ?? `number ${i}`);
  const quiet = withField(withField(options, ['noprint'], 1), ['nodecomposition'], without);
  const results = momentsOf(session, 'th_autocovariances', dr, names, {
    M,
    options: quiet,
    oo: presentStructs(session).oo,
  });
  const variances = toMatrix(fieldAt(results, ['var']) ?? EMPTY).diagonal();
  const gammas = fieldAt(results, ['gamma_y']) ?? new Cell([0, 0], []);
  return [gammas, columnVector([...variances.keys()].flatMap((i) => (Number.isNaN(variances[i]) ? [] : i + 1)))];
};

/** A filter that starts from the stationary distribution cannot take a unit root. */
const selectCriterion: Builtin = ([options]) => {
  if (given(fieldAt(options, ['qz_criterium']))) return options;
  const isStationary = toNumber(fieldAt(options, ['lik_init']) ?? 1, 'lik_init') === 1;
  return withField(options, ['qz_criterium'], isStationary ? 1 - 1e-6 : 1 + 1e-6);
};

export const MOMENT_FUNCTIONS: Signatures = {
  disp_th_moments: [5, 5, showMoments],
  th_autocovariances: [4, 5, autocovariances],
  select_qz_criterium_value: [1, 1, selectCriterion],
};
