/** The operators and the transformations of `dseries`. Results keep the names of the variables that they come from. */
import { InputError } from '../../diagnostics/errors.js';
import { DAILY } from '../../io/data/period.js';
import { Matrix } from '../../linalg/matrix.js';
import { multiplyVector } from '../../linalg/products.js';
import { leastSquares } from '../../linalg/qr.js';
import { roundHalfAway } from '../../matlab/arrays/classes.js';
import { numberOr, toCount } from '../../matlab/builtins/signature.js';
import { columnVector, rowVector, toMatrix, unbox } from '../../matlab/convert.js';
import { Tensor, type Value } from '../../matlab/values.js';
import { averageOf, centredProducts, withoutMissing } from '../../numeric/statistics.js';
import { toPeriod } from './date-list.js';
import { Dseries, toSeries } from './dseries.js';
import { type ClassMethod, type MethodTable, comparisons, type Relation } from './methods.js';
import {
  type TimeSeries,
  aligned,
  lagged,
  lengthOf,
  mapVariables,
  periodAt,
  positionOf,
  windowOf,
} from './time-series.js';

type ArithmeticMethod = ClassMethod<Dseries>;
type SeriesOperation = (a: number, b: number) => number;

/** Two dseries are aligned on the union of their dates. An operand with one row or one column is repeated to fit. */
function combined(self: Dseries, args: readonly Value[], operation: SeriesOperation): TimeSeries {
  const series = aligned(args.filter((arg) => arg instanceof Dseries).map(toSeries));
  const widest = series.reduce((a, b) => (b.variables.length > a.variables.length ? b : a));
  const [a, b] = args.map((arg, i) =>
    arg instanceof Dseries ? self.with(series[i % series.length]).data : toMatrix(arg, 'the operand'),
  );
  const [length, width] = [lengthOf(widest), widest.variables.length];
  for (const { rows, cols } of [a, b]) {
    if ((rows !== 1 && rows !== length) || (cols !== 1 && cols !== width)) {
      throw new InputError(
        `a ${rows}x${cols} operand does not fit a dseries of ${length} periods and ${width} variables`,
      );
    }
  }
  return mapVariables(widest, (values, j) =>
    values.map((_, t) => operation(a.get(t % a.rows, j % a.cols), b.get(t % b.rows, j % b.cols))),
  );
}

function operator(operation: SeriesOperation): ArithmeticMethod {
  return [2, 2, (self, args) => self.with(combined(self, args, operation))];
}

function mask({ rows, cols, data }: Matrix, test: (x: number) => boolean): Value {
  return unbox(
    new Tensor(
      [rows, cols],
      data.map((x) => +test(x)),
      'logical',
    ),
  );
}

function comparison(test: Relation): ArithmeticMethod {
  return [2, 2, (self, args) => mask(self.with(combined(self, args, (a, b) => +test(a, b))).data, Boolean)];
}

function elementwise(f: (x: number) => number): ArithmeticMethod {
  return [1, 1, (self) => self.with(mapVariables(self.series, (values) => values.map(f)))];
}

/** MATLAB would give complex numbers here, which a model cannot use as data. */
function ofNonnegative(name: string, f: (x: number) => number): ArithmeticMethod {
  return elementwise((x) => {
    if (x < 0) throw new InputError(`${name} of a dseries that holds the negative number ${x}`);
    return f(x);
  });
}

/** Against the value one period earlier, or, with `perYear`, one year, quarter or month earlier. */
function change(operation: SeriesOperation, perYear?: number): ArithmeticMethod {
  const method = (self: Dseries): Value => {
    const { frequency } = periodAt(self.series, 0);
    const periods = frequency / (perYear ?? frequency);
    if (!Number.isInteger(periods))
      throw new InputError(`this change is not defined for data with ${frequency} periods a year`);
    return self.with(combined(self, [self, self.with(lagged(self.series, periods))], operation));
  };
  return [1, 1, method];
}

/** From the first observation on. With a date, the result there is `identity`, or the values of a second dseries. */
function cumulated(operation: SeriesOperation, inverse: SeriesOperation, identity: number): ArithmeticMethod {
  const method = (self: Dseries, [, date, level]: Value[]): Value => {
    const anchor = date === undefined ? undefined : positionOf(self.series, toPeriod(date));
    const levels = level === undefined ? undefined : toSeries(level).variables;
    if (levels && levels.length !== self.names.length) throw new InputError('one level is needed for each variable');
    const start = firstComplete(self.series);
    const cumulate = (values: Float64Array, j: number): Float64Array => {
      let total = identity;
      const totals = values.map((value, t) => (t < start ? NaN : (total = operation(total, value))));
      return anchor === undefined
        ? totals
        : totals.map((x) => operation(inverse(x, totals[anchor]), levels?.[j].values[0] ?? identity));
    };
    return self.with(mapVariables(self.series, cumulate));
  };
  return [1, 3, method];
}

/** The positions at which every variable is observed. */
export function completePositions(series: TimeSeries): number[] {
  const all = Array.from({ length: lengthOf(series) }, (_, t) => t);
  return all.filter((t) => series.variables.every(({ values }) => !Number.isNaN(values[t])));
}

function firstComplete(series: TimeSeries): number {
  return completePositions(series)[0] ?? Infinity;
}

function mean(values: Float64Array, geometric: boolean): number {
  return geometric ? Math.exp(averageOf(values.map(Math.log))) : averageOf(values);
}

