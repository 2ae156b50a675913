/** Missing values and rescaling. */
import { InputError } from '../../../diagnostics/errors.js';
import { Matrix } from '../../../linalg/matrix.js';
import { dimensionArgument, mapSlices } from '../../arrays/along-dimension.js';
import { sequence } from '../../arrays/subscripts.js';
import { dimsOf, fromMatrix, fromText, rowVector, toMatrix, toNumber, toVector, unbox } from '../../convert.js';
import type { Runtime } from '../../runtime.js';
import { Tensor, type Value } from '../../values.js';
import { type Signatures, numberOr, splitFlags, toChoice } from '../signature.js';
import { type RealSample, mean, variance, withoutNaN } from './sample.js';
import { realTensor } from './special-functions.js';

function mapColumns(value: Value, along: Value | undefined, f: (x: RealSample) => ArrayLike<number>): Value {
  const x = realTensor(value);
  const dimension = dimensionArgument(along, x.dims);
  return unbox(mapSlices(x, dimension, x.dims[dimension] ?? 1, (slice, out) => out.set(f(slice))));
}

function ismissing([value]: Value[]): Value {
  return unbox(
    new Tensor(
      dimsOf(value),
      toVector(value, 'the data').map((x) => +Number.isNaN(x)),
      'logical',
    ),
  );
}

/** Drops the entries of a vector, or the rows of a matrix. */
function rmmissing([value]: Value[]): Value {
  const x = toMatrix(value, 'the data');
  if (x.rows === 1) return rowVector(withoutNaN(x.data));
  return fromMatrix(
    x.select(
      sequence(x.rows).filter((i) => !x.row(i).some(Number.isNaN)),
      null,
    ),
  );
}

function fillmissing([value, method, ...rest]: Value[], _nargout: number, runtime: Runtime): Value {
  const rule = toChoice('fillmissing', method, [
    'constant',
    'previous',
    'next',
    'nearest',
    'linear',
    'spline',
    'pchip',
  ]);
  if (rule === 'constant') {
    const filler = toNumber(rest[0] ?? method, 'the constant');
    return mapColumns(value, undefined, (x) => x.map((entry) => (Number.isNaN(entry) ? filler : entry)));
  }
  return mapColumns(value, rest[0], (x) => {
    const known = sequence(x.length).filter((t) => !Number.isNaN(x[t]));
    const interpolated =
      known.length < 2
        ? x.map(() => (['previous', 'next', 'nearest'].includes(rule) ? x[known[0]] : NaN))
        : toVector(
            runtime.call(
              'interp1',
              [rowVector(known), rowVector(withoutNaN(x)), rowVector(sequence(x.length)), method, fromText('extrap')],
              1,
            )[0],
          );
    const hasNoSource = (t: number): boolean =>
      (rule === 'previous' && t < known[0]) || (rule === 'next' && t > known[known.length - 1]);
    return x.map((entry, t) => (Number.isNaN(entry) && !hasNoSource(t) ? interpolated[t] : entry));
  });
}

function toUnitRange(x: RealSample): RealSample {
  const sorted = withoutNaN(x).sort();
  return x.map((entry) => (entry - sorted[0]) / (sorted[sorted.length - 1] - sorted[0] || 1));
}

function normalize(args: Value[]): Value {
  const { values, flags } = splitFlags('normalize', args, 1, ['zscore', 'center', 'scale', 'range']);
  if (flags.size > 0 && values.length > 1 && args[1] !== values[1])
    throw new InputError('the dimension of normalize comes before the method');
  return mapColumns(values[0], values[1], (x) => {
    if (flags.has('range')) return toUnitRange(x);
    const centre = flags.has('scale') && !flags.has('center') ? 0 : mean(withoutNaN(x));
    const deviation = flags.has('center') && !flags.has('scale') ? 1 : Math.sqrt(variance(withoutNaN(x)));
    return x.map((entry) => (entry - centre) / deviation);
  });
}

function rescale([value, from, to]: Value[]): Value {
  const [low, high] = [numberOr(from, 0), numberOr(to, 1)];
  return unbox(
    new Tensor(
      dimsOf(value),
      toUnitRange(toVector(value, 'the data')).map((x) => low + (high - low) * x),
    ),
  );
}

function corrcov([value]: Value[]): Value[] {
  const c = toMatrix(value, 'the covariance');
  if (c.rows !== c.cols) throw new InputError('the covariance must be a square matrix');
  const deviations = c.diagonal().map(Math.sqrt);
  const r = Matrix.tabulate(c.rows, c.rows, (i, j) => (i === j ? 1 : c.get(i, j) / (deviations[i] * deviations[j])));
  return [fromMatrix(r), fromMatrix(new Matrix(c.rows, 1, deviations))];
}

export const CLEANING: Signatures = {
  ismissing: [1, 1, ismissing],
  rmmissing: [1, 1, rmmissing],
  fillmissing: [2, 3, fillmissing],
  normalize: [1, 3, normalize],
  rescale: [1, 3, rescale],
  corrcov: [1, 1, corrcov],
};
