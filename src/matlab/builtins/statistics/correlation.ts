/** Covariances and correlations, between variables and across time. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { Matrix } from '../../../linalg/matrix.js';
import { dot } from '../../../linalg/products.js';
import { normalQuantile } from '../../../numeric/distributions/normal.js';
import { studentCdf } from '../../../numeric/distributions/student-t.js';
import { sequence } from '../../arrays/subscripts.js';
import {
  checkedCount,
  columnVector,
  dimsOf,
  fromMatrix,
  fromText,
  isText,
  numel,
  rowVector,
  toMatrix,
  toVector,
} from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import type { Value } from '../../values.js';
import { MANY, type Signatures, namedOptions, numberOr, splitFlags, toChoice, toCount } from '../signature.js';
import { type RealSample, centred, ranks } from './sample.js';

type Missing = 'all' | 'complete' | 'pairwise';

export function columnsOf(matrix: Matrix): RealSample[] {
  return sequence(matrix.cols).map((j) => matrix.column(j));
}

/** The variables of `cov` and `corrcoef`: a vector is one, and two arrays are two. */
function variables(values: readonly Value[]): RealSample[] {
  if (values.length > 1) return values.map((value) => toVector(value, 'the data'));
  const matrix = toMatrix(values[0], 'the data');
  return matrix.rows === 1 || matrix.cols === 0 ? [matrix.data] : columnsOf(matrix);
}

function completeRows(columns: readonly RealSample[]): RealSample[] {
  return columns.map((column) => column.filter((_, i) => columns.every((other) => !Number.isNaN(other[i]))));
}

function pairwise(
  left: RealSample[],
  right: RealSample[],
  missing: Missing,
  f: (x: RealSample, y: RealSample) => number,
): Matrix {
  const all = [...left, ...right];
  if (all.some((column) => column.length !== all[0].length))
    throw new InputError('the variables must have the same number of observations');
  checkedCount([left.length, right.length]);
  const columns = missing === 'complete' ? completeRows(all) : all;
  return Matrix.tabulate(left.length, right.length, (i, j) => {
    const pair = [columns[i], columns[left.length + j]];
    const [x, y] = missing === 'pairwise' ? completeRows(pair) : pair;
    return f(x, y);
  });
}

function cov(args: Value[], fallback: Missing): Value {
  const { values, flags } = splitFlags('cov', args, 1, [
    'includenan',
    'omitrows',
    'partialrows',
    'pairwise',
    'complete',
  ]);
  const last = values[values.length - 1];
  const biased = values.length > 1 && (last === 0 || last === 1) && values.pop() === 1;
  const missing =
    flags.has('partialrows') || flags.has('pairwise') ? 'pairwise' : flags.has('omitrows') ? 'complete' : fallback;
  const columns = variables(values);
  const divisor = (n: number): number => (biased || n <= 1 ? n : n - 1);
  return fromMatrix(pairwise(columns, columns, missing, (x, y) => dot(centred(x), centred(y)) / divisor(x.length)));
}

function pearson(x: RealSample, y: RealSample): number {
  const [a, b] = [centred(x), centred(y)];
  const [aa, bb] = [dot(a, a), dot(b, b)];
  return Math.max(-1, Math.min(1, dot(a, b) / (aa === bb ? aa : Math.sqrt(aa) * Math.sqrt(bb))));
}

/** Kendall's tau-b. */
function kendall(x: RealSample, y: RealSample): number {
  let [agreement, untiedX, untiedY] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++) {
      const a = Math.sign(x[i] - x[j]);
      const b = Math.sign(y[i] - y[j]);
      agreement += a * b;
      untiedX += a * a;
      untiedY += b * b;
    }
  }
  return agreement / Math.sqrt(untiedX * untiedY);
}

/** Two-sided, from t = r sqrt((n - 2) / (1 - r²)). */
function pearsonPValue(x: RealSample, y: RealSample): number {
  const r = pearson(x, y);
  return 2 * studentCdf(-Math.abs(r) * Math.sqrt((x.length - 2) / (1 - r * r)), x.length - 2);
}