/** The geometric one divides by the number of observations, as Dynare's does. */
function deviation(values: Float64Array, geometric: boolean): number {
  const terms = geometric ? values.map(Math.log) : values;
  const squares = centredProducts(terms, 0, averageOf(terms));
  return geometric ? Math.exp(Math.sqrt(squares / terms.length)) : Math.sqrt(squares / Math.max(1, terms.length - 1));
}

function statistic(f: typeof mean, sample = (values: Float64Array) => values): ArithmeticMethod {
  return [
    1,
    2,
    (self, [, geometric]) =>
      rowVector(self.series.variables.map(({ values }) => f(sample(values), numberOr(geometric, 0) !== 0))),
  ];
}

function center(self: Dseries, [, flag]: Value[]): Value {
  const geometric = numberOr(flag, 0) !== 0;
  const centres = rowVector(self.series.variables.map(({ values }) => mean(values, geometric)));
  return self.with(combined(self, [self, centres], geometric ? divide : subtract));
}

/** The residual of least squares on a polynomial in time, by default a constant. */
function detrend(self: Dseries, [, order = 0]: Value[]): Value {
  const length = lengthOf(self.series);
  const powers = Matrix.tabulate(length, toCount(order, 'the order') + 1, (t, k) => ((2 * t) / length - 1) ** k);
  const residual = (values: Float64Array): Float64Array => {
    const times = [...values.keys()].filter((t) => !Number.isNaN(values[t]));
    const { data } = leastSquares(powers.select(times, null), new Matrix(times.length, 1, withoutMissing(values)));
    return multiplyVector(powers, data).map((fitted, t) => values[t] - fitted);
  };
  return self.with(mapVariables(self.series, residual));
}

function round(self: Dseries, [, digits]: Value[]): Value {
  return self.with(combined(self, [self, 10 ** numberOr(digits, 0)], (x, scale) => roundHalfAway(x * scale) / scale));
}

/** Extends the first series, forward or backward, by the growth or the differences of the second. */
function spliced(self: Dseries, other: Value, forward: boolean, byDifferences: boolean): Value {
  const [own, guide] = aligned([self.series, toSeries(other)]);
  if (own.variables.length !== guide.variables.length)
    throw new InputError('the two dseries must have as many variables');
  const edge = positionOf(own, periodAt(self.series, forward ? lengthOf(self.series) - 1 : 0));
  positionOf(toSeries(other), periodAt(own, edge));
  const extend = (values: Float64Array, j: number): Float64Array => {
    const path = guide.variables[j].values;
    const carried = (t: number): number =>
      byDifferences ? values[edge] + path[t] - path[edge] : (values[edge] * path[t]) / path[edge];
    return values.map((value, t) => ((forward ? t > edge : t < edge) ? carried(t) : value));
  };
  const from = forward ? positionOf(own, periodAt(self.series, 0)) : 0;
  const end = forward ? lengthOf(own) : edge + lengthOf(self.series);
  return self.with(windowOf(mapVariables(own, extend), from, end - from));
}

const add: SeriesOperation = (a, b) => a + b;
const subtract: SeriesOperation = (a, b) => a - b;
const times: SeriesOperation = (a, b) => a * b;
const divide: SeriesOperation = (a, b) => a / b;
const growth: SeriesOperation = (a, b) => a / b - 1;

export const ARITHMETIC: MethodTable<Dseries> = {
  plus: operator(add),
  minus: operator(subtract),
  mtimes: operator(times),
  times: operator(times),
  mrdivide: operator(divide),
  rdivide: operator(divide),
  mpower: operator(Math.pow),
  power: operator(Math.pow),
  uminus: elementwise((x) => -x),
  ...comparisons(comparison),
  isnan: [1, 1, (self) => mask(self.data, Number.isNaN)],
  isinf: [1, 1, (self) => mask(self.data, (x) => Math.abs(x) === Infinity)],

  abs: elementwise(Math.abs),
  exp: elementwise(Math.exp),
  log: ofNonnegative('log', Math.log),
  sqrt: ofNonnegative('sqrt', Math.sqrt),
  round: [1, 2, round],
  lag: [1, 2, (self, [, periods]) => self.with(lagged(self.series, numberOr(periods, 1)))],
  lead: [1, 2, (self, [, periods]) => self.with(lagged(self.series, -numberOr(periods, 1)))],
  flip: [1, 1, (self) => self.with(mapVariables(self.series, (values) => values.toReversed()))],
  diff: change(subtract),
  ydiff: change(subtract, 1),
  hdiff: change(subtract, 2),
  qdiff: change(subtract, 4),
  mdiff: change(subtract, 12),
  ygrowth: change(growth, 1),
  hgrowth: change(growth, 2),
  qgrowth: change(growth, 4),
  mgrowth: change(growth, 12),
  dgrowth: change(growth, DAILY),
  cumsum: cumulated(add, subtract, 0),
  cumprod: cumulated(times, divide, 1),
  chain: [2, 2, (self, [, other]) => spliced(self, other, true, false)],
  backcast: [2, 3, (self, [, other, differences]) => spliced(self, other, false, numberOr(differences, 0) !== 0)],

  mean: statistic(mean),
  nanmean: statistic(mean, withoutMissing),
  std: statistic(deviation),
  nanstd: statistic(deviation, withoutMissing),
  center: [1, 2, center],
  detrend: [1, 2, detrend],
  lineartrend: [1, 1, ({ dims: [length] }) => columnVector(Array.from({ length }, (_, t) => t - (length - 1) / 2))],
};
