/** `ds{'x'}`, `ds(2000Q1:2001Q4)`, `ds(-1)`, and assignment to them. */
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { expand } from '../../matlab/arrays/broadcast.js';
import { indexArray } from '../../matlab/arrays/indexing.js';
import { compilePattern } from '../../matlab/builtins/text/pattern.js';
import { columnVector, isChar, isEmpty, toMatrix, toNumber, toTexts, toVector } from '../../matlab/convert.js';
import { Cell, StringArray, type Subscript, type Value } from '../../matlab/values.js';
import { toPeriods } from './date-list.js';
import { Dates } from './dates.js';
import { Dseries, toSeries } from './dseries.js';
import { seriesFromMatrix } from './matrix-series.js';
import {
  lagged,
  mapVariables,
  merged,
  namedVariable,
  positionOf,
  variableNamed,
  windowOf,
  type TimeSeries,
  type SeriesVariable,
} from './time-series.js';

/** `GDP_@US,JP@` stands for GDP_US and GDP_JP. */
function expandLoops(name: string): string[] {
  const match = /^([^@]*)@([^@]*)@(.*)$/.exec(name);
  return match ? match[2].split(',').flatMap((word) => expandLoops(match[1] + word.trim() + match[3])) : [name];
}

/** Names, loops, regular expressions in square brackets, or numbers. */
function namesMeant({ variables }: TimeSeries, args: readonly Value[]): string[] {
  const names = variables.map(({ name }) => name);
  return args.flatMap((arg) => {
    if (!(isChar(arg) || arg instanceof Cell || arg instanceof StringArray)) {
      return Array.from(toVector(indexArray(columnVector(names.map((_, j) => j)), [arg])), (j) => names[j]);
    }
    return toTexts(arg, 'the names')
      .flatMap(expandLoops)
      .flatMap((name) => {
        if (!name.includes('[')) return [name];
        const { regExp } = compilePattern(`^(?:${name})$`, '');
        return names.filter((candidate) => candidate.search(regExp) >= 0);
      });
  });
}

export function selectVariables(series: TimeSeries, args: readonly Value[]): TimeSeries {
  return { start: series.start, variables: namesMeant(series, args).map((name) => variableNamed(series, name)) };
}

export function withoutVariables(series: TimeSeries, args: readonly Value[]): TimeSeries {
  const names = namesMeant(series, args);
  return { start: series.start, variables: series.variables.filter(({ name }) => !names.includes(name)) };
}

function positionsOf({ series }: Dseries, dates: Value): number[] {
  return toPeriods(dates).map((period) => positionOf(series, period));
}

/** A run of dates, or a lead or lag. An empty object is filled from a matrix and names instead. */
export function selectPeriods(self: Dseries, args: readonly Value[]): TimeSeries {
  const { runtime, series } = self;
  if (args.length === 0) return series;
  if (series.variables.length === 0)
    return seriesFromMatrix(args[0], series.start && Dates.of(runtime, series.start), args[1], args[2]);
  if (args.length > 1) throw new InputError('a dseries takes one subscript: dates, or a lead or lag');
  if (!(args[0] instanceof Dates || isChar(args[0]))) return lagged(series, -toNumber(args[0], 'the lead or lag'));
  const positions = positionsOf(self, args[0]);
  if (positions.some((position, i) => position !== positions[0] + i)) {
    throw new InputError('the dates that select from a dseries must follow one another');
  }
  return windowOf(series, positions[0] ?? 0, positions.length);
}

export function assignInto(self: Dseries, [first, ...rest]: readonly Subscript[], value: Value): TimeSeries {
  const { series } = self;
  if (first.kind === 'paren') {
    if (rest.length === 0 && first.args.length === 1) return withObservations(self, first.args[0], value);
    return withObservationsOf(self, rest[0], first.args[0], value, rest.length === 1);
  }
  if (first.kind === 'field' && ['data', 'name', 'tex', 'dates', 'init', 'freq'].includes(first.name)) {
    if (rest.length > 0 || !['dates', 'init'].includes(first.name))
      throw new InputError(`the ${first.name} of a dseries cannot be set`);
    return { ...series, start: toPeriods(value)[0] };
  }
  const [next] = rest;
  if (next)
    return withObservationsOf(self, first, next.kind === 'paren' ? next.args[0] : undefined, value, rest.length === 1);
  if (isEmpty(value) && first.kind === 'brace') return withoutVariables(series, first.args);
  return withVariables(series, first.kind === 'field' ? [first.name] : namesMeant(series, first.args), toSeries(value));
}

function withVariables(series: TimeSeries, names: readonly string[], { start, variables }: TimeSeries): TimeSeries {
  if (names.length !== variables.length)
    throw new InputError(`cannot give ${variables.length} series to ${names.length} names`);
  const renamed = variables.map((variable, j) =>
    variable.name === names[j] ? variable : namedVariable(names[j], variable.values),
  );
  return merged(series, { start, variables: renamed }, true);
}

/** `ds.x(dates) = value` or `ds(dates).x = value`. */
function withObservationsOf(
  self: Dseries,
  which: Subscript | undefined,
  dates: Value | undefined,
  value: Value,
  isLast: boolean,
): TimeSeries {
  if (!which || which.kind === 'paren' || dates === undefined || !isLast) {
    throw new UnsupportedError('this form of assignment into a dseries is not supported');
  }
  const { series } = self;
  const part =
    which.kind === 'field'
      ? { ...series, variables: [variableNamed(series, which.name)] }
      : selectVariables(series, which.args);
  const { variables } = withObservations(self.with(part), dates, value);
  const updated = (old: SeriesVariable): SeriesVariable => variables.find(({ name }) => name === old.name) ?? old;
  return { start: series.start, variables: series.variables.map(updated) };
}

/** From a dseries come the observations of the same dates; a scalar, a row or a column is repeated. */
function withObservations(self: Dseries, dates: Value, value: Value): TimeSeries {
  const positions = positionsOf(self, dates);
  const dims = [positions.length, self.names.length];
  const source =
    value instanceof Dseries ? value.with(selectPeriods(value, [dates])).data : toMatrix(value, 'the observations');
  const fits = [source.rows, source.cols].every((size, axis) => size === 1 || size === dims[axis]);
  if (!fits)
    throw new InputError(`cannot put ${source.rows}x${source.cols} observations into ${dims.join('x')} places`);
  const numbers = expand(source.data, [source.rows, source.cols], dims);
  return mapVariables(self.series, (old, j) => {
    const values = old.slice();
    positions.forEach((position, i) => (values[position] = numbers[i + j * positions.length]));
    return values;
  });
}
