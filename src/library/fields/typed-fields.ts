import { InputError } from '../../diagnostics/errors.js';
import type { Results } from '../types.js';
import { type Shape, flag, listOf, matrix, names, number, numbers, recordOf, structOf, text } from './shapes.js';
import type {
  EstimateFields,
  ForecastFields,
  MarginalDensityFields,
  ModelFields,
  OptionFields,
  OutputFields,
  DecisionRuleFields,
  TypedFields,
} from './types.js';

/**
 * The well-known fields of `M_`, `oo_` and `options_`, with declared types that hold whatever the model's size: a list
 * of one number is a list, a matrix of one row is a list of rows, and a number that is not finite is NaN. It takes the
 * results of `run`, or a parsed `--json` file. It throws an InputError if a script gave such a field another type.
 */
export function typedFields(results: Pick<Results, 'M_' | 'oo_' | 'options_'>): TypedFields {
  if (results.M_?.endo_nbr === undefined)
    throw new InputError('the results hold no model', { hint: 'no .mod file ran, or a script cleared M_' });
  const M_ = modelShape(results.M_.endo_nbr)(results.M_, 'M_');
  return { M_, oo_: outputShape(M_)(results.oo_, 'oo_'), options_: optionShape()(results.options_, 'options_') };
}

const withRows = (count: number): Shape<number[][]> => matrix(count === 1 ? 'row' : 'column');
const withColumns = (count: number): Shape<number[][]> => matrix(count === 1 ? 'column' : 'row');
/** It is flat only if it is one number. */
const square = matrix('row');

/** The same shape for several fields. */
function alike<const Field extends string, T>(shape: Shape<T>, ...fields: Field[]): Record<Field, Shape<T>> {
  return Object.fromEntries(fields.map((field) => [field, shape])) as Record<Field, Shape<T>>;
}

function modelShape(variableCount: number): Shape<ModelFields> {
  return structOf<ModelFields>(
    {
      fname: text,
      ...alike(names, 'endo_names', 'endo_names_long', 'endo_names_tex'),
      ...alike(names, 'exo_names', 'exo_names_long', 'exo_names_tex'),
      ...alike(names, 'param_names', 'param_names_long', 'param_names_tex'),
      ...alike(number, 'endo_nbr', 'orig_endo_nbr', 'exo_nbr', 'param_nbr', 'eq_nbr'),
      ...alike(number, 'nstatic', 'npred', 'nboth', 'nfwrd', 'maximum_lag', 'maximum_lead'),
      lead_lag_incidence: withColumns(variableCount),
      params: numbers,
      Sigma_e: square,
    },
    { exo_det_names: names },
  );
}

function outputShape({ endo_nbr, exo_nbr }: ModelFields): Shape<OutputFields> {
  const byVariable = withRows(endo_nbr);
  const series = recordOf(numbers);
  const rule = structOf<DecisionRuleFields>(
    {},
    {
      ...alike(numbers, 'ys', 'order_var', 'inv_order_var', 'state_var', 'ghs2'),
      ...alike(byVariable, 'ghx', 'ghu', 'ghxx', 'ghxu', 'ghuu'),
      ...alike(byVariable, 'ghxxx', 'ghxxu', 'ghxuu', 'ghuuu', 'ghxss', 'ghuss'),
    },
  );
  const values = recordOf(number);
  const estimates = structOf<EstimateFields>(
    {},
    alike(values, 'parameters', 'shocks_std', 'shocks_corr', 'measurement_errors_std', 'measurement_errors_corr'),
  );
  return structOf<OutputFields>(alike(numbers, 'steady_state', 'exo_steady_state'), {
    dr: rule,
    var_list: names,
    mean: numbers,
    var: square,
    autocorr: listOf(square),
    variance_decomposition: withColumns(exo_nbr),
    irfs: series,
    endo_simul: byVariable,
    exo_simul: withColumns(exo_nbr),
    forecast: structOf<ForecastFields>({}, alike(series, 'Mean', 'HPDinf', 'HPDsup')),
    ...alike(estimates, 'mle_mode', 'mle_std_at_mode', 'posterior_mode', 'posterior_std_at_mode'),
    ...alike(estimates, 'posterior_mean', 'posterior_median', 'posterior_std', 'posterior_hpdinf', 'posterior_hpdsup'),
    MarginalDensity: structOf<MarginalDensityFields>({}, alike(number, 'LaplaceApproximation', 'ModifiedHarmonicMean')),
  });
}

function optionShape(): Shape<OptionFields> {
  return structOf<OptionFields>(
    {
      ...alike(number, 'order', 'irf', 'periods', 'drop', 'ar', 'hp_filter'),
      ...alike(flag, 'loglinear', 'pruning'),
      ...alike(number, 'mh_replic', 'mh_nblck', 'mh_drop', 'mh_conf_sig'),
    },
    { qz_criterium: number, varobs: names },
  );
}
