/** Dynare's Hodrick-Prescott filters, which return [trend, cycle] for each column. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { subtract } from '../../linalg/products.js';
import { type Signatures, given, numberOr, toCount } from '../../matlab/builtins/signature.js';
import { fromMatrix, toMatrix } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { hodrickPrescottTrend, oneSidedHodrickPrescottTrend } from '../../numeric/filters/hodrick-prescott.js';

const QUARTERLY_LAMBDA = 1600;

function trendAndCycle(data: Value, trendOf: (series: Float64Array) => Float64Array, discarded = 0): Value[] {
  const y = toMatrix(data, 'the data');
  if (discarded > y.rows) throw new InputError(`cannot discard ${discarded} of ${y.rows} periods`);
  const trend = new Matrix(y.rows, y.cols);
  for (let j = 0; j < y.cols; j++) trend.column(j).set(trendOf(y.column(j)));
  return [trend, subtract(y, trend)].map((part) => fromMatrix(part.block(discarded, 0, y.rows - discarded, y.cols)));
}

const twoSided: Builtin = ([data, lambda]) =>
  trendAndCycle(data, (series) => hodrickPrescottTrend(series, numberOr(lambda, QUARTERLY_LAMBDA, 'lambda')));

const oneSided: Builtin = ([data, lambda, state, covariance, discard]) => {
  if (given(state) || given(covariance))
    throw new UnsupportedError('one_sided_hp_filter with a given initial state or covariance is not supported');
  const weight = numberOr(lambda, QUARTERLY_LAMBDA, 'lambda');
  const discarded = given(discard) ? toCount(discard, 'the number of periods to discard') : 0;
  return trendAndCycle(data, (series) => oneSidedHodrickPrescottTrend(series, weight, 'extrapolated'), discarded);
};

export const FILTER_FUNCTIONS: Signatures = {
  sample_hp_filter: [1, 2, twoSided],
  one_sided_hp_filter: [1, 5, oneSided],
};
