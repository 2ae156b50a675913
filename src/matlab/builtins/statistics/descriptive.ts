/** Location, spread and shape along a dimension. */
import { InputError } from '../../../diagnostics/errors.js';
import { quantileOfSorted, sortedSample } from '../../../numeric/quantile.js';
import { dimensionArgument, mapSlices, reduceSlices, withSize } from '../../arrays/along-dimension.js';
import { broadcast } from '../../arrays/broadcast.js';
import { finish } from '../../arrays/classes.js';
import { permuteArray } from '../../arrays/indexing.js';
import { isNullDims, isVectorDims, sequence } from '../../arrays/subscripts.js';
import { EMPTY, countOf, dimsOf, numel, toNumber, toTensor, toVector, unbox } from '../../convert.js';
import { type Dims, Tensor, type Value } from '../../values.js';
import { MANY, type Signature, type Signatures, given, numberOr, splitFlags, toCount } from '../signature.js';
import * as sample from './sample.js';
import type { RealSample } from './sample.js';

const FLAGS = ['all', 'omitnan', 'includenan', 'omitmissing', 'includemissing', 'double', 'default'] as const;

/** An array whose samples lie along one dimension, with the size that a statistic of them has. */
interface Samples {
  readonly tensor: Tensor;
  readonly dimension: number;
  readonly dims: Dims;
  readonly omitsNaN: boolean;
}

/** Reads `f(x, parameters..., dim, flags...)`. Several dimensions, or 'all', are first merged into one. */
function parse(name: string, args: Value[], parameterCount: number): [Samples, (Value | undefined)[]] {
  const { values, flags } = splitFlags(name, args, 1, FLAGS);
  if (values.length > parameterCount + 2) throw new InputError(`${name} was given too many arguments`);
  const tensor = toTensor(values[0], `the argument of ${name}`);
  const along = given(values[parameterCount + 1]) ? values[parameterCount + 1] : undefined;
  const omitsNaN = flags.has('omitnan') || flags.has('omitmissing');
  const parameters = values.slice(1, parameterCount + 1);
  const whole = flags.has('all') || (along === undefined && isNullDims(tensor.dims));
  if (!whole && (along === undefined || numel(along) === 1)) {
    const dimension = dimensionArgument(along, tensor.dims);
    return [{ tensor, dimension, dims: withSize(tensor.dims, dimension, 1), omitsNaN }, parameters];
  }
  const all = sequence(tensor.dims.length);
  const chosen = whole ? all : Array.from(toVector(along as Value), (d) => dimensionArgument(d, tensor.dims));
  const [merged, others] = [all.filter((d) => chosen.includes(d)), all.filter((d) => !chosen.includes(d))];
  const { re, im } = toTensor(permuteArray(tensor, [...merged, ...others]));
  const dims = merged.reduce((sizes, d) => withSize(sizes, d, 1), tensor.dims);
  const shape = [countOf(merged.map((d) => tensor.dims[d])), countOf(dims)];
  return [{ tensor: new Tensor(shape, re, 'double', im), dimension: 0, dims, omitsNaN }, parameters];
}

function reduce(
  { tensor, dimension, dims, omitsNaN }: Samples,
  f: (x: RealSample) => number,
  part = toVector(tensor, 'the data'),
): Tensor {
  const { re } = reduceSlices(new Tensor(tensor.dims, part), dimension, (x) => f(omitsNaN ? sample.withoutNaN(x) : x));
  return new Tensor(dims, re);
}

type Statistic = (samples: Samples, parameters: (Value | undefined)[]) => Value | Value[];

function statistic(name: string, parameterCount: number, f: Statistic, alwaysOmitsNaN = false): Signature {
  return [
    1,
    MANY,
    (args) => {
      const [samples, parameters] = parse(name, args, parameterCount);
      return f(alwaysOmitsNaN ? { ...samples, omitsNaN: true } : samples, parameters);
    },
  ];
}

function plain(f: (x: RealSample, parameter: Value | undefined) => number): Statistic {
  return (samples, [parameter]) => unbox(reduce(samples, (x) => f(x, parameter)));
}

const mean: Statistic = (samples) => {
  const { re, im } = samples.tensor;
  return finish(
    new Tensor(samples.dims, reduce(samples, sample.mean, re).re, 'double', im && reduce(samples, sample.mean, im).re),
  );
};

function varianceRule(weights: Value | undefined, length: number, omitsNaN: boolean): (x: RealSample) => number {
  const kept = (x: RealSample, of: RealSample): RealSample =>
    omitsNaN ? of.filter((_, i) => !Number.isNaN(x[i])) : of;
  if (!given(weights) || weights === 0 || weights === 1) return (x) => sample.variance(kept(x, x), weights === 1);
  if (numel(weights) !== length)
    throw new InputError('the weight must be 0, 1, or a vector with one entry for each observation');
  return (x) => sample.weightedVariance(kept(x, x), kept(x, toVector(weights)));
}

function spread(transform: (variance: number) => number): Statistic {
  return (samples, [weights]) => {
    const { re, im, dims } = samples.tensor;
    const rule = varianceRule(weights, dims[samples.dimension] ?? 1, samples.omitsNaN);
    const [real, imaginary] = [re, im].map((part) => part && reduce({ ...samples, omitsNaN: false }, rule, part).re);
    const result = (real as RealSample).map((variance, i) => transform(variance + (imaginary?.[i] ?? 0)));
    return [unbox(new Tensor(samples.dims, result)), mean(samples, []) as Value];
  };
}

