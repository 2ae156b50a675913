/** Trends and cycles of a `dseries`. */
import { InputError } from '../../diagnostics/errors.js';
import { numberOr, toCount } from '../../matlab/builtins/signature.js';
import type { Value } from '../../matlab/values.js';
import { baxterKingCycle } from '../../numeric/filters/baxter-king.js';
import { hodrickPrescottTrend, oneSidedHodrickPrescottTrend } from '../../numeric/filters/hodrick-prescott.js';
import type { Dseries } from './dseries.js';
import type { ClassMethod, MethodTable } from './methods.js';
import { lengthOf, mapVariables, windowOf } from './time-series.js';

type TrendFilter = (values: Float64Array, lambda: number) => Float64Array;

function oneSidedTrend(values: Float64Array, lambda: number): Float64Array {
  return oneSidedHodrickPrescottTrend(values, lambda, 'extrapolated');
}

function filter(trendOf: TrendFilter, part: 'trend' | 'cycle'): ClassMethod<Dseries> {
  const method = (self: Dseries, [, lambda]: Value[]): Value => {
    const filtered = (values: Float64Array, j: number): Float64Array => {
      if (values.some(Number.isNaN)) throw new InputError(`cannot filter ${self.names[j]}: it has missing values`);
      const trend = trendOf(values, numberOr(lambda, 1600, 'lambda'));
      return part === 'trend' ? trend : values.map((value, t) => value - trend[t]);
    };
    return self.with(mapVariables(self.series, filtered));
  };
  return [1, 2, method];
}

/** The sample loses `lags` periods at each end. */
function baxterKing(self: Dseries, [, shortest, longest, order]: Value[]): Value {
  const lags = toCount(numberOr(order, 12), 'the number of lags');
  const length = lengthOf(self.series) - 2 * lags;
  if (length < 1) throw new InputError(`the Baxter-King filter needs more than ${2 * lags} observations`);
  const cycle = (values: Float64Array): Float64Array =>
    baxterKingCycle(values, numberOr(shortest, 6), numberOr(longest, 32), lags);
  return self.with(windowOf(mapVariables(self.series, cycle), lags, length));
}

export const FILTERS: MethodTable<Dseries> = {
  hptrend: filter(hodrickPrescottTrend, 'trend'),
  hpcycle: filter(hodrickPrescottTrend, 'cycle'),
  onesidedhptrend: filter(oneSidedTrend, 'trend'),
  onesidedhpcycle: filter(oneSidedTrend, 'cycle'),
  baxter_king_filter: [1, 4, baxterKing],
};
