import { EMPTY, fromText, rowVector, struct } from '../../matlab/convert.js';
import type { Struct, Value } from '../../matlab/values.js';

type Default = number | boolean | string | readonly number[] | { readonly [field: string]: Default };

const NONE: readonly number[] = [];

/** `options_` before any command, under Dynare's names and with the defaults of its manual. */
const DEFAULTS: Default = {
  // Output
  verbosity: 1,
  debug: false,
  noprint: false,
  nograph: false,
  nodisplay: false,
  nointeractive: false,
  console_mode: false,
  graph_format: 'eps',
  no_graph: { posterior: false, shock_decomposition: false, plot_shock_decomposition: false },
  TeX: false,
  // Model
  linear: false,
  block: false,
  bytecode: false,
  use_dll: false,
  // Steady state
  solve_algo: 4,
  jacobian_flag: true,
  gstep: [0.01, 1],
  solve_tolf: Math.cbrt(Number.EPSILON),
  solve_tolx: Number.EPSILON ** (2 / 3),
  dynatol: { f: 1e-5, x: 1e-5 },
  steady: { maxit: 50 },
  steadystate: { nocheck: false },
  logged_steady_state: 0,
  homotopy_mode: 0,
  homotopy_steps: 1,
  homotopy_force_continue: false,
  // Perturbation
  order: 2,
  qz_criterium: NONE,
  qz_zero_threshold: 1e-6,
  schur_vec_tol: 1e-11,
  lyapunov_complex_threshold: 1e-15,
  dr_display_tol: 1e-6,
  loglinear: false,
  pruning: false,
  k_order_solver: false,
  aim_solver: false,
  partial_information: false,
  // Moments, responses and simulation
  irf: 40,
  relative_irf: false,
  impulse_responses: { plot_threshold: 1e-10 },
  replic: 50,
  ar: 5,
  periods: 0,
  drop: 100,
  simul_replic: 1,
  smpl: 0,
  nomoments: false,
  nocorr: false,
  nofunctions: false,
  nodecomposition: false,
  contemporaneous_correlation: false,
  conditional_variance_decomposition: NONE,
  zero_moments_tolerance: 1e-10,
  hp_filter: 0,
  one_sided_hp_filter: 0,
  bandpass: { indicator: false, passband: [6, 32], K: 12 },
  filtered_theoretical_moments_grid: 512,
  SpectralDensity: { trigger: false, plot: 1, cutoff: 150, sdl: 0.01 },
  DynareRandomStreams: { algo: 'mt19937ar', seed: 0 },
  // Perfect foresight
  simul: { maxit: 50, robust_lin_solve: false },
  stack_solve_algo: 0,
  no_homotopy: false,
  linear_approximation: false,
  endogenous_terminal_period: false,
  initval_file: false,
  lmmcp: { status: false },
  ep: {
    periods: 200,
    maxit: 500,
    verbosity: 0,
    innovation_distribution: 'gaussian',
    set_dynare_seed_to_default: true,
    stochastic: { order: 0, hybrid_order: 0 },
  },
  // Data
  datafile: '',
  xls_sheet: 1,
  xls_range: '',
  first_obs: NaN,
  nobs: NaN,
  presample: 0,
  prefilter: 0,
  logdata: false,
  noconstant: false,
  // Filter and smoother
  lik_init: 1,
  kalman_algo: 0,
  diffuse_filter: false,
  fast_kalman_filter: false,
  kalman_tol: 1e-10,
  diffuse_kalman_tol: 1e-6,
  riccati_tol: 1e-6,
  Harvey_scale_factor: 10,
  use_univariate_filters_if_singularity_is_detected: 1,
  heteroskedastic_filter: false,
  smoother: false,
  filtered_vars: false,
  filter_step_ahead: NONE,
  filter_covariance: false,
  filter_decomposition: false,
  smoothed_state_uncertainty: false,
  selected_variables_only: false,
  // Mode
  mode_compute: 4,
  mode_file: '',
  mode_check: { status: false, neighbourhood_size: 0.5, symmetric_plots: true, number_of_points: 20 },
  optim_opt: NONE,
  cova_compute: 1,
  huge_number: 1e7,
  prior_trunc: 1e-10,
  plot_priors: 1,
  endogenous_prior: false,
  dsge_var: 0,
  // Sampling
  mh_replic: 20000,
  mh_nblck: 2,
  mh_drop: 0.5,
  mh_jscale: 0.2,
  mh_conf_sig: 0.9,
  mh_recover: false,
  mh_tune_jscale: { status: false, guess: 0.2, target: 0.33 },
  load_mh_file: false,
  load_results_after_load_mh: false,
  MCMC_jumping_covariance: 'hessian',
  nodiagnostic: false,
  convergence: {
    geweke: { taper_steps: [4, 8, 15], geweke_interval: [0.2, 0.5] },
    rafterylewis: { indicator: false, qrs: [0.025, 0.005, 0.95] },
  },
  posterior_max_subsample_draws: 1200,
  sub_draws: NONE,
  sampling_draws: 500,
  bayesian_irf: false,
  moments_varendo: false,
  // Forecasts and decompositions
  forecast: 0,
  forecasts: { conf_sig: 0.9 },
  conditional_forecast: { conf_sig: 0.9 },
  parameter_set: NONE,
  use_shock_groups: '',
  // Only scripts read these, and pass them on to Dynare's functions.
  cmaes: {},
  threads: { kronecker: { A_times_B_kronecker_C: 1, sparse_hessian_times_B_kronecker_C: 1 } },
  // Policy
  ramsey_policy: false,
  discretionary_policy: 0,
  discretionary_tol: 1e-7,
  instruments: NONE,
};

function toValue(value: Default): Value {
  if (typeof value === 'string') return fromText(value);
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.length > 0 ? rowVector(value) : EMPTY;
  return struct(Object.entries(value).map(([name, field]) => [name, toValue(field)] as const));
}

export function defaultOptions(): Struct {
  return toValue(DEFAULTS) as Struct;
}
