/** Posterior objects as fields of `oo_`, `MOMENT_NAME.VARIABLE_NAME`. */
import { stepsAheadField } from '../../estimation/objects/smoothed.js';
import {
  entryAt,
  type EntrySummary,
  type NamedSeries,
  type PosteriorObject,
  type PosteriorObjects,
} from '../../estimation/objects/summarise.js';
import { DECILES, DENSITY_POINTS } from '../../estimation/posterior/summary.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, struct, trimDims, withField } from '../../matlab/convert.js';
import { type Struct, Tensor, type Value } from '../../matlab/values.js';
import type { DynareGlobals } from '../workspace/globals.js';

type PosteriorSeries = readonly EntrySummary[];

/** How the figures of one series are laid out. Dynare does it differently for each object. */
export interface SeriesLayout {
  readonly vector?: (values: number[]) => Value;
  readonly deciles?: (series: PosteriorSeries) => Value;
  readonly densities?: (densities: readonly Matrix[]) => Value;
}

const STATISTICS: Readonly<Record<string, (entry: EntrySummary) => number>> = {
  Mean: ({ mean }) => mean,
  Median: ({ median }) => median,
  // Dynare uses both names, and its manual the second.
  Var: ({ variance }) => variance,
  Variance: ({ variance }) => variance,
  HPDinf: ({ lower }) => lower,
  HPDsup: ({ upper }) => upper,
};

export function decileMatrix(series: PosteriorSeries): Matrix {
  return Matrix.tabulate(DECILES.length, series.length, (i, t) => series[t].deciles[i]);
}

function stacked(densities: readonly Matrix[]): Value {
  const data = new Float64Array(2 * DENSITY_POINTS * densities.length);
  densities.forEach((density, t) => data.set(density.data, t * density.data.length));
  return new Tensor(trimDims([DENSITY_POINTS, 2, densities.length]), data);
}

export function momentFields(named: readonly NamedSeries[], layout: SeriesLayout = {}): Struct {
  const {
    vector = columnVector,
    deciles = (series): Value => fromMatrix(decileMatrix(series)),
    densities = stacked,
  } = layout;
  const byName = (valueOf: (series: PosteriorSeries) => Value): Value => {
    const fields = new Map<string, Value>();
    for (const [[name, ...rest], series] of named) fields.set(name, withField(fields.get(name), rest, valueOf(series)));
    return struct(fields);
  };
  const fields = Object.entries(STATISTICS).map(
    ([name, entry]) => [name, byName((series) => vector(series.map(entry)))] as const,
  );
  fields.push(['deciles', byName(deciles)]);
  if (named[0]?.[1][0]?.density)
    fields.push(['density', byName((series) => densities(series.flatMap(({ density }) => density ?? [])))]);
  return struct(fields);
}

export function covarianceFields({ rows, cols, entries }: PosteriorObject): Value {
  const dims = [Math.sqrt(rows), Math.sqrt(rows), cols];
  const statistics = Object.entries(STATISTICS).map(
    ([name, entry]) => [name, new Tensor(trimDims(dims), Float64Array.from(entries, entry))] as const,
  );
  const deciles = Float64Array.from(DECILES.flatMap((_, k) => entries.map((entry) => entry.deciles[k])));
  const fields = new Map([...statistics, ['deciles', new Tensor([...dims, DECILES.length], deciles)]]);
  // The names of the manual, and those that Dynare 5 writes.
  return struct([...fields, ['var', fields.get('Variance')!], ['post_deciles', fields.get('deciles')!]]);
}

/** Horizons by variables by the period that is forecast, with zeros where there is no forecast. */
export function storePosteriorStepsAhead(
  { oo }: DynareGlobals,
  objects: PosteriorObjects,
  horizons: readonly number[],
): void {
  const first = objects.get(stepsAheadField(horizons[0]));
  if (!first) return;
  const dims = [horizons.length, first.rows, first.cols + Math.max(...horizons)];
  const padded = (statistic: (entry: EntrySummary) => number): Value => {
    const data = new Float64Array(dims[0] * dims[1] * dims[2]);
    horizons.forEach((horizon, k) => {
      const object = objects.get(stepsAheadField(horizon));
      for (let t = 0; object && t < object.cols; t++)
        for (let i = 0; i < object.rows; i++)
          data[k + dims[0] * (i + dims[1] * (t + horizon))] = statistic(entryAt(object, i, t));
    });
    return new Tensor(trimDims(dims), data);
  };
  oo.assign({
    FilteredVariablesKStepAhead: padded(STATISTICS.Mean),
    FilteredVariablesKStepAheadVariances: padded(STATISTICS.Variance),
  });
}
