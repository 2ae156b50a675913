/** Named series over one run of consecutive periods: the contents of a `dseries`, with nothing of MATLAB about them. */
import { InputError } from '../../diagnostics/errors.js';
import { type Period, formatPeriod, shiftPeriod } from '../../io/data/period.js';
import { checkedCount } from '../../matlab/convert.js';
import { requireOneFrequency } from './date-list.js';

export interface SeriesVariable {
  readonly name: string;
  readonly tex: string;
  readonly values: Float64Array;
}

export interface TimeSeries {
  /** Absent only in an empty object that was given no date. */
  readonly start?: Period;
  readonly variables: readonly SeriesVariable[];
}

export const YEAR_ONE: Period = { frequency: 1, count: 1 };

export function namedVariable(name: string, values: Float64Array): SeriesVariable {
  return { name, tex: name.replaceAll('_', '\\_'), values };
}

export function lengthOf({ variables }: TimeSeries): number {
  return variables[0]?.values.length ?? 0;
}

export function periodAt(series: TimeSeries, position: number): Period {
  return shiftPeriod(series.start ?? YEAR_ONE, position);
}

/** The position of a period that must lie in the sample. */
export function positionOf(series: TimeSeries, period: Period): number {
  requireOneFrequency(series.start, period);
  const position = period.count - periodAt(series, 0).count;
  if (position >= 0 && position < lengthOf(series)) return position;
  const [first, last] = [0, lengthOf(series) - 1].map((at) => formatPeriod(periodAt(series, at)));
  throw new InputError(`${formatPeriod(period)} is outside the sample, which runs from ${first} to ${last}`);
}

export function variableNamed({ variables }: TimeSeries, name: string): SeriesVariable {
  const found = variables.find((variable) => variable.name === name);
  if (found) return found;
  throw new InputError(
    `the dseries has no variable ${name}: it has ${variables.map((known) => known.name).join(', ') || 'none'}`,
  );
}

export function mapVariables(series: TimeSeries, f: (values: Float64Array, index: number) => Float64Array): TimeSeries {
  return {
    start: series.start,
    variables: series.variables.map((variable, j) => ({ ...variable, values: f(variable.values, j) })),
  };
}

/** `length` periods from `position` on, with NaN outside the sample. */
export function windowOf(series: TimeSeries, position: number, length: number): TimeSeries {
  checkedCount([length, series.variables.length]);
  const { variables } = mapVariables(series, (values) =>
    Float64Array.from({ length }, (_, t) => values[position + t] ?? NaN),
  );
  return { start: periodAt(series, position), variables };
}

/** The value `periods` earlier, on the same dates. */
export function lagged(series: TimeSeries, periods: number): TimeSeries {
  if (!Number.isInteger(periods)) throw new InputError('a lead or lag must be a whole number');
  return { ...windowOf(series, -periods, lengthOf(series)), start: series.start };
}

/** All on the shortest run of periods that covers each of them. */
export function aligned(all: readonly TimeSeries[]): TimeSeries[] {
  const filled = all.filter((series) => lengthOf(series) > 0);
  if (filled.length === 0) return [...all];
  for (const { start } of filled) requireOneFrequency(filled[0].start, start);
  const first = Math.min(...filled.map((series) => periodAt(series, 0).count));
  const end = Math.max(...filled.map((series) => periodAt(series, lengthOf(series)).count));
  return all.map((series) => {
    const start = filled.includes(series) ? periodAt(series, 0) : periodAt(filled[0], 0);
    return windowOf({ ...series, start }, first - start.count, end - first);
  });
}

export function sideBySide(all: readonly TimeSeries[]): TimeSeries {
  const parts = aligned(all);
  return { start: parts[0].start, variables: parts.flatMap(({ variables }) => variables) };
}

/** The variables of both, by name in order. Those of `b` prevail; unless it `replaces`, only where they are not NaN. */
export function merged(a: TimeSeries, b: TimeSeries, replaces: boolean): TimeSeries {
  const [older, newer] = aligned([a, b]);
  const byName = new Map(older.variables.map((variable) => [variable.name, variable]));
  for (const variable of newer.variables) {
    const old = replaces ? undefined : byName.get(variable.name)?.values;
    const values = old ? variable.values.map((value, t) => (Number.isNaN(value) ? old[t] : value)) : variable.values;
    byName.set(variable.name, { ...variable, values });
  }
  return { start: newer.start, variables: [...byName.values()].sort((x, y) => (x.name < y.name ? -1 : 1)) };
}

/** The observations of `b` after those of `a`. Its dates must follow on, unless it was given none and so starts at 1Y. */
export function concatenated(a: TimeSeries, b: TimeSeries): TimeSeries {
  if (a.variables.length === 0 || b.variables.length === 0) return a.variables.length > 0 ? a : b;
  if (a.variables.length !== b.variables.length) throw new InputError('stacked dseries must have the same variables');
  const [next, actual, unset] = [periodAt(a, lengthOf(a)), periodAt(b, 0), YEAR_ONE].map(formatPeriod);
  if (actual !== next && actual !== unset)
    throw new InputError(`the second dseries must start in ${next}, not ${actual}`);
  return mapVariables(a, (values, j) =>
    Float64Array.from([...values, ...variableNamed(b, a.variables[j].name).values]),
  );
}
