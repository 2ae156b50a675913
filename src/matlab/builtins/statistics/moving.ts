/** Statistics of a window that slides along an array, and shrinks at its ends. */
import { InputError, UnsupportedError } from '../../../diagnostics/errors.js';
import { dimensionArgument, mapSlices } from '../../arrays/along-dimension.js';
import { dimsOf, isText, numel, toVector, unbox } from '../../convert.js';
import type { Value } from '../../values.js';
import { type Signature, type Signatures, splitFlags, toCount } from '../signature.js';
import * as sample from './sample.js';
import type { RealSample } from './sample.js';
import { realTensor } from './special-functions.js';

/** `centre` is the position in the window of the element that the result replaces. */
type Statistic = (window: RealSample, centre: number) => number;

const MISSING = ['omitnan', 'omitmissing', 'includenan', 'includemissing'] as const;

/** A length, or the counts before and after. An even length has one more element before. */
function reach(window: Value): number[] {
  const sizes = Array.from(toVector(window, 'the window'), (size) => toCount(size, 'the window'));
  if (sizes.length === 2) return sizes;
  if (sizes.length !== 1 || sizes[0] === 0)
    throw new InputError('the window must be a length above zero, or two counts');
  return [sizes[0] >> 1, (sizes[0] - 1) >> 1];
}

function slide(data: Value, window: Value, along: Value | undefined, f: Statistic): Value {
  const [before, after] = reach(window);
  const dimension = dimensionArgument(along, dimsOf(data));
  const each = (x: RealSample, out: RealSample): void => {
    for (let i = 0; i < x.length; i++)
      out[i] = f(x.subarray(Math.max(i - before, 0), i + after + 1), Math.min(i, before));
  };
  return unbox(mapSlices(realTensor(data), dimension, dimsOf(data)[dimension] ?? 1, each));
}

function omitsNaN(flags: ReadonlySet<string>, byDefault: boolean): boolean {
  const flag = MISSING.find((word) => flags.has(word));
  return flag === undefined ? byDefault : flag.startsWith('omit');
}

function moving(name: string, f: (x: RealSample) => number, { omits = false, most = 4 } = {}): Signature {
  return [
    2,
    most,
    (args) => {
      const { values, flags } = splitFlags(name, args, 2, MISSING);
      if (values.length > 3) throw new InputError(`${name} was given too many arguments`);
      return slide(
        values[0],
        values[1],
        values[2],
        omitsNaN(flags, omits) ? (x) => f(sample.withoutNaN(x)) : (x) => f(x),
      );
    },
  ];
}

const extreme =
  (pick: (a: number, b: number) => number) =>
  (x: RealSample): number =>
    x.length ? x.reduce((a, b) => pick(a, b)) : NaN;

/** The weights have a standard deviation of a fifth of the window, and sum to one over the elements that count. */
function gaussianMean(length: number, omits: boolean): Statistic {
  return (window, centre) => {
    let [total, weights] = [0, 0];
    window.forEach((x, k) => {
      if (omits && Number.isNaN(x)) return;
      const weight = Math.exp(-0.5 * ((5 * (k - centre)) / length) ** 2);
      total += weight * x;
      weights += weight;
    });
    return total / weights;
  };
}

/** `smoothdata(A, dim, method, window)`, where `dim` may be left out. */
function smoothdata(args: Value[]): Value {
  const { values, flags } = splitFlags('smoothdata', args, 1, [...MISSING, 'movmean', 'movmedian', 'gaussian']);
  const along = args.length > 1 && !isText(args[1]) ? args[1] : undefined;
  const [window, ...more] = values.slice(along === undefined ? 1 : 2);
  if (window === undefined || more.length > 0)
    throw new UnsupportedError('smoothdata is supported only with a method and one window');
  const omits = omitsNaN(flags, true);
  if (flags.has('gaussian')) {
    if (numel(window) !== 1) throw new UnsupportedError('smoothdata with a lopsided Gaussian window is not supported');
    return slide(args[0], window, along, gaussianMean(toVector(window)[0], omits));
  }
  const f = flags.has('movmedian') ? sample.median : sample.mean;
  return slide(args[0], window, along, (x) => f(omits ? sample.withoutNaN(x) : x));
}

export const MOVING: Signatures = {
  movmean: moving('movmean', sample.mean),
  movsum: moving('movsum', sample.sum),
  movprod: moving('movprod', (x) => x.reduce((product, each) => product * each, 1)),
  movmedian: moving('movmedian', sample.median),
  movmax: moving('movmax', extreme(Math.max), { omits: true }),
  movmin: moving('movmin', extreme(Math.min), { omits: true }),
  movstd: moving('movstd', (x) => Math.sqrt(sample.variance(x)), { most: 2 }),
  movvar: moving('movvar', sample.variance, { most: 2 }),
  smoothdata: [1, 5, smoothdata],
};
