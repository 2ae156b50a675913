/**
 * The public types of the well-known fields of Dynare's structs. They are a promise: add to them, and change nothing.
 * Names, meanings and orderings are Dynare's, so stored indices start at 1.
 */

/** What `typedFields` returns. A matrix is a list of rows, and an optional field that is empty is left out. */
export interface TypedFields {
  readonly M_: ModelFields;
  readonly oo_: OutputFields;
  readonly options_: OptionFields;
}

/** `M_`: the model and its calibration. */
export interface ModelFields {
  /** The name of the file, without folder or extension. */
  readonly fname: string;
  /** The auxiliary variables come last. */
  readonly endo_names: string[];
  readonly endo_names_long: string[];
  readonly endo_names_tex: string[];
  readonly exo_names: string[];
  readonly exo_names_long: string[];
  readonly exo_names_tex: string[];
  readonly exo_det_names?: string[];
  readonly param_names: string[];
  readonly param_names_long: string[];
  readonly param_names_tex: string[];
  readonly endo_nbr: number;
  /** Without the auxiliary variables. */
  readonly orig_endo_nbr: number;
  readonly exo_nbr: number;
  readonly param_nbr: number;
  readonly eq_nbr: number;
  /** With `npred`, `nboth` and `nfwrd`: how many variables have no lag or lead, a lag alone, both, a lead alone. */
  readonly nstatic: number;
  readonly npred: number;
  readonly nboth: number;
  readonly nfwrd: number;
  readonly maximum_lag: number;
  readonly maximum_lead: number;
  /** Dates by variables: the column of the Jacobian, or 0. */
  readonly lead_lag_incidence: number[][];
  /** In the order of `param_names`. */
  readonly params: number[];
  /** The covariance of the shocks. */
  readonly Sigma_e: number[][];
}

/** `oo_.dr`: the decision rule. The rows of its matrices are in the order of `order_var`. */
export interface DecisionRuleFields {
  /** The steady state, in the order of declaration. */
  readonly ys?: number[];
  readonly order_var?: number[];
  readonly inv_order_var?: number[];
  /** The variables that the columns of `ghx` stand for. */
  readonly state_var?: number[];
  readonly ghx?: number[][];
  readonly ghu?: number[][];
  readonly ghxx?: number[][];
  readonly ghxu?: number[][];
  readonly ghuu?: number[][];
  readonly ghs2?: number[];
  readonly ghxxx?: number[][];
  readonly ghxxu?: number[][];
  readonly ghxuu?: number[][];
  readonly ghuuu?: number[][];
  readonly ghxss?: number[][];
  readonly ghuss?: number[][];
}

/** A number for each estimated parameter, by its kind and then its name. */
export interface EstimateFields {
  readonly parameters?: Record<string, number>;
  readonly shocks_std?: Record<string, number>;
  readonly shocks_corr?: Record<string, number>;
  readonly measurement_errors_std?: Record<string, number>;
  readonly measurement_errors_corr?: Record<string, number>;
}

/** `oo_.MarginalDensity`, in logarithms. */
export interface MarginalDensityFields {
  readonly LaplaceApproximation?: number;
  readonly ModifiedHarmonicMean?: number;
}

/** `oo_.forecast`: a path for each variable. */
export interface ForecastFields {
  readonly Mean?: Record<string, number[]>;
  readonly HPDinf?: Record<string, number[]>;
  readonly HPDsup?: Record<string, number[]>;
}

/** `oo_`: the results. A field is there once a command has computed it, and stays until another replaces it. */
export interface OutputFields {
  /** In the order of `M_.endo_names`. Before `steady`, these are the guesses of `initval`. */
  readonly steady_state: number[];
  readonly exo_steady_state: number[];
  readonly dr?: DecisionRuleFields;
  /** The variables of the last `stoch_simul`, in the order of its moments. */
  readonly var_list?: string[];
  readonly mean?: number[];
  /** The covariance matrix. */
  readonly var?: number[][];
  /** A matrix for each lag, from 1 on. */
  readonly autocorr?: number[][][];
  /** Variables by shocks, in percent. */
  readonly variance_decomposition?: number[][];
  /** Under the names `VARIABLE_SHOCK`. */
  readonly irfs?: Record<string, number[]>;
  /** Variables by periods. */
  readonly endo_simul?: number[][];
  /** Periods by shocks. */
  readonly exo_simul?: number[][];
  readonly forecast?: ForecastFields;
  readonly mle_mode?: EstimateFields;
  readonly mle_std_at_mode?: EstimateFields;
  readonly posterior_mode?: EstimateFields;
  readonly posterior_std_at_mode?: EstimateFields;
  readonly posterior_mean?: EstimateFields;
  readonly posterior_median?: EstimateFields;
  readonly posterior_std?: EstimateFields;
  readonly posterior_hpdinf?: EstimateFields;
  readonly posterior_hpdsup?: EstimateFields;
  readonly MarginalDensity?: MarginalDensityFields;
}

/** `options_`: the options of the commands, as the last one left them. */
export interface OptionFields {
  readonly order: number;
  readonly irf: number;
  readonly periods: number;
  readonly drop: number;
  readonly ar: number;
  readonly hp_filter: number;
  readonly loglinear: boolean;
  readonly pruning: boolean;
  readonly qz_criterium?: number;
  readonly varobs?: string[];
  readonly mh_replic: number;
  /** The option `mh_nblocks`. */
  readonly mh_nblck: number;
  readonly mh_drop: number;
  readonly mh_conf_sig: number;
}
