/** The largest value of every option that decides how much memory or work a command takes. docs/limits.md is made from it. */
import { InputError } from '../../diagnostics/errors.js';
import { isText, toText } from '../../matlab/convert.js';
import { Tensor, type Value } from '../../matlab/values.js';
import type { LiveStruct } from './live-struct.js';

export interface SizeLimit {
  /** What the options count. */
  readonly what: string;
  readonly most: number;
  readonly options: readonly string[];
  /** Where a script may set them in `options_`. */
  readonly fields: readonly string[];
}

/** A limit on run time: every period up to a horizon is computed, even if only the last is kept. */
export const LONGEST_HORIZON = 1_000_000;

const words = (text: string): string[] => text.match(/\S+/g) ?? [];

/** An option is `NAME`, kept in the field of that name, or `NAME=FIELD`, or `NAME=` if it is kept in none. */
function limit(what: string, most: number, options: string): SizeLimit {
  const pairs = words(options).map((word) => word.split('='));
  const distinct = (texts: string[]): string[] => [...new Set(texts.filter(Boolean))];
  return {
    what,
    most,
    options: distinct(pairs.map(([name]) => name)),
    fields: distinct(pairs.map(([name, field = name]) => field)),
  };
}

export const SIZE_LIMITS: readonly SizeLimit[] = [
  limit('periods of a simulation', 100_000_000, 'periods periods=occbin.write_regimes.periods drop'),
  limit(
    'periods of a response, a forecast or a lag',
    LONGEST_HORIZON,
    `irf ar forecast forecast=shock_decomp.forecast conditional_variance_decomposition filter_step_ahead
     solver_periods=ep.periods simul_periods=occbin.simul.periods
     simul_check_ahead_periods=occbin.simul.check_ahead_periods
     likelihood_check_ahead_periods=occbin.likelihood.check_ahead_periods
     smoother_check_ahead_periods=occbin.smoother.check_ahead_periods`,
  ),
  limit(
    'observations, or the number of one',
    100_000_000,
    `nobs first_obs presample learnt_in= period= realtime= vintage= save_realtime=shock_decomp.save_realtime
     fast_realtime=shock_decomp.fast_realtime taper_steps=convergence.geweke.taper_steps`,
  ),
  limit('replications of a simulation', 10_000_000, 'replic simul_replic'),
  limit('draws of a chain', 1_000_000_000, 'mh_replic'),
  limit('chains', 10_000, 'mh_nblocks=mh_nblck'),
  limit('draws that are put to use', 100_000_000, 'sub_draws posterior_max_subsample_draws sampling_draws prior_mc='),
  limit(
    'points of a grid, or steps',
    2_000_000,
    `filtered_theoretical_moments_grid hp_ngrid=filtered_theoretical_moments_grid grid_nbr= homotopy_steps
     mode_check_number_of_points=mode_check.number_of_points`,
  ),
  limit('parameters in a group', 1000, 'max_dim_cova_group= max_dim_subsets_groups='),
];

/** The other options that take whole numbers, and why any value of theirs is safe. */
export const NOT_SIZES: Readonly<Record<string, readonly string[]>> = {
  'only say when an iteration gives up or speeds up': words(
    `maxit steady_maxit simul_maxit likelihood_maxit smoother_maxit likelihood_max_kalman_iterations
     simul_max_check_ahead_periods likelihood_max_check_ahead_periods smoother_max_check_ahead_periods
     homotopy_step_size_increase_success_count`,
  ),
  'choose among methods': words(
    `order mode_compute additional_optimizer_steps opt_algo homotopy_mode stack_solve_algo lik_init kalman_algo prefilter
     cova_compute plot_priors mode_check_symmetric_plots use_univariate_filters_if_singularity_is_detected`,
  ),
};

/** What is wrong with the value, to go on from the option's name; undefined if nothing is. */
function excess({ most }: SizeLimit, value: Value | undefined): string | undefined {
  // An option that may also be a date arrives as text.
  if (value !== undefined && isText(value)) value = Number(toText(value));
  const large = (typeof value === 'number' ? [value] : value instanceof Tensor ? value.re : []).find((x) => x > most);
  return large === undefined
    ? undefined
    : `must be at most ${most.toLocaleString('en-US')}, not ${String(large).replace('Infinity', 'Inf')}`;
}

/** For an option as a statement or `--option` gives it. The message goes on from "the option NAME". */
export function checkSizeOption(name: string, value: Value): void {
  const found = SIZE_LIMITS.find(({ options }) => options.includes(name));
  const fault = found && excess(found, value);
  if (fault) throw new InputError(fault);
}

/** For what a script may have put into `options_`, before a command reads it: all the fields, or `only` one. */
export function checkSizeFields(options: LiveStruct, only?: string): void {
  for (const each of SIZE_LIMITS) {
    for (const field of each.fields) {
      const fault = (only ?? field) === field && excess(each, options.get(field));
      if (fault) throw new InputError(`options_.${field} ${fault}`);
    }
  }
}