function withOptions<T extends string>(name: string, args: Value[], known: readonly T[]): [Value[], Map<T, Value>] {
  const start = args.findIndex(isText);
  return start < 1 ? [args, new Map<T, Value>()] : [args.slice(0, start), namedOptions(name, args.slice(start), known)];
}

function missingRule(name: string, value: Value = fromText('all')): Missing {
  return toChoice(name, value, ['all', 'complete', 'pairwise']);
}

function withUnitDiagonal(matrix: Matrix): Matrix {
  for (let i = 0; i < matrix.rows; i++) matrix.set(i, i, 1);
  return matrix;
}

function corr(args: Value[], nargout: number): Value[] {
  const [values, options] = withOptions('corr', args, ['type', 'rows']);
  // Octave takes two rows as two variables; MATLAB's answer, all NaN, is of use to nobody.
  const [left, right = left] = values.map((value) => variables([value]));
  const type = toChoice('corr', options.get('type') ?? fromText('pearson'), ['pearson', 'spearman', 'kendall']);
  const measure = { pearson, kendall, spearman: (x: RealSample, y: RealSample) => pearson(ranks(x), ranks(y)) }[type];
  const missing = missingRule('corr', options.get('rows'));
  const coefficients = fromMatrix(pairwise(left, right, missing, measure));
  if (nargout < 2) return [coefficients];
  if (type !== 'pearson') throw new UnsupportedError(`the p-value of corr of type '${type}' is not supported`);
  const pValues = pairwise(left, right, missing, pearsonPValue);
  return [coefficients, fromMatrix(values.length === 1 ? withUnitDiagonal(pValues) : pValues)];
}

function corrcoef(args: Value[], nargout: number): Value[] {
  const [values, options] = withOptions('corrcoef', args, ['alpha', 'rows']);
  const columns = variables(values);
  const table = (f: (x: RealSample, y: RealSample) => number): Matrix =>
    pairwise(columns, columns, missingRule('corrcoef', options.get('rows')), f);
  if (nargout < 2) return [fromMatrix(table(pearson))];
  // Fisher's transformation gives the bounds.
  const z = normalQuantile(1 - numberOr(options.get('alpha'), 0.05) / 2);
  const bound = (sign: number): Matrix =>
    table((x, y) => Math.tanh(Math.atanh(pearson(x, y)) + (sign * z) / Math.sqrt(x.length - 3)));
  return [table(pearson), withUnitDiagonal(table(pearsonPValue)), bound(-1), bound(1)].map(fromMatrix);
}

/** The sum over t of x(t + lag) y(t). */
function laggedProduct(x: RealSample, y: RealSample, lag: number): number {
  let total = 0;
  for (let t = Math.max(0, -lag); t < y.length && t + lag < x.length; t++) total += x[t + lag] * y[t];
  return total;
}

function series(value: Value): RealSample {
  if (!dimsOf(value).includes(numel(value)))
    throw new UnsupportedError('correlations across time of a matrix of series are not supported');
  return toVector(value, 'the series');
}

function symmetricLags(most: number): number[] {
  return sequence(2 * most + 1).map((k) => k - most);
}

function xcorr(name: string, args: Value[], prepare: (x: RealSample) => RealSample): Value[] {
  const { values, flags } = splitFlags(name, args, 1, ['none', 'biased', 'unbiased', 'coeff', 'normalized']);
  const hasSecond = values.length > 1 && numel(values[1]) > 1;
  const [x, y] = [values[0], values[hasSecond ? 1 : 0]].map((value) => prepare(series(value)));
  const n = Math.max(x.length, y.length);
  const lags = symmetricLags(toCount(numberOr(values[hasSecond ? 2 : 1], n - 1), 'the largest lag'));
  const size =
    flags.has('coeff') || flags.has('normalized') ? Math.sqrt(dot(x, x) * dot(y, y)) : flags.has('biased') ? n : 1;
  const result = lags.map(
    (lag) => laggedProduct(x, y, lag) / (flags.has('unbiased') ? Math.max(n - Math.abs(lag), 1) : size),
  );
  return [(dimsOf(values[0])[0] === 1 ? rowVector : columnVector)(result), rowVector(lags)];
}

