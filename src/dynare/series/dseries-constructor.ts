/** The function `dseries`, and the way from a `dseries` to the data of an estimation. */
import { InputError } from '../../diagnostics/errors.js';
import { type Dataset, openDataFile } from '../../io/data/dataset.js';
import { readDateColumn } from '../../io/data/date-column.js';
import { type SeriesSource, selectSeries } from '../../io/data/series-source.js';
import { variableSeries } from '../../io/data/variable-series.js';
import { EMPTY, fieldAt, isText, toText, toTexts, toVector } from '../../matlab/convert.js';
import { MatlabTable } from '../../matlab/objects/table.js';
import { dateWriter } from '../../matlab/objects/time/date-format.js';
import { DateTime } from '../../matlab/objects/time/datetime.js';
import type { Runtime } from '../../matlab/runtime.js';
import { Struct, type Value } from '../../matlab/values.js';
import { toPeriod } from './date-list.js';
import { Dates } from './dates.js';
import { DseriesObject } from './dseries-object.js';
import { toSeries } from './dseries.js';
import { seriesFromMatrix } from './matrix-series.js';
import { type TimeSeries, YEAR_ONE, namedVariable } from './time-series.js';

export function makeDseries([first, dates, names, tex]: Value[], _: number, runtime: Runtime): Value | undefined {
  if (first === undefined) return new DseriesObject(runtime, { variables: [] });
  if (first instanceof Dates) return new DseriesObject(runtime, { start: toPeriod(first), variables: [] });
  if (first instanceof MatlabTable) return new DseriesObject(runtime, seriesFromTable(first));
  if (first instanceof Struct) {
    const saved = new Map([...first.fields.keys()].map((name) => [name, fieldAt(first, [name]) ?? NaN]));
    return new DseriesObject(runtime, seriesFromSource(runtime, variableSeries('the struct', saved, [])));
  }
  if (!isText(first)) return new DseriesObject(runtime, seriesFromMatrix(first, dates, names, tex));
  if (toText(first) === 'initialize') return undefined;
  const series = seriesFromSource(runtime, openDataFile(runtime, toText(first), { series: [] }).source);
  return new DseriesObject(runtime, dates === undefined ? series : { ...series, start: toPeriod(dates) });
}

function seriesFromSource(runtime: Runtime, source: SeriesSource): TimeSeries {
  const columns = selectSeries(source, source.names, (message) => runtime.warn(message));
  const variables = source.names.map((name, j) => {
    const variable = namedVariable(name, columns[j]);
    return { ...variable, tex: source.texNames?.[j] ?? variable.tex };
  });
  return { start: source.firstDate ?? YEAR_ONE, variables };
}

function seriesFromTable({ names, columns }: MatlabTable): TimeSeries {
  const [dates = EMPTY] = columns;
  const periods = readDateColumn(
    dates instanceof DateTime
      ? Array.from(dates.numbers.re, dateWriter('yyyy-MM-dd'))
      : toTexts(dates, 'the first variable of the table'),
  );
  const start = periods?.[0];
  if (!start || periods.some((period, t) => period?.count !== start.count + t)) {
    throw new InputError('the first variable of the table must hold consecutive dates');
  }
  return { start, variables: names.slice(1).map((name, j) => namedVariable(name, toVector(columns[j + 1], name))) };
}

/** As `readDataset`, from a `dseries` value. `title` names it in messages, and stands as the path. */
export function datasetOfDseries(
  runtime: Runtime,
  value: Value,
  wanted: readonly string[],
  title = 'the dseries',
): Dataset {
  const { start, variables } = toSeries(value);
  const source: SeriesSource = {
    title,
    names: variables.map(({ name }) => name),
    column: (j) => variables[j].values.slice(),
  };
  return { columns: selectSeries(source, wanted, (message) => runtime.warn(message)), firstDate: start, path: title };
}

/** A `dseries` of the given columns, as Dynare keeps in `dataset_`. */
export function dseriesOf(
  runtime: Runtime,
  names: readonly string[],
  columns: readonly Float64Array[],
  start = YEAR_ONE,
): Value {
  return new DseriesObject(runtime, { start, variables: names.map((name, j) => namedVariable(name, columns[j])) });
}
