/** The options of `identification`. As in Dynare, those of the analysis hold for one command and leave `options_` alone. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { CRITERIA, enoughLags, type IdentificationSettings } from '../../estimation/identification/settings.js';
import { EMPTY, checkedCount, toNumber } from '../../matlab/convert.js';
import { effectiveOrder } from '../../pipeline/higher-order.js';
import type { GivenOptions } from '../core/command.js';
import { type OptionTable, each, flag, integer, noEffect, number, oneOf, option, readNumber } from '../core/options.js';
import type { Session } from '../core/session.js';
import { PARAMETER_SETS } from '../observation/options.js';
import { OUTPUT_OPTIONS } from '../stoch-simul/options.js';

/** Code shared with other commands reads these from `options_`, so they are put there while this command runs. */
const LENT_OPTIONS = ['prior_trunc', 'schur_vec_tol'];

export function withLentOptions({ options }: Session, given: GivenOptions, action: () => void): void {
  const names = LENT_OPTIONS.filter((name) => given.has(name));
  const before = Object.fromEntries(names.map((name) => [name, options.get(name) ?? EMPTY]));
  for (const name of names) options.set(name, given.get(name) ?? EMPTY);
  try {
    action();
  } finally {
    options.assign(before);
  }
}

const onlyZero = option((word) => {
  if (word?.text === '0') return 0;
  throw new UnsupportedError('is not supported, unless it is 0');
}, null);

export const IDENTIFICATION_OPTIONS: OptionTable = {
  ...OUTPUT_OPTIONS,
  parameter_set: oneOf(PARAMETER_SETS, null),
  ...each('order ar prior_mc periods replic grid_nbr max_dim_cova_group max_dim_subsets_groups', integer(null)),
  ...each('prior_range useautocorr normalize_jacobians checks_via_subsets diffuse_filter', flag(null)),
  ...each([...CRITERIA, 'strength'].map((name) => `no_identification_${name}`).join(' '), flag(null)),
  advanced: option((word) => !word || readNumber(word) !== 0, null),
  ...each('tol_rank tol_deriv', number(null)),
  ...each(LENT_OPTIONS.join(' '), number(null)),
  ...each('gsa_sample_file load_ident_files', onlyZero),
  tol_sv: noEffect('the members of a dependent set are found by rank tests, not from the size of singular vectors'),
  ...each(
    'analytic_derivation analytic_derivation_mode',
    noEffect('derivatives are always differences of eighth order, with an estimate of their error'),
  ),
  ...each('lik_init kalman_algo', noEffect('the information matrix needs no Kalman filter')),
};

export function settingsOf(
  { model, options }: Session,
  given: GivenOptions,
  parameterCount: number,
): IdentificationSettings {
  const optional = (name: string): number | undefined => {
    const value = given.get(name);
    return value === undefined ? undefined : toNumber(value);
  };
  const isOn = (name: string, fallback = false): boolean => (optional(name) ?? Number(fallback)) !== 0;
  const count = (name: string, fallback: number, least = 1): number => {
    const value = optional(name) ?? fallback;
    if (value >= least) return checkedCount([value, 1]);
    throw new InputError(`the option ${name} of identification must be ${least} or more, not ${value}`);
  };
  const tolerance = (name: string): number | undefined => {
    const value = optional(name);
    if (value === undefined || value > 0) return value;
    throw new InputError(`the option ${name} of identification must be positive, not ${value}`);
  };
  const lags = count('ar', enoughLags(options.texts('varobs').length, parameterCount), 0);
  return {
    order: effectiveOrder(model, count('order', 1)),
    criteria: CRITERIA.filter((name) => !isOn(`no_identification_${name}`)),
    strength: !isOn('no_identification_strength'),
    advanced: isOn('advanced'),
    lags,
    useCorrelations: isOn('useautocorr'),
    gridSize: count('grid_nbr', 5000),
    periods: count('periods', 300, lags + 2),
    replications: count('replic', 100),
    draws: count('prior_mc', 1, 0),
    drawsUniformly: isOn('prior_range'),
    largestGroup: count('max_dim_cova_group', 2),
    largestSubset: isOn('checks_via_subsets') ? count('max_dim_subsets_groups', 4) : undefined,
    normalise: isOn('normalize_jacobians', true),
    rankTolerance: tolerance('tol_rank'),
    derivativeTolerance: tolerance('tol_deriv'),
    checksSteadyState: !isOn('diffuse_filter', options.flag('diffuse_filter')),
  };
}
