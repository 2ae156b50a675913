/** `dataset_` and `dataset_info`, which scripts read after an estimation. */
import { correlations } from '../../analysis/moments.js';
import { dataAutocovariance } from '../../analysis/sample-moments.js';
import type { Sample } from '../../estimation/likelihood/sample.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, cellRow, columnVector, fromMatrix, rowVector, struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { dseriesOf } from '../series/index.js';
import { lagCount } from '../workspace/count-options.js';
import type { DynareGlobals } from '../workspace/globals.js';
import { stackedTensor } from './tensors.js';

/** `raw` are the series before any mean was taken off. */
export function storeDataset(globals: DynareGlobals, sample: Sample, raw: readonly Float64Array[]): void {
  const { runtime, model } = globals;
  const values = new Matrix(raw.length, sample.periodCount, sample.values);
  const names = sample.observables.map((variable) => model.endogenous[variable].name);
  const series = names.map((_, i) => values.row(i));
  const start = sample.firstDate ?? { frequency: 1, count: sample.firstObservation };
  const covariance = dataAutocovariance(raw, sample.means, 0);
  const correlation = correlations(covariance, covariance.diagonal());
  const lags = Array.from({ length: lagCount(globals, raw.length) }, (_, k) =>
    dataAutocovariance(raw, sample.means, k + 1),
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