function quantiles(name: string, unit: number): Signature {
  return [
    2,
    4,
    (args) => {
      const [{ tensor, dimension }] = parse(name, args, 1);
      let levels = toVector(args[1], 'the probabilities').map((p) => p / unit);
      if (unit === 1 && levels.length === 1 && levels[0] > 1) {
        const count = toCount(levels[0], 'the number of quantiles');
        levels = Float64Array.from({ length: count }, (_, k) => (k + 1) / (count + 1));
      }
      if (!levels.every((p) => p >= 0 && p <= 1))
        throw new InputError(`the second argument of ${name} must lie between 0 and ${unit}`);
      const result = mapSlices(new Tensor(tensor.dims, toVector(tensor)), dimension, levels.length, (x, out) => {
        const sorted = sortedSample(x);
        levels.forEach((p, k) => (out[k] = quantileOfSorted(sorted, p)));
      });
      const followsLevels = args.length === 2 && isVectorDims(tensor.dims) && levels.length === numel(args[1]);
      return unbox(followsLevels ? new Tensor(dimsOf(args[1]), result.re) : result);
    },
  ];
}

function interquartileRange(x: RealSample): number {
  const sorted = x.toSorted();
  return quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
}

function absoluteDeviation(x: RealSample, useMedian: Value | undefined): number {
  const average = numberOr(useMedian, 0) ? sample.median : sample.mean;
  const centre = average(x);
  return average(x.map((value) => Math.abs(value - centre)));
}

function zscore([value, biased, along]: Value[]): Value[] {
  const tensor = toTensor(value, 'the argument of zscore');
  const dimension = dimensionArgument(along, tensor.dims);
  const samples = { tensor, dimension, dims: withSize(tensor.dims, dimension, 1), omitsNaN: false };
  const centre = reduce(samples, sample.mean);
  const deviation = reduce(samples, (x) => Math.sqrt(sample.variance(x, numberOr(biased, 0) === 1)));
  const scores = broadcast(
    broadcast(samples.tensor, centre, (x, m) => x - m),
    deviation,
    (x, s) => x / (s || 1),
  );
  return [scores, centre, deviation].map(unbox);
}

function tiedrank([value]: Value[]): Value {
  const tensor = toTensor(value);
  const dimension = dimensionArgument(undefined, tensor.dims);
  return unbox(mapSlices(tensor, dimension, tensor.dims[dimension], (x, out) => out.set(sample.ranks(x))));
}

export const DESCRIPTIVE: Signatures = {
  mean: statistic('mean', 0, mean),
  median: statistic('median', 0, plain(sample.median)),
  mode: statistic('mode', 0, (samples) => [0, 1].map((k) => unbox(reduce(samples, (x) => sample.mode(x)[k])))),
  var: statistic(
    'var',
    1,
    spread((variance) => variance),
  ),
  std: statistic('std', 1, spread(Math.sqrt)),
  nanmean: statistic('nanmean', 0, mean, true),
  nanmedian: statistic('nanmedian', 0, plain(sample.median), true),
  nansum: statistic('nansum', 0, plain(sample.sum), true),
  nanvar: statistic(
    'nanvar',
    1,
    spread((variance) => variance),
    true,
  ),
  nanstd: statistic('nanstd', 1, spread(Math.sqrt), true),
  nanmax: [1, 3, (args, nargout, runtime) => runtime.call('max', args, nargout)],
  nanmin: [1, 3, (args, nargout, runtime) => runtime.call('min', args, nargout)],
  skewness: statistic(
    'skewness',
    1,
    plain((x, biased) => sample.skewness(x, numberOr(biased, 1) === 1)),
    true,
  ),
  kurtosis: statistic(
    'kurtosis',
    1,
    plain((x, biased) => sample.kurtosis(x, numberOr(biased, 1) === 1)),
    true,
  ),
  moment: statistic(
    'moment',
    1,
    plain((x, order) => sample.centralMoment(x, toNumber(order ?? EMPTY, 'the order'))),
  ),
  geomean: statistic(
    'geomean',
    0,
    plain((x) => Math.exp(sample.mean(x.map(Math.log)))),
  ),
  harmmean: statistic(
    'harmmean',
    0,
    plain((x) => 1 / sample.mean(x.map((value) => 1 / value))),
  ),
  rms: statistic(
    'rms',
    0,
    plain((x) => Math.sqrt(sample.mean(x.map((value) => value * value)))),
  ),
  range: statistic(
    'range',
    0,
    plain((x) => quantileOfSorted(x.sort(), 1) - x[0]),
    true,
  ),
  iqr: statistic('iqr', 0, plain(interquartileRange), true),
  mad: statistic('mad', 1, plain(absoluteDeviation), true),
  zscore: [1, 3, zscore],
  quantile: quantiles('quantile', 1),
  prctile: quantiles('prctile', 100),
  tiedrank: [1, 1, tiedrank],
  bounds: [
    1,
    3,
    ([data, ...rest], _nargout, runtime) =>
      ['min', 'max'].map((name) => runtime.call(name, [data, ...(rest.length ? [EMPTY] : []), ...rest], 1)[0]),
  ],
};
