import { InputError } from '../../diagnostics/errors.js';
import { type Period, formatPeriod, periodOf } from '../../io/data/period.js';
import { given } from '../../matlab/builtins/signature.js';
import { isText, toMatrix, toNumber, toTexts } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { toPeriods } from './date-list.js';
import { Dates } from './dates.js';
import { type TimeSeries, YEAR_ONE, namedVariable } from './time-series.js';

function samplePeriods(dates: Value | undefined): Period[] {
  if (!given(dates)) return [YEAR_ONE];
  if (dates instanceof Dates || isText(dates)) return toPeriods(dates);
  const year = periodOf(1, toNumber(dates, 'the first date'));
  if (!year) throw new InputError('the first date must be a date such as 1990Q1');
  return [year];
}

/** With a run of dates, a single row is repeated over them. */
export function seriesFromMatrix(data: Value, dates?: Value, nameList?: Value, texList?: Value): TimeSeries {
  const matrix = toMatrix(data, 'the data of a dseries');
  const periods = samplePeriods(dates);
  const length = periods.length > 1 ? periods.length : matrix.rows;
  if (matrix.rows !== length && matrix.rows !== 1) {
    throw new InputError(`${matrix.rows} observations for the ${length} dates from ${formatPeriod(periods[0])}`);
  }
  const [names, tex] = [nameList, texList].map((list) => (given(list) ? toTexts(list, 'the names') : undefined));
  for (const list of [names, tex]) {
    if (list && list.length !== matrix.cols) throw new InputError(`${list.length} names for ${matrix.cols} series`);
  }
  const variables = Array.from({ length: matrix.cols }, (_, j) => {
    const values = Float64Array.from({ length }, (_, t) => matrix.get(t % matrix.rows, j));
    const variable = namedVariable(names?.[j] ?? `Variable_${j + 1}`, values);
    return { ...variable, tex: tex?.[j] ?? variable.tex };
  });
  return { start: periods[0], variables };
}
