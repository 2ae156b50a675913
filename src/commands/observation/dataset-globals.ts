/** `dataset_` and `dataset_info`, which scripts read after an estimation. */
import { dseriesOf } from '../../dynare/series/index.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, cellRow, columnVector, fromMatrix, rowVector, struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import type { Session } from '../core/session.js';
import { stackedTensor } from '../smoother/tensors.js';
import { lagCount } from '../stoch-simul/study.js';

/** `raw` are the series before any mean was taken off. */
export function storeDataset(session: Session, sample: Sample, raw: readonly Float64Array[]): void {
  const { runtime, model } = session;
  const values = new Matrix(raw.length, sample.periodCount, sample.values);
  const names = sample.observables.map((variable) => model.endogenous[variable].name);
  const series = names.map((_, i) => values.row(i));
  const start = sample.firstDate ?? { frequency: 1, count: sample.firstObservation };
  const covariance = autocovariance(raw, sample.means, 0);
  const correlation = Matrix.tabulate(
    raw.length,
    raw.length,
    (i, j) => covariance.get(i, j) / Math.sqrt(covariance.get(i, i) * covariance.get(j, j)),
  );
  const lags = Array.from({ length: lagCount(session, raw.length) }, (_, k) =>
    autocovariance(raw, sample.means, k + 1),
  );
  runtime.setGlobal('dataset_', dseriesOf(runtime, names, series, start));
  runtime.setGlobal(
    'dataset_info',
    struct({
      missing: missingStruct(values),
      descriptive: struct({
        mean: rowVector(sample.means),
        covariance: fromMatrix(covariance),
        correlation: fromMatrix(correlation),
        autocovariance: stackedTensor(lags),
      }),
      rawdata: fromMatrix(Matrix.fromRows(raw).transpose()),
    }),
  );
}

/** The mean of xᵢ(t) xⱼ(t - lag), about the means, over the periods in which both are known. */
function autocovariance(series: readonly Float64Array[], means: Float64Array, lag: number): Matrix {
  return Matrix.tabulate(series.length, series.length, (i, j) => {
    let sum = 0;
    let count = 0;
    for (let t = lag; t < series[i].length; t++) {
      const product = (series[i][t] - means[i]) * (series[j][t - lag] - means[j]);
      if (Number.isNaN(product)) continue;
      sum += product;
      count++;
    }
    return sum / count;
  });
}

function missingStruct(values: Matrix): Value {
  const known = (entries: Float64Array): number[] =>
    [...entries.keys()].filter((i) => !Number.isNaN(entries[i])).map((i) => i + 1);
  const byPeriod = Array.from({ length: values.cols }, (_, t) => known(values.column(t)));
  const lastGap = byPeriod.findLastIndex((present) => present.length < values.rows);
  return struct({
    state: lastGap >= 0,
    aindex: cellRow(byPeriod.map(columnVector)),
    vindex:
      lastGap < 0 ? EMPTY : cellRow(Array.from({ length: values.rows }, (_, i) => columnVector(known(values.row(i))))),
    number_of_observations: lastGap < 0 ? NaN : byPeriod.flat().length,
    no_more_missing_observations: lastGap + 2,
  });
}