/** As in the Econometrics Toolbox: drawn when no output is asked for. `count` is 1 for `autocorr` and 2 for `crosscorr`. */
function sampleCorrelation(name: string, count: 1 | 2, args: Value[], nargout: number, runtime: Runtime): Value[] {
  const [values, options] = withOptions(name, args, ['numlags', 'numma', 'numstd']);
  const [x, y = x] = values.slice(0, count).map((value) => centred(series(value)));
  if (x.some(Number.isNaN) || y.some(Number.isNaN))
    throw new UnsupportedError(`${name} with missing values is not supported`);
  const n = Math.min(x.length, y.length);
  const most = toCount(numberOr(options.get('numlags') ?? values[count], Math.min(20, n - 1)), 'the number of lags');
  if (most >= n) throw new InputError(`${name} needs more observations than lags`);
  const lags = count === 1 ? sequence(most + 1) : symmetricLags(most);
  const result = lags.map((lag) => laggedProduct(y, x, lag) / Math.sqrt(dot(x, x) * dot(y, y)));
  // Bartlett's formula, for a moving average of the given order.
  const order = count === 1 ? numberOr(options.get('numma') ?? values[2], 0) : 0;
  const inflation = result.slice(1, order + 1).reduce((total, r) => total + 2 * r * r, 1);
  const bound = numberOr(options.get('numstd') ?? values[3], 2) * Math.sqrt(inflation / n);
  const vector = dimsOf(values[0])[0] === 1 ? rowVector : columnVector;
  if (nargout === 0) return runtime.call('stem', [vector(lags), vector(result)], 0);
  return [vector(result), vector(lags), vector([bound, -bound])];
}

/** As in the Econometrics Toolbox: the last coefficient of a regression on a constant and that many lags. */
function parcorr(args: Value[], nargout: number, runtime: Runtime): Value[] {
  const [values, options] = withOptions('parcorr', args, ['numlags', 'numar', 'numstd']);
  const y = series(values[0]);
  if (y.some(Number.isNaN)) throw new UnsupportedError('parcorr with missing values is not supported');
  const n = y.length;
  const most = toCount(numberOr(options.get('numlags') ?? values[1], Math.min(20, n - 1)), 'the number of lags');
  if (most >= n) throw new InputError('parcorr needs more observations than lags');
  const lags = sequence(most + 1);
  const result = lags.map((lag) => {
    if (lag === 0) return 1;
    const regressors = Matrix.tabulate(n - lag, lag + 1, (t, j) => (j === 0 ? 1 : y[t + lag - j]));
    return toVector(runtime.call('mldivide', [fromMatrix(regressors), columnVector(y.slice(lag))], 1)[0])[lag];
  });
  const order = numberOr(options.get('numar') ?? values[2], 0);
  const bound = numberOr(options.get('numstd') ?? values[3], 2) / Math.sqrt(n - order - 1);
  const vector = dimsOf(values[0])[0] === 1 ? rowVector : columnVector;
  if (nargout === 0) return runtime.call('stem', [vector(lags), vector(result)], 0);
  return [vector(result), vector(lags), vector([bound, -bound])];
}

function lagmatrix([value, list]: Value[]): Value {
  const columns = variables([value]);
  const lags = toVector(list, 'the lags');
  const entry = (t: number, j: number): number =>
    columns[j % columns.length][t - lags[Math.floor(j / columns.length)]] ?? NaN;
  return fromMatrix(Matrix.tabulate(columns[0].length, columns.length * lags.length, entry));
}

export const CORRELATION: Signatures = {
  cov: [1, 4, (args) => cov(args, 'all')],
  nancov: [1, 4, (args) => cov(args, 'complete')],
  corr: [1, MANY, corr],
  corrcoef: [1, MANY, corrcoef],
  xcorr: [1, 4, (args) => xcorr('xcorr', args, (x) => x)],
  xcov: [1, 4, (args) => xcorr('xcov', args, centred)],
  autocorr: [1, MANY, (args, nargout, runtime) => sampleCorrelation('autocorr', 1, args, nargout, runtime)],
  crosscorr: [2, MANY, (args, nargout, runtime) => sampleCorrelation('crosscorr', 2, args, nargout, runtime)],
  parcorr: [1, MANY, parcorr],
  lagmatrix: [2, 2, lagmatrix],
};
