/** The filters that are applied to series before their moments are taken. */

import { InputError } from '../diagnostics/errors.js';
import { baxterKingCycle } from '../numeric/filters/baxter-king.js';
import { hodrickPrescottTrend, oneSidedHodrickPrescottTrend } from '../numeric/filters/hodrick-prescott.js';
import { bandPassGain, hodrickPrescottGain, type Gain } from './filtered-moments.js';

export interface MomentFilter {
  /** For the titles of tables. */
  readonly description: string;
  /** For theoretical moments. */
  gain(): Gain;
  /** For simulated ones. It may be shorter than the series. */
  cycle(series: Float64Array): Float64Array;
}

function withoutTrend(series: Float64Array, trend: Float64Array): Float64Array {
  return series.map((value, t) => value - trend[t]);
}

export function hodrickPrescottFilter(lambda: number): MomentFilter {
  if (!(lambda > 0)) throw new InputError(`hp_filter must not be negative, but is ${lambda}`);
  return {
    description: `HP filter, lambda = ${lambda}`,
    gain: () => hodrickPrescottGain(lambda),
    cycle: (series) => withoutTrend(series, hodrickPrescottTrend(series, lambda)),
  };
}

export function oneSidedFilter(lambda: number): MomentFilter {
  if (!(lambda > 0)) throw new InputError(`one_sided_hp_filter must not be negative, but is ${lambda}`);
  return {
    description: `One-sided HP filter, lambda = ${lambda}`,
    gain() {
      throw new InputError('one_sided_hp_filter needs simulated moments: give periods');
    },
    cycle: (series) => withoutTrend(series, oneSidedHodrickPrescottTrend(series, lambda, 'extrapolated')),
  };
}

export function bandPassFilter([shortest, longest]: Float64Array, lags: number): MomentFilter {
  if (!(shortest > 0 && shortest < longest))
    throw new InputError(`bandpass_filter needs a shorter period and then a longer one, not [${shortest} ${longest}]`);
  return {
    description: `Bandpass filter, (${shortest} ${longest})`,
    gain: () => bandPassGain(shortest, longest),
    cycle(series) {
      if (series.length > 2 * lags + 1)
        return baxterKingCycle(series, shortest, longest, lags).slice(lags, series.length - lags);
      throw new InputError(`bandpass_filter needs more than ${2 * lags + 1} periods after those that are dropped`);
    },
  };
}
